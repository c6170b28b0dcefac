/* The partition filter (Li, Deng, Wang and Feng, "Pass-Join", 2011). An entry is cut into k + 1
 * segments. After k edits one of them is still whole, with at most as many edits before it as
 * there are segments before it; so the query has it at one of a few places.
 *
 * A transposition across a border is charged to the left segment. The right one then counts as
 * whole, although the query has its first symbol one place early. */
#ifndef SD_LOOKUP_SEGMENTS_H
#define SD_LOOKUP_SEGMENTS_H

#include "lookup/index.h"

enum { SD_MOST_SEGMENTS = 7 /* each takes up to 10 bytes an entry */ };

SD_INLINE size_t sd_most_runs(size_t edits)
{
    return 2 * (edits + 1) * (edits + 1);
}

/* Decides on at most `wanted` segments, or none where they would not pay. Returns how many
 * elements bucket->segments then needs. */
size_t sd_plan_segments(sd_bucket *bucket, size_t wanted);

/* The bucket has its signatures. False: out of memory. */
bool sd_fill_segments(sd_bucket *bucket, sd_arena *scratch);

/* Entries that may be what a query looks for. */
typedef struct sd_run {
    const uint32_t *signatures;
    const uint32_t *ranks; /* NULL: from `first` on */
    size_t first, count;
    const uint32_t *limits; /* where its start and end are to be read, while it is not yet open */
} sd_run;

/* Finding runs, opening them and reading them each wait for memory. Done in turn for many runs, the
 * waits overlap. */
SD_INLINE void sd_open_run(sd_run *run)
{
    run->signatures += run->limits[0];
    run->ranks += run->limits[0];
    run->count = run->limits[1] - run->limits[0];
    __builtin_prefetch(run->signatures);
    __builtin_prefetch(run->signatures + 16);
    __builtin_prefetch(run->ranks);
}

/* Writes closed runs that hold every entry within `edits` of the query, some perhaps more than
 * once, and returns how many. The bucket has more segments than that. */
size_t sd_find_runs(const sd_bucket *bucket, sd_symbols query, size_t edits, bool transposes,
                    sd_run *runs);

#endif
