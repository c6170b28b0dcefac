#include "lookup/union_find.h"

typedef struct sd_joined {
    /* How many of an entry's positions are joined to its first, and how many to its last. */
    uint32_t from_first, from_last;
    uint64_t matches; /* at a root: those that its group has found since it was last too many */
} sd_joined;

bool sd_start_union_find(sd_union_find *sets, size_t *group, size_t count)
{
    *sets = (sd_union_find){count, group, sd_allocate(count, sizeof(sd_joined))};
    for (size_t i = 0; sets->joined && i < count; i++) {
        group[i] = i;
        sets->joined[i] = (sd_joined){0, 0, 0};
    }
    return sets->joined != NULL;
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
void sd_link_entries(sd_union_find *sets, sd_positions own, sd_positions other)
{
    size_t first = own.at[0], last = other.at[other.count - 1];
    if (first >= last)
        return;
    uint32_t *ahead = &sets->joined[first].from_first, *back = &sets->joined[other.at[0]].from_last;
    for (; *ahead < own.count && own.at[*ahead] < last; ++*ahead)
        unite(sets->parent, first, own.at[*ahead]);
    for (; *back < other.count && other.at[other.count - 1 - *back] > first; ++*back)
        unite(sets->parent, last, other.at[other.count - 1 - *back]);
    unite(sets->parent, first, last);
}

bool sd_count_matches(sd_union_find *sets, size_t position, size_t count, uint64_t most)
{
    uint64_t *matches = &sets->joined[root_of(sets->parent, position)].matches;
    bool is_too_many = (*matches += count) > most;
    if (is_too_many)
        *matches = 0;
    return is_too_many;
}

bool sd_are_in_group_of(sd_union_find *sets, sd_positions positions, size_t member)
{
    size_t root = root_of(sets->parent, member);
    for (size_t i = 0; i < positions.count; i++)
        if (root_of(sets->parent, positions.at[i]) != root)
            return false;
    return true;
}

void sd_finish_union_find(sd_union_find *sets, size_t *group_count)
{
    sd_release(sets->joined);
    size_t *group = sets->parent, groups = 0;
    for (size_t i = 0; i < sets->count; i++)
        group[i] = group[i] == i ? groups++ : group[group[i]];
    if (group_count)
        *group_count = groups;
}
