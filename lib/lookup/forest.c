#include "lookup/forest.h"

/* How many of an entry's positions are joined to its first, and how many to its last. */
typedef struct sd_joined {
    uint32_t from_first, from_last;
} sd_joined;

bool sd_start_forest(sd_forest *forest, size_t *group, size_t count)
{
    *forest = (sd_forest){count, group, sd_allocate(count, sizeof(sd_joined))};
    for (size_t i = 0; forest->joined && i < count; i++) {
        group[i] = i;
        forest->joined[i] = (sd_joined){0, 0};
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

void sd_finish_forest(sd_forest *forest, size_t *group_count)
{
    sd_release(forest->joined);
    size_t *group = forest->parent, groups = 0;
    for (size_t i = 0; i < forest->count; i++)
        group[i] = group[i] == i ? groups++ : group[group[i]];
    if (group_count)
        *group_count = groups;
}
