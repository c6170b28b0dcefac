/* Groups: the connected components of positions, by union-find. Each position's parent comes
 * before it, or is itself. */
#ifndef SD_LOOKUP_UNION_FIND_H
#define SD_LOOKUP_UNION_FIND_H

#include "lookup/index.h"

typedef struct sd_union_find {
    size_t count, *parent;
    struct sd_joined *joined; /* by an entry's first position */
} sd_union_find;

/* It grows in the caller's array. False: out of memory. */
bool sd_start_union_find(sd_union_find *sets, size_t *group, size_t count);

/* A match of two entries stands for each pair of their positions that is in order. */
void sd_link_entries(sd_union_find *sets, sd_positions own, sd_positions other);

/* Adds to the matches that a position's group has found. True if they are now more than `most`, and
 * then the count starts again. */
bool sd_count_matches(sd_union_find *sets, size_t position, size_t count, uint64_t most);

bool sd_are_in_group_of(sd_union_find *sets, sd_positions positions, size_t member);

/* Leaves each position's group in the array, and frees the rest. `group_count` may be NULL. */
void sd_finish_union_find(sd_union_find *sets, size_t *group_count);

#endif
