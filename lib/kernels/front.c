/* One more edit for a front of diagonal transition (Ukkonen, "Algorithms for approximate string
 * matching", 1985). A word of symbols is compared at once, so that the usual diagonal, which has
 * few matches or none, takes no branch.
 * Invariant: for each diagonal, a front has the most symbols of a that its edits can get past. */
#include <string.h>

#include "kernels/tier.h"

SD_INLINE int32_t larger(int32_t x, int32_t y)
{
    return x > y ? x : y;
}

SD_INLINE uint64_t differences(const char *a, const char *b)
{
    uint64_t x, y;
    memcpy(&x, a, sizeof x);
    memcpy(&y, b, sizeof y);
    return x ^ y;
}

/* How many bytes at the start of a word are 0. Some are not. */
SD_INLINE ptrdiff_t zero_bytes(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return (unsigned)__builtin_clzll(word) / 8;
#else
    return (unsigned)__builtin_ctzll(word) / 8;
#endif
}

SD_INLINE void make_edits(sd_front *front, ptrdiff_t low, ptrdiff_t high, sd_edits edits,
                          size_t width)
{
    const int32_t *restrict old = front->reach;
    int32_t *restrict fresh = front->spare;
    int32_t rows = front->rows, columns = front->columns, substitutes = edits != SD_EDITS_LCS;
    for (int32_t k = (int32_t)low; k <= (int32_t)high; k++) {
        int32_t reach = larger(larger(old[k] + substitutes, old[k + 1] + 1), old[k - 1]);
        fresh[k] = -larger(-reach, larger(-rows, k - columns));
    }
    const char *a = front->a, *b = front->b;
    for (ptrdiff_t k = low + 1; edits == SD_EDITS_OSA && k < high; k++) {
        const char *x = a + old[k] * (ptrdiff_t)width, *y = b + (old[k] + k) * (ptrdiff_t)width;
        if (SD_UNLIKELY((int)!memcmp(x, y + width, width) & !memcmp(x + width, y, width)))
            fresh[k] = larger(fresh[k], old[k] + 2);
    }
    front->spare = front->reach;
    front->reach = fresh;
}

SD_INLINE size_t advance(sd_front *front, sd_edits edits, size_t width)
{
    ptrdiff_t count = ++front->edits, size = (ptrdiff_t)width;
    ptrdiff_t low = count < front->rows ? -count : -front->rows;
    ptrdiff_t high = count < front->columns ? count : front->columns;
    if (count > 0)
        make_edits(front, low, high, edits, width);
    const char *a = front->a, *b = front->b + low * size;
    int32_t *restrict reach = front->reach;
    size_t words = (size_t)(high - low + 1);
    SD_UNROLL_BY(2)
    for (ptrdiff_t k = low; k <= high; k++, b += size) {
        ptrdiff_t at = reach[k] * size;
        uint64_t word = differences(a + at, b + at);
        while (SD_UNLIKELY(word == 0)) {
            at += (ptrdiff_t)sizeof word;
            word = differences(a + at, b + at);
            words++;
        }
        reach[k] = (int32_t)((size_t)(at + zero_bytes(word)) / width);
    }
    int32_t furthest = 0;
    for (ptrdiff_t k = low; k <= high; k++)
        furthest = larger(furthest, reach[k]);
    front->furthest = furthest;
    return words;
}

size_t IN_TIER(sd_advance_front)(sd_front *front, sd_edits edits)
{
    return front->width == 1 ? advance(front, edits, 1) : advance(front, edits, sizeof(uint32_t));
}
