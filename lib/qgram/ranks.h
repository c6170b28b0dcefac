/* A q-gram's rank is the polynomial of its symbols in a base, rolled along the string. Up to three
 * symbols below the base make a rank that no other q-gram has. */
#ifndef SD_QGRAM_RANKS_H
#define SD_QGRAM_RANKS_H

#include "kernels/lane_access.h"
#include "qgram/bag.h"

#define SD_RANK_BASE ((uint64_t)0x200003)
enum { SD_PACKED_SYMBOLS = 3 };

/* A term is a q-gram of one symbol. */
typedef struct sd_roller {
    size_t q;
    uint64_t leading_factor;
} sd_roller;

SD_INLINE sd_roller sd_roller_for(const sd_plan *plan)
{
    sd_roller roller = {sd_needs_bags(plan) ? (size_t)plan->options.q : 1, 1};
    for (size_t i = 1; i < roller.q; i++)
        roller.leading_factor *= SD_RANK_BASE;
    return roller;
}

/* The rank of q-gram i, from that of the one before. The symbols have `bits` bits, and the first
 * q-gram is all of a string that is shorter than q. */
SD_INLINE uint64_t sd_roll(sd_roller roller, uint64_t rank, const void *symbols, size_t length,
                           size_t i, int bits)
{
    if (i > 0)
        return (rank - (lane_of(symbols, i - 1, bits) + 1) * roller.leading_factor) * SD_RANK_BASE +
               lane_of(symbols, i + roller.q - 1, bits) + 1;
    rank = 0;
    for (size_t j = 0; j < sd_min(roller.q, length); j++)
        rank = rank * SD_RANK_BASE + lane_of(symbols, j, bits) + 1;
    return rank;
}

/* It stands for a q-gram where a filter can bear to take two of them for one. That needs no tree,
 * and so no memory, however many q-grams a table has. */
SD_INLINE uint32_t sd_hash_rank(uint64_t rank)
{
    return (uint32_t)(sd_scatter(rank ^ rank >> 29) >> 32);
}

/* Writes a hash for each of the `size` q-grams of a string's bag. */
SD_INLINE bool sd_hash_grams(sd_roller roller, const void *symbols, size_t length, size_t size,
                             uint32_t *hashes, int bits)
{
    uint64_t rank = 0;
    for (size_t i = 0; i < size; i++)
        hashes[i] = sd_hash_rank(rank = sd_roll(roller, rank, symbols, length, i, bits));
    return true;
}

#endif
