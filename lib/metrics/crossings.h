/* The matches of Sift4, and which of them cross.
 *
 * The Sift methods keep a clock c, the lower of their two cursors, and a step (u, v) from (c, c) to
 * the cursors. The clock only goes up, and a tick has at most one match. So the ticks that are left
 * bound the distance from below, which lets a bound stop the work early. */
#ifndef SD_METRICS_CROSSINGS_H
#define SD_METRICS_CROSSINGS_H

#include "core/memory.h"

typedef struct sd_step {
    size_t u, v;
} sd_step;

/* A match that lies ahead of the clock in one string. */
typedef struct sd_record {
    uint32_t clock, reach;
    bool marked;
} sd_record;

/* Only the first record that reaches as far as a new match is crossed by it. So a list keeps just
 * the records that reach further than all before them, and can be searched by halving. */
typedef struct sd_crossing_list {
    sd_record *records;
    size_t count;
} sd_crossing_list;

typedef struct sd_crossings {
    sd_crossing_list ahead[2]; /* in a, and in b */
    size_t i, j;               /* of the match that was marked last */
} sd_crossings;

/* False: out of memory. */
SD_INLINE bool sd_start_crossings(sd_crossings *crossings, size_t ticks, sd_arena *arena)
{
    sd_record *records = sd_take(arena, 2 * ticks, sizeof *records);
    if (records)
        *crossings = (sd_crossings){{{records, 0}, {records + ticks, 0}}, 0, 0};
    return records != NULL;
}

SD_INLINE sd_record *sd_first_reaching(const sd_crossing_list *list, size_t position)
{
    size_t high = list->count;
    if (high == 0 || list->records[--high].reach < position)
        return NULL;
    /* Reaches rise by at least 1, which limits how far back the first can lie. */
    size_t low = sd_excess(high, list->records[high].reach - position);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (list->records[middle].reach >= position)
            high = middle;
        else
            low = middle + 1;
    }
    return &list->records[low];
}

/* Records the match at (c + u, c + v), and returns whether that marks a match as crossing. */
SD_INLINE bool sd_note_match(sd_crossings *crossings, size_t c, sd_step at)
{
    sd_record *in_a = sd_first_reaching(&crossings->ahead[0], c + at.u);
    sd_record *in_b = sd_first_reaching(&crossings->ahead[1], c + at.v);
    sd_record *crossed = !in_a || (in_b && in_b->clock < in_a->clock) ? in_b : in_a;
    size_t gap = at.u + at.v;
    bool marked = crossed && gap >= crossed->reach - crossed->clock, counts = marked;
    crossings->i = c + at.u;
    crossings->j = c + at.v;
    if (crossed && !marked) {
        counts = !crossed->marked;
        crossed->marked = true;
        crossings->i = crossed == in_a ? crossed->reach : crossed->clock;
        crossings->j = crossed == in_a ? crossed->clock : crossed->reach;
    }
    if (gap > 0 && !(at.u > 0 ? in_a : in_b)) {
        sd_crossing_list *list = &crossings->ahead[at.u == 0];
        list->records[list->count++] = (sd_record){(uint32_t)c, (uint32_t)(c + gap), marked};
    }
    return counts;
}

#endif
