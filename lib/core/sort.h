/* Heaps and heapsort, since qsort may allocate behind the caller's allocator. They are inlined, so
 * that the element's size and the comparison are constants. */
#ifndef SD_CORE_SORT_H
#define SD_CORE_SORT_H

#include <stdbool.h>
#include <string.h>

#include "core/job.h"

typedef bool (*sd_precedes_fn)(const void *x, const void *y);

enum {
    SD_LARGEST_SORTED = 40, /* bytes in an element */
    SD_MOST_INSERTED = 48   /* so few elements are quicker to sort without a heap */
};

SD_INLINE void sd_exchange(char *x, char *y, size_t size)
{
    char held[SD_LARGEST_SORTED];
    memcpy(held, x, size);
    memcpy(x, y, size);
    memcpy(y, held, size);
}

/* Lets the element `at` sink to its place, in a heap whose top precedes no other. */
SD_INLINE void sd_sift_down(void *elements, size_t count, size_t size, size_t at,
                            sd_precedes_fn precedes)
{
    char *heap = elements;
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && precedes(heap + child * size, heap + (child + 1) * size);
        if (!precedes(heap + at * size, heap + child * size))
            break;
        sd_exchange(heap + at * size, heap + child * size, size);
    }
}

SD_INLINE void sd_make_heap(void *elements, size_t count, size_t size, sd_precedes_fn precedes)
{
    for (size_t at = count / 2; at-- > 0;)
        sd_sift_down(elements, count, size, at, precedes);
}

/* Moves the top to the last place, and leaves a heap of count - 1. */
SD_INLINE void sd_pop_heap(void *elements, size_t count, size_t size, sd_precedes_fn precedes)
{
    if (count < 2)
        return;
    sd_exchange(elements, (char *)elements + (count - 1) * size, size);
    sd_sift_down(elements, count - 1, size, 0, precedes);
}

/* Adds the element `at` to the sorted ones before it. */
SD_INLINE void sd_insert(char *elements, size_t at, size_t size, sd_precedes_fn precedes)
{
    for (char *new = elements + at *size; at > 0 && precedes(new, new - size); at--, new -= size)
        sd_exchange(new, new - size, size);
}

/* Not stable. Input that is sorted already takes one pass. False: as for sd_spend_in. */
SD_INLINE bool sd_sort_in(const sd_arena *arena, void *elements, size_t count, size_t size,
                          sd_precedes_fn precedes)
{
    const char *bytes = elements;
    size_t sorted = 1;
    while (sorted < count && !precedes(bytes + sorted * size, bytes + (sorted - 1) * size))
        sorted++;
    for (; sorted < count && count <= SD_MOST_INSERTED; sorted++)
        sd_insert(elements, sorted, size, precedes);
    if (sorted >= count)
        return true;
    sd_make_heap(elements, count, size, precedes);
    for (; count > 1 && sd_may_take_turn(arena, count); count--)
        sd_pop_heap(elements, count, size, precedes);
    return count <= 1;
}

SD_INLINE void sd_sort(void *elements, size_t count, size_t size, sd_precedes_fn precedes)
{
    sd_sort_in(NULL, elements, count, size, precedes);
}

bool sd_sort_numbers(const sd_arena *arena, uint32_t *numbers, size_t count);

#endif
