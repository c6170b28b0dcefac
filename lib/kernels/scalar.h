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

/* x + part + *carry, where `part` has only bits of x. *carry gets the bit that overflows. */
SD_INLINE vec add_part(vec x, vec part, vec *carry, int bits)
{
#ifdef __x86_64__
    unsigned long long sum;
    if (!__builtin_constant_p(*carry)) {
        *carry = __builtin_ia32_addcarryx_u64((unsigned char)*carry, x, part, &sum);
        return sum;
    }
#endif
    vec total = x + part + *carry;
    *carry = (part | (x & ~total)) >> (bits - 1);
    return total;
}

SD_INLINE vec shift_down(vec x, int count, int bits)
{
    (void)bits;
    return x >> count;
}

SD_INLINE vec or_unless(vec x, vec y, vec z)
{
    return x | (~y & z);
}

SD_INLINE void gather(const uint64_t *const *arrays, size_t words, vec *out)
{
    memcpy(out, arrays[0], words * sizeof *out);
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
