/* Picks the few high sums out of many, for the inverted lists.
 * Invariant: sums are below 2^15, so they compare alike as signed numbers. */
#define AMONG_SCALAR_CODE
#include "kernels/vector.h"

enum { VECTORS_A_GLANCE = 8 };

/* Writes those of VECTORS_A_GLANCE vectors. */
SD_INLINE size_t take_high(const vec *vectors, size_t position, uint16_t least, uint32_t *taken)
{
    uint64_t pairs = 0;
    SD_UNROLL
    for (size_t v = 0; v < VECTORS_A_GLANCE; v++)
        pairs |= (uint64_t)lanes_in_use(excess(vectors[v], splat(least - 1U, 16), 16))
                 << v * LANES(32);
    size_t found = 0;
    for (; pairs != 0; pairs &= pairs - 1) {
        size_t first = 2 * (size_t)__builtin_ctzll(pairs);
        SD_UNROLL
        for (size_t lane = first; lane < first + 2; lane++) {
            uint32_t sum = (uint32_t)lane_of(vectors, lane, 16);
            taken[found] = sum << 16 | (uint32_t)(position + lane);
            found += sum >= least;
        }
    }
    return found;
}

size_t IN_TIER(sd_take_sums)(uint16_t *sums, size_t count, uint16_t least, uint32_t *taken)
{
    size_t found = 0;
    for (size_t first = 0; first < count; first += VECTORS_A_GLANCE * LANES(16)) {
        vec *vectors = (vec *)(void *)(sums + first), highest = vectors[0];
        SD_UNROLL
        for (size_t v = 1; v < VECTORS_A_GLANCE; v++)
            highest = larger(highest, vectors[v], 16);
        if (SD_UNLIKELY(any(excess(highest, splat(least - 1U, 16), 16))))
            found += take_high(vectors, first, least, taken + found);
        SD_UNROLL
        for (size_t v = 0; v < VECTORS_A_GLANCE; v++)
            vectors[v] = ZEROS;
    }
    return found;
}
