#include "lookup/forest.h"

typedef struct sd_joined {
    /* How many of an entry's positions are joined to its first, and how many to its last. */
    uint32_t from_first, from_last;
    uint64_t matches; /* at a root: those that its group has found since it was last too many */
} sd_joined;

bool sd_start_forest(sd_forest *forest, size_t *group, size_t count)
{
    *forest = (sd_forest){count, group, sd_allocate(count, sizeof(sd_joined))};
    for (size_t i = 0; forest->joined && i < count; i++) {
        group[i] = i;
        forest->joined[i] = (sd_joined){0, 0, 0};
    }
    return forest->joined != NULL;
}

static size_t root_of(size_t *parent, size_t at)
{
    while (parent[at] != at)
        at = parent[at] = parent[parent[at]];
    return at;
}

static void unite(size_t *parent, size_t x, size_t y)
{
    x = root_of(parent, x);
    y = root_of(parent, y);
    parent[sd_max(x, y)] = sd_min(x, y);
}

/* Those pairs link the query's positions before the entry's last with the entry's after the query's
 * first. */
void sd_link_entries(sd_forest *forest, sd_positions own, sd_positions other)
{
    size_t first = own.at[0], last = other.at[other.count - 1];
    if (first >= last)
        return;
    uint32_t *ahead = &forest->joined[first].from_first,
             *back = &forest->joined[other.at[0]].from_last;
    for (; *ahead < own.count && own.at[*ahead] < last; ++*ahead)
        unite(forest->parent, first, own.at[*ahead]);
    for (; *back < other.count && other.at[other.count - 1 - *back] > first; ++*back)
        unite(forest->parent, last, other.at[other.count - 1 - *back]);
    unite(forest->parent, first, last);
}

bool sd_count_matches(sd_forest *forest, size_t position, size_t count, uint64_t most)
{
    uint64_t *matches = &forest->joined[root_of(forest->parent, position)].matches;
    bool is_too_many = (*matches += count) > most;
    if (is_too_many)
        *matches = 0;
    return is_too_many;
}

bool sd_are_in_group_of(sd_forest *forest, sd_positions positions, size_t member)
{
    size_t root = root_of(forest->parent, member);
    for (size_t i = 0; i < positions.count; i++)
        if (root_of(forest->parent, positions.at[i]) != root)
            return false;
    return true;
}

void sd_finish_forest(sd_forest *forest, size_t *group_count)
{
    sd_release(forest->joined);
    size_t *group = forest->parent, groups = 0;
    for (size_t i = 0; i < forest->count; i++)
        group[i] = group[i] == i ? groups++ : group[group[i]];
    if (group_count)
        *group_count = groups;
}
