/* Disjoint sets of records, each of which can be walked as a ring. */
#ifndef SD_LINK_RINGS_H
#define SD_LINK_RINGS_H

#include "core/memory.h"

/* The arrays are by record. */
typedef struct sd_rings {
    uint32_t *leaders, *next;
    uint32_t *sizes; /* of a leader's set */
} sd_rings;

/* Each record is alone. A failure sticks to the arena. */
SD_INLINE sd_rings sd_start_rings(size_t count, sd_arena *arena)
{
    sd_rings rings = {sd_take(arena, count, sizeof(uint32_t)),
                      sd_take(arena, count, sizeof(uint32_t)),
                      sd_take(arena, count, sizeof(uint32_t))};
    for (uint32_t record = 0; rings.leaders && rings.next && rings.sizes && record < count;
         record++) {
        rings.leaders[record] = rings.next[record] = record;
        rings.sizes[record] = 1;
    }
    return rings;
}

typedef struct sd_leaders {
    uint32_t smaller, larger;
} sd_leaders;

SD_INLINE sd_leaders sd_leaders_of(const sd_rings *rings, uint32_t left, uint32_t right)
{
    uint32_t x = rings->leaders[left], y = rings->leaders[right];
    return rings->sizes[x] <= rings->sizes[y] ? (sd_leaders){x, y} : (sd_leaders){y, x};
}

/* The larger one's leader stays. */
SD_INLINE void sd_join_rings(const sd_rings *rings, sd_leaders two)
{
    for (uint32_t at = two.smaller; rings->leaders[at] != two.larger; at = rings->next[at])
        rings->leaders[at] = two.larger;
    uint32_t next = rings->next[two.smaller];
    rings->next[two.smaller] = rings->next[two.larger];
    rings->next[two.larger] = next;
    rings->sizes[two.larger] += rings->sizes[two.smaller];
}

#endif
