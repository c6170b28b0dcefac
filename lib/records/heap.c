#include "records/heap.h"

SD_INLINE bool is_sooner(sd_heap_entry x, sd_heap_entry y)
{
    return x.time < y.time || (x.time == y.time && x.turn < y.turn);
}

SD_INLINE void put(sd_heap *heap, size_t place, sd_heap_entry entry)
{
    heap->entries[place] = entry;
    heap->places[entry.item] = (uint32_t)place;
}

/* Fills a hole in the heap, which moves up or down to where the entry belongs. */
static void fill(sd_heap *heap, size_t hole, sd_heap_entry entry)
{
    const sd_heap_entry *entries = heap->entries;
    for (; hole > 1 && is_sooner(entry, entries[hole / 2]); hole /= 2)
        put(heap, hole, entries[hole / 2]);
    for (size_t child; (child = 2 * hole) <= heap->count; hole = child) {
        child += child < heap->count && is_sooner(entries[child + 1], entries[child]);
        if (!is_sooner(entries[child], entry))
            break;
        put(heap, hole, entries[child]);
    }
    put(heap, hole, entry);
}

void sd_heap_set(sd_heap *heap, uint32_t item, double time)
{
    size_t place = heap->places[item];
    fill(heap, place != 0 ? place : ++heap->count, (sd_heap_entry){time, heap->turn++, item});
}

void sd_heap_remove(sd_heap *heap, uint32_t item)
{
    size_t place = heap->places[item];
    heap->places[item] = 0;
    if (place != 0 && place < heap->count--)
        fill(heap, place, heap->entries[heap->count + 1]);
}
