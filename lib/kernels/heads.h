/* Rules out a pair of byte strings by its lengths and its first few symbols.
 *
 * Invariant: k edits move no symbol by more than k places. So a symbol of a that b lacks within
 * that reach is replaced or dropped, which takes an edit of its own. */
#ifndef SD_KERNELS_HEADS_H
#define SD_KERNELS_HEADS_H

#include "text/utf8.h"

enum {
    SD_HEAD_BYTES = 8,
    SD_MOST_EDITS_IN_HEAD = 3 /* more leave too few symbols to tell by */
};

/* The first byte is lowest, and zeros follow the last. The text has at least four. */
SD_INLINE uint64_t sd_head_of(sd_str text)
{
    size_t second = sd_min(text.size, SD_HEAD_BYTES) - 4;
    return sd_four_bytes(text.data) | sd_four_bytes(text.data + second) << 8 * second;
}

/* Sets the top bit of each byte in which they differ. The other bits mean nothing. */
SD_INLINE uint64_t sd_differing_bytes(uint64_t x, uint64_t y)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7fU;
    return (((x ^ y) & low_bits) + low_bits) | (x ^ y);
}

/* How many symbols of a's head b is sure to lack within the reach. */
SD_INLINE size_t sd_strays_in_head(sd_str a, sd_str b, size_t reach)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t x = sd_head_of(a), y = sd_head_of(b), strays = sd_differing_bytes(x, y);
    for (size_t shift = 8; shift <= 8 * reach; shift += 8)
        strays &= sd_differing_bytes(x, y << shift) & sd_differing_bytes(x, y >> shift);
    /* The reach of later ones may go past b's head. */
    size_t known = sd_min(a.size, SD_HEAD_BYTES - reach);
    return (size_t)((strays >> 7 & ones >> 8 * (SD_HEAD_BYTES - known)) * ones >> 56);
}

/* True only if it takes more than `most` edits, as a method's most_edits counts them. */
SD_INLINE bool sd_heads_rule_out(sd_str a, sd_str b, size_t most)
{
    size_t shorter = sd_min(a.size, b.size), gap = sd_max(a.size, b.size) - shorter;
    bool has_heads = shorter >= 4 && most <= SD_MOST_EDITS_IN_HEAD;
    /* One branch on both, which is nearly always taken, is quicker than one on each. */
    return sd_max(gap, has_heads ? sd_strays_in_head(a, b, most) : 0) > most;
}

#endif
