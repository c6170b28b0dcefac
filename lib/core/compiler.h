/* Hints for GCC and Clang, and the small arithmetic that every layer needs. */
#ifndef SD_CORE_COMPILER_H
#define SD_CORE_COMPILER_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if __STDC_VERSION__ < 201112L
#error "libstringdist is C11: compile it with -std=c11 or later"
#endif
#if __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__)
#error "libstringdist needs NaN and infinity, and exact rounding: compile it without -ffast-math"
#endif

/* GCC for Windows aligns the stack to only 16 bytes, yet spills wider vectors with moves that fault
 * unless they are aligned (its bug 54412). The assembler is told to write each as the unaligned
 * move, which is as fast. Link-time optimisation would part the code from these macros. */
#if defined(_WIN32) && defined(__x86_64__) && !defined(__clang__)
#define SD_MOVE_AS(aligned, unaligned)                                                             \
    ".macro " aligned " operands:vararg\n" unaligned " \\operands\n.endm\n"
__asm__(".ifndef .Lsd_unaligned_moves\n.set .Lsd_unaligned_moves, 1\n" //
        SD_MOVE_AS("vmovdqa", "vmovdqu")                               //
        SD_MOVE_AS("vmovdqa32", "vmovdqu32")                           //
        SD_MOVE_AS("vmovdqa64", "vmovdqu64")                           //
        SD_MOVE_AS("vmovaps", "vmovups")                               //
        SD_MOVE_AS("vmovapd", "vmovupd") ".endif");
#endif

/* For a function whose constant arguments select its code, as a template's would. */
#define SD_INLINE static inline __attribute__((always_inline, unused))
#define SD_PRAGMA(text) _Pragma(#text)
#define SD_UNROLL_BY(count) SD_PRAGMA(GCC unroll count)
#define SD_UNROLL SD_UNROLL_BY(16)
#define SD_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define SD_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For a seldom used function whose argument at this position is a format of printf. To MinGW's GCC,
 * plain `printf` means Microsoft's old formats. */
#ifdef __clang__
#define SD_FORMATS(position) __attribute__((format(printf, position, (position) + 1), cold))
#else
#define SD_FORMATS(position) __attribute__((format(gnu_printf, position, (position) + 1), cold))
#endif

enum {
    SD_CACHE_LINE = 64,
    SD_WORD_SYMBOLS = 64 /* the longest string that has a bit for each symbol in one word */
};

SD_INLINE size_t sd_min(size_t x, size_t y)
{
    return x < y ? x : y;
}

SD_INLINE size_t sd_max(size_t x, size_t y)
{
    return x > y ? x : y;
}

/* Unlike fmin and fmax, these are one instruction each. */
SD_INLINE double sd_fmin(double x, double y)
{
    return x < y ? x : y;
}

SD_INLINE double sd_fmax(double x, double y)
{
    return x > y ? x : y;
}

/* x - y, or 0 if that would be negative. */
SD_INLINE size_t sd_excess(size_t x, size_t y)
{
    return x > y ? x - y : 0;
}

SD_INLINE size_t sd_divide_up(size_t x, size_t y)
{
    return (x + y - 1) / y;
}

/* The whole part of x, kept within 0 to limit. NaN, as from 0 / 0, gives the limit. */
SD_INLINE size_t sd_floor_within(double x, size_t limit)
{
    if (x < 0)
        return 0;
    return x < (double)limit ? (size_t)x : limit;
}

SD_INLINE uint64_t sd_low_bits(size_t count)
{
    return count >= 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

/* The position of the lowest bit of an x that is not 0. */
SD_INLINE size_t sd_lowest_bit(uint64_t x)
{
    return (size_t)__builtin_ctzll(x);
}

/* Written out, since without a POPCNT instruction the builtin is a call. Compilers know the form,
 * and use the instruction where there is one. */
SD_INLINE unsigned sd_popcount(uint64_t x)
{
    x -= (x >> 1) & 0x5555555555555555U;
    x = (x & 0x3333333333333333U) + ((x >> 2) & 0x3333333333333333U);
    x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (unsigned)((x * 0x0101010101010101U) >> 56);
}

/* Zeroes a struct. For one of about 100 bytes GCC would choose a string
 * instruction, which takes as long as a short pair's recurrence. */
SD_INLINE void sd_zero(void *object, size_t size)
{
    SD_UNROLL
    for (size_t at = 0; at < size; at += 16)
        memset((char *)object + at, 0, sd_min(size - at, 16));
}

/* Spreads a key over the high bits of the result. */
SD_INLINE uint64_t sd_scatter(uint64_t key)
{
    return key * 0x9e3779b97f4a7c15U;
}

#endif
