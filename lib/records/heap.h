/* A binary min-heap of numbered items, by time. Equal times come in order of arrival. */
#ifndef SD_RECORDS_HEAP_H
#define SD_RECORDS_HEAP_H

#include <math.h>

#include "core/memory.h"

typedef struct sd_heap_entry {
    double time;
    uint32_t turn, item;
} sd_heap_entry;

typedef struct sd_heap {
    sd_heap_entry *entries; /* from 1 */
    uint32_t *places;       /* by item: among the entries, or 0 */
    size_t count;
    uint32_t turn;
} sd_heap;

/* False: out of memory. */
SD_INLINE bool sd_start_heap(sd_heap *heap, size_t items, sd_arena *arena)
{
    *heap = (sd_heap){sd_take(arena, items + 1, sizeof *heap->entries),
                      .places = sd_take_zeroed(arena, items, sizeof *heap->places)};
    return heap->entries && heap->places;
}

SD_INLINE double sd_heap_top_time(const sd_heap *heap)
{
    return heap->count > 0 ? heap->entries[1].time : INFINITY;
}

/* The heap is not empty. The item stays in it. */
SD_INLINE uint32_t sd_heap_top_item(const sd_heap *heap)
{
    return heap->entries[1].item;
}

/* In place of any time that the item had. */
void sd_heap_set(sd_heap *heap, uint32_t item, double time);

/* The item need not be in it. */
void sd_heap_remove(sd_heap *heap, uint32_t item);

#endif
