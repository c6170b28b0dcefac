/* A counting sort. */
#ifndef SD_LINK_BUCKETS_H
#define SD_LINK_BUCKETS_H

#include "core/memory.h"

/* The members of bucket b are members[starts[b]] up to, but without, members[starts[b + 1]]. */
typedef struct sd_buckets {
    uint32_t *starts, *members;
} sd_buckets;

/* Puts each position i, in order, into the bucket keys[i], if there is such a one. */
SD_INLINE bool sd_fill_buckets(const uint32_t *keys, size_t count, size_t buckets, sd_arena *arena,
                               sd_buckets *out)
{
    uint32_t *starts = out->starts = sd_take_zeroed(arena, buckets + 1, sizeof *starts);
    if (!starts || !(out->members = sd_take(arena, count, sizeof *out->members)))
        return false;
    for (size_t i = 0; i < count; i++)
        if (keys[i] < buckets)
            starts[keys[i]]++;
    for (size_t b = 1; b <= buckets; b++)
        starts[b] += starts[b - 1];
    for (size_t i = count; i-- > 0;)
        if (keys[i] < buckets)
            out->members[--starts[keys[i]]] = (uint32_t)i;
    return true;
}

#endif
