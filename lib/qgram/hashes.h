/* Hashes that stand for q-grams where a filter can bear to take two of them for one. They need no
 * tree, and so no memory, however many q-grams a table has. */
#ifndef SD_QGRAM_HASHES_H
#define SD_QGRAM_HASHES_H

#include "kernels/lane_access.h"
#include "qgram/bag.h"

/* The latest symbols, each shifted by its age, until the mask drops it. */
typedef struct sd_gram_window {
    uint64_t symbols, mask;
    unsigned shift;
} sd_gram_window;

SD_INLINE sd_gram_window sd_empty_window(const sd_plan *plan)
{
    unsigned q = sd_needs_bags(plan) ? (unsigned)sd_min(sd_max((size_t)plan->options.q, 1), 32) : 1;
    return (sd_gram_window){0, sd_low_bits((size_t)(32 / q) * q), 32 / q};
}

SD_INLINE uint32_t sd_slide_window(sd_gram_window *window, uint64_t symbol)
{
    window->symbols = (window->symbols << window->shift) + symbol;
    return (uint32_t)(sd_scatter(window->symbols & window->mask) >> 32);
}

/* Writes a hash for each of the `size` q-grams of a string's bag, in the bag's order. The string's
 * symbols have `bits` bits. */
SD_INLINE bool sd_hash_grams(sd_gram_window window, const void *symbols, size_t length, size_t size,
                             uint32_t *hashes, int bits)
{
    if (size > length) {
        hashes[0] = 0;
        return true;
    }
    for (size_t i = 0; i < length - size; i++)
        sd_slide_window(&window, lane_of(symbols, i, bits));
    for (size_t i = 0; i < size; i++)
        hashes[i] = sd_slide_window(&window, lane_of(symbols, length - size + i, bits));
    return true;
}

#endif
