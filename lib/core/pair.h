/* One pair of strings, with all that a method needs to measure it. */
#ifndef SD_CORE_PAIR_H
#define SD_CORE_PAIR_H

#include <string.h>

#include "core/job.h"
#include "core/plan.h"

/* Two strings that are not missing; for a q-gram method, their bags. */
typedef struct sd_pair {
    const sd_plan *plan;
    sd_symbols a, b;
    sd_alphabet alphabet;
    double bound; /* in steps */
    sd_worker *worker;
} sd_pair;

/* Zeroes the entries that the pair's symbols have in a table of the whole alphabet, in time that
 * follows the smaller of the two. */
SD_INLINE void sd_clear_entries(const sd_pair *pair, void *table, size_t size)
{
    if (pair->alphabet.size * size <= 1024 + 32 * (pair->a.length + pair->b.length)) {
        memset(table, 0, pair->alphabet.size * size);
        return;
    }
    for (size_t i = 0; i < pair->a.length; i++)
        memset((char *)table + pair->a.data[i] * size, 0, size);
    for (size_t j = 0; j < pair->b.length; j++)
        memset((char *)table + pair->b.data[j] * size, 0, size);
}

/* For each symbol of the pair, the positions at which `pattern` has it, as bits. The pattern is
 * one of the two strings, and fits one word. NULL: out of memory. */
SD_INLINE uint64_t *sd_match_masks(const sd_pair *pair, sd_symbols pattern)
{
    uint64_t *masks = sd_take(&pair->worker->arena, pair->alphabet.size, sizeof *masks);
    if (!masks)
        return NULL;
    sd_clear_entries(pair, masks, sizeof *masks);
    uint64_t bit = 1;
    for (size_t i = 0; i < pattern.length; i++, bit += bit)
        masks[pattern.data[i]] |= bit;
    return masks;
}

/* The symbols from `start` up to, but without, `end`. */
SD_INLINE sd_symbols sd_slice(sd_symbols string, size_t start, size_t end)
{
    return (sd_symbols){string.data + start, end - start};
}

/* NULL: out of memory. */
SD_INLINE const uint32_t *sd_reversed(sd_symbols string, sd_arena *arena)
{
    uint32_t *reversed = sd_take(arena, string.length, sizeof *reversed);
    for (size_t i = 0; reversed && i < string.length; i++)
        reversed[i] = string.data[string.length - 1 - i];
    return reversed;
}

/* How many of the three symbols from x and y on agree, before the first that does not. It has no
 * branch, which no processor could predict. */
SD_INLINE size_t sd_agreeing_of_three(const uint32_t *x, const uint32_t *y, ptrdiff_t step)
{
    size_t one = x[0] == y[0], two = one & (x[step] == y[step]);
    return one + two + (two & (x[2 * step] == y[2 * step]));
}

/* How many symbols at the front of x and y agree, of at most `limit`. */
SD_INLINE size_t sd_common_prefix(const uint32_t *x, const uint32_t *y, size_t limit)
{
    size_t length = 0;
    for (; length + 4 <= limit; length += 4)
        if (memcmp(x + length, y + length, 4 * sizeof *x) != 0)
            return length + sd_agreeing_of_three(x + length, y + length, 1);
    while (length < limit && x[length] == y[length])
        length++;
    return length;
}

/* The same for the symbols that come before x and y. */
SD_INLINE size_t sd_common_suffix(const uint32_t *x, const uint32_t *y, size_t limit)
{
    size_t length = 0;
    for (; length + 4 <= limit; length += 4)
        if (memcmp(x - length - 4, y - length - 4, 4 * sizeof *x) != 0)
            return length + sd_agreeing_of_three(x - length - 1, y - length - 1, -1);
    while (length < limit && *(x - length - 1) == *(y - length - 1))
        length++;
    return length;
}

#endif
