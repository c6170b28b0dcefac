/* A "vector" that is one 64-bit word, so that a single pair can use the kernels' recurrences. */
#ifndef SD_KERNELS_SCALAR_H
#define SD_KERNELS_SCALAR_H

#include "kernels/kernel.h"

typedef uint64_t vec;

#define ZEROS ((vec)0)
#define ONES (~ZEROS)
#define LANES(bits) ((size_t)1)

SD_INLINE vec add(vec x, vec y, int bits)
{
    (void)bits;
    return x + y;
}

SD_INLINE vec shift_down(vec x, int count, int bits)
{
    (void)bits;
    return x >> count;
}

SD_INLINE vec gather(const uint64_t *const *arrays, size_t stride, size_t at)
{
    (void)stride;
    return arrays[0][at];
}

SD_INLINE vec push_lane(vec x, uint64_t first)
{
    (void)x;
    return first;
}

SD_INLINE uint64_t last_lane(vec x)
{
    return x;
}

#endif
