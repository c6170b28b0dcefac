/* What the kernels for slabs share. They go through the row in strips of a few symbols, whose state
 * stays in registers, and count with carry-save adders (Muła, Kurz and Lemire, "Faster population
 * counts using AVX2 instructions", 2018). */
#ifndef SD_KERNELS_SLAB_H
#define SD_KERNELS_SLAB_H

#include "kernels/lanes.h"

enum {
    SLAB_LANES = LANES(SD_SLAB_BITS),
    TALLEST_STRIP = 8,
    COUNTER_BITS = 8,
    MOST_COUNTED = (1 << COUNTER_BITS) - 1
};

/* Calls function(arguments..., height) with `height` as a constant. It is at most `tallest`. */
#define WITH_HEIGHT(height, tallest, function, ...)                                                \
    ((tallest) > 7 && (height) == 8   ? function(__VA_ARGS__, 8)                                   \
     : (tallest) > 6 && (height) == 7 ? function(__VA_ARGS__, 7)                                   \
     : (tallest) > 5 && (height) == 6 ? function(__VA_ARGS__, 6)                                   \
     : (tallest) > 4 && (height) == 5 ? function(__VA_ARGS__, 5)                                   \
     : (height) == 4                  ? function(__VA_ARGS__, 4)                                   \
     : (height) == 3                  ? function(__VA_ARGS__, 3)                                   \
     : (height) == 2                  ? function(__VA_ARGS__, 2)                                   \
                                      : function(__VA_ARGS__, 1))

/* A low strip is slow for its size, so the last two share what is left. */
SD_INLINE size_t strip_height(size_t left, size_t tallest)
{
    return left <= tallest ? left : sd_min(tallest, (left + 1) / 2);
}

/* By position: the lanes that have the row's symbol j there. */
SD_INLINE const vec *places_in_slab(const sd_sweep *sweep, size_t j)
{
    return (const vec *)sweep->group->data +
           sweep->numbers[sweep->row.data[j]] * sweep->group->longest;
}

/* A number for each lane, with a vector for each of its bits. */
typedef struct counter {
    vec bits[COUNTER_BITS];
} counter;

/* Returns the carry. */
SD_INLINE vec add_two(vec *sum, vec x, vec y)
{
    vec carry = majority(x, y, *sum);
    *sum = LOGIC(PARITY, x, y, *sum);
    return carry;
}

/* Adds x and y, which are each worth 2 to the power of `bit`. */
SD_INLINE void count_two(counter *c, int bit, vec x, vec y)
{
    vec carry = add_two(&c->bits[bit], x, y);
    SD_UNROLL
    for (bit++; bit < COUNTER_BITS; bit++) {
        vec next = carry & c->bits[bit];
        c->bits[bit] ^= carry;
        carry = next;
    }
}

/* Adds all but two of four vectors, and leaves in those what is still to add, at twice the worth.
 */
SD_INLINE void halve_four(counter *c, int bit, vec *four)
{
    four[0] = add_two(&c->bits[bit], four[0], four[1]);
    four[1] = add_two(&c->bits[bit], four[2], four[3]);
}

SD_INLINE void count_four(counter *c, int bit, vec *four)
{
    halve_four(c, bit, four);
    count_two(c, bit + 1, four[0], four[1]);
}

/* Makes it a byte for each lane, in their order, by transposing squares of 8 by 8 bits. */
SD_INLINE const uint8_t *as_bytes(counter *c)
{
    SD_UNROLL
    for (int apart = 4; apart > 0; apart /= 2) {
        vec lower = splat(apart == 4 ? 0x0f : apart == 2 ? 0x33 : 0x55, 8);
        SD_UNROLL
        for (int bit = 0; bit < COUNTER_BITS; bit++) {
            if (bit & apart)
                continue;
            vec x = c->bits[bit], y = c->bits[bit + apart];
            c->bits[bit] = LOGIC(IF_ELSE, lower, x, y << apart);
            c->bits[bit + apart] = LOGIC(IF_ELSE, lower, x >> apart, y);
        }
    }
    return (const uint8_t *)c->bits;
}

/* As a number that compilers know to fill whole vectors. */
SD_INLINE size_t lanes_of(const sd_sweep *sweep)
{
    return sweep->group->lanes / LANES(8) * LANES(8);
}

#endif
