/* The one vector type of the kernels, and its operations lane by lane. Only this file, shuffle.h,
 * bytes.h and byte_word.h have intrinsics.
 *
 * Bitwise operators apply to a vec directly. Every other operation takes the width of a lane in
 * `bits`, which must be a constant, so that one kernel serves 8, 16, 32 and 64 bits. A comparison
 * gives all ones in the lanes where it holds. */
#ifndef SD_KERNELS_VECTOR_H
#define SD_KERNELS_VECTOR_H

#include <math.h>
#include <string.h>

#include "kernels/lane_access.h"
#include "kernels/tier.h"

#if defined(USE_X86) && VECTOR_BYTES > 16
#include <immintrin.h>
#elif defined(USE_X86)
#include <emmintrin.h> /* a tenth of the time to compile */
#elif defined(USE_NEON)
#include <arm_neon.h>
#endif

#define VECTOR_OF(name, type) typedef type name __attribute__((vector_size(VECTOR_BYTES)))
VECTOR_OF(vec, uint64_t);
VECTOR_OF(vec_u32, uint32_t);
VECTOR_OF(vec_u16, uint16_t);
VECTOR_OF(vec_u8, uint8_t);
VECTOR_OF(vec_i64, int64_t);
VECTOR_OF(vec_i32, int32_t);
VECTOR_OF(vec_i16, int16_t);
VECTOR_OF(vec_i8, int8_t);
VECTOR_OF(vec_f64, double);

#define ZEROS ((vec){0})
#define ONES (~ZEROS)
#define LANES(bits) ((size_t)VECTOR_BYTES * 8 / (size_t)(bits))

#define LANEWISE(x, operator, y, bits, of_8, of_16, of_32, of_64)                                  \
    ((bits) == 8    ? (vec)((of_8)(x) operator(of_8)(y))                                           \
     : (bits) == 16 ? (vec)((of_16)(x) operator(of_16)(y))                                         \
     : (bits) == 32 ? (vec)((of_32)(x) operator(of_32)(y))                                         \
                    : (vec)((of_64)(x) operator(of_64)(y)))
#define AS_UNSIGNED(...) LANEWISE(__VA_ARGS__, vec_u8, vec_u16, vec_u32, vec)
#define AS_SIGNED(...) LANEWISE(__VA_ARGS__, vec_i8, vec_i16, vec_i32, vec_i64)

SD_INLINE vec add(vec x, vec y, int bits)
{
    return AS_UNSIGNED(x, +, y, bits);
}

SD_INLINE vec subtract(vec x, vec y, int bits)
{
    return AS_UNSIGNED(x, -, y, bits);
}

SD_INLINE vec equal(vec x, vec y, int bits)
{
    return AS_UNSIGNED(x, ==, y, bits);
}

/* Of signed lanes. */
SD_INLINE vec greater(vec x, vec y, int bits)
{
    return AS_SIGNED(x, >, y, bits);
}

/* Of unsigned lanes. */
SD_INLINE vec below(vec x, vec y, int bits)
{
    return AS_UNSIGNED(x, <, y, bits);
}

/* Of 16-bit lanes. */
SD_INLINE vec multiply(vec x, vec y)
{
    return (vec)((vec_u16)x * (vec_u16)y);
}

SD_INLINE vec splat(uint64_t value, int bits)
{
    return bits == 8    ? (vec)((vec_u8){0} + (uint8_t)value)
           : bits == 16 ? (vec)((vec_u16){0} + (uint16_t)value)
           : bits == 32 ? (vec)((vec_u32){0} + (uint32_t)value)
                        : ZEROS + value;
}

SD_INLINE vec shift_down(vec x, int count, int bits)
{
    if (bits == 32)
        return (vec)((vec_u32)x >> count);
    return bits == 64 ? x >> count
                      : (x >> count) & splat(sd_low_bits((size_t)(bits - count)), bits);
}

/* As in scalar.h. */
SD_INLINE vec add_part(vec x, vec part, vec *carry, int bits)
{
    vec sum = add(add(x, part, bits), *carry, bits);
    *carry = shift_down(part | (x & ~sum), bits - 1, bits);
    return sum;
}

SD_INLINE vec choose(vec condition, vec x, vec y)
{
    return (condition & x) | (~condition & y);
}

/* choose(equal(x, y), same, other), of 16-bit or 32-bit lanes. */
SD_INLINE vec where_equal(vec x, vec y, vec same, vec other, int bits)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
#define MOVE_EQUAL(lanes)                                                                          \
    (vec) _mm512_mask_mov_##lanes(                                                                 \
        (__m512i)other, _mm512_cmpeq_##lanes##_mask((__m512i)x, (__m512i)y), (__m512i)same)
    return bits == 16 ? MOVE_EQUAL(epi16) : MOVE_EQUAL(epi32);
#else
    return choose(equal(x, y, bits), same, other);
#endif
}

/* formula(x, y, z), where `formula` is a macro of bitwise operators. AVX-512 has any such in one
 * instruction, which overwrites x; left to itself, GCC often spends two. */
#if defined(USE_X86) && VECTOR_BYTES == 64
#define LOGIC(formula, x, y, z)                                                                    \
    ((vec)_mm512_ternarylogic_epi64((__m512i)(x), (__m512i)(y), (__m512i)(z),                      \
                                    formula(0xf0, 0xcc, 0xaa) & 0xff))
#else
#define LOGIC(formula, x, y, z) formula(x, y, z)
#endif
#define OR_UNLESS(x, y, z) ((x) | (~(y) & (z)))
#define MAJORITY(x, y, z) (((x) & (y)) | (((x) ^ (y)) & (z)))
#define PARITY(x, y, z) ((x) ^ (y) ^ (z))
#define IF_ELSE(x, y, z) ((z) ^ ((x) & ((y) ^ (z))))

SD_INLINE vec or_unless(vec x, vec y, vec z)
{
    return LOGIC(OR_UNLESS, x, y, z);
}

/* The bits that at least two of them have. */
SD_INLINE vec majority(vec x, vec y, vec z)
{
    return LOGIC(MAJORITY, x, y, z);
}

/* Of 32-bit lanes: the elements of `table`, which is aligned, that their low INDEX_BITS name. */
#if defined(USE_X86) && VECTOR_BYTES > 16
enum { INDEX_BITS = VECTOR_BYTES == 64 ? 4 : 3 };
#else
enum { INDEX_BITS = 8 };
#endif
SD_INLINE vec look_up(const uint32_t *table, vec indices)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return (vec)_mm512_permutexvar_epi32((__m512i)indices, _mm512_load_si512(table));
#elif defined(USE_X86) && VECTOR_BYTES == 32
    return (vec)_mm256_permutevar8x32_epi32(_mm256_load_si256((const void *)table),
                                            (__m256i)indices);
#else
    vec_u32 found = {0};
    SD_UNROLL
    for (size_t lane = 0; lane < LANES(32); lane++)
        found[lane] = table[((vec_u32)indices)[lane] & 0xff];
    return (vec)found;
#endif
}

/* Of unsigned 8-bit lanes, or of signed 16-bit or 32-bit ones. */
SD_INLINE vec larger(vec x, vec y, int bits)
{
#if defined(USE_X86)
    if (bits == 8)
        return (vec)X86(max_epu8)((X86_VECTOR)x, (X86_VECTOR)y);
    if (bits == 16)
        return (vec)X86(max_epi16)((X86_VECTOR)x, (X86_VECTOR)y);
#if VECTOR_BYTES > 16
    return (vec)X86(max_epi32)((X86_VECTOR)x, (X86_VECTOR)y);
#endif
#elif defined(USE_NEON)
    if (bits == 8)
        return (vec)vmaxq_u8((uint8x16_t)x, (uint8x16_t)y);
    if (bits == 16)
        return (vec)vmaxq_s16((int16x8_t)x, (int16x8_t)y);
#endif
    return choose(bits == 8 ? (vec)((vec_u8)x > (vec_u8)y) : greater(x, y, bits), x, y);
}

SD_INLINE vec larger_real(vec x, vec y)
{
#ifdef USE_X86
    return (vec)X86(max_pd)((vec_f64)x, (vec_f64)y);
#else
    return choose((vec)((vec_f64)x > (vec_f64)y), x, y);
#endif
}

/* x - y, or 0 if that is negative; of lanes as for `larger`, and none negative. */
SD_INLINE vec excess(vec x, vec y, int bits)
{
#ifdef USE_X86
    if (bits == 8)
        return (vec)X86(subs_epu8)((X86_VECTOR)x, (X86_VECTOR)y);
    if (bits == 16)
        return (vec)X86(subs_epu16)((X86_VECTOR)x, (X86_VECTOR)y);
#endif
    return subtract(larger(x, y, bits), y, bits);
}

/* excess(x, y) in the 16-bit lanes where `bits` has `bit`; x in the others. That is
 * not the top bit. */
SD_INLINE vec excess_where_set(vec x, vec y, vec bits, vec bit)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return (vec)_mm512_mask_subs_epu16(
        (__m512i)x, _mm512_test_epi16_mask((__m512i)bits, (__m512i)bit), (__m512i)x, (__m512i)y);
#elif defined(USE_X86) && VECTOR_BYTES == 32
    return excess(x, (vec)_mm256_sign_epi16((__m256i)y, (__m256i)(bits & bit)), 16);
#else
    return excess(x, y & equal(bits & bit, bit, 16), 16);
#endif
}

/* A bit for each 32-bit lane of a comparison's result, the first lane's lowest. */
SD_INLINE uint32_t lane_flags(vec condition)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return _mm512_movepi32_mask((__m512i)condition);
#elif defined(USE_X86)
    VECTOR_OF(vec_f32, float);
    return (uint32_t)X86(movemask_ps)((vec_f32)condition);
#else
    uint32_t flags = 0;
    for (size_t lane = 0; lane < LANES(32); lane++)
        flags |= ((vec_u32)condition)[lane] & 1U << lane;
    return flags;
#endif
}

/* The same for the lanes that are not 0. */
SD_INLINE uint32_t lanes_in_use(vec x)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return _mm512_test_epi32_mask((__m512i)x, (__m512i)x);
#else
    return lane_flags(equal(x, ZEROS, 32)) ^ (uint32_t)sd_low_bits(LANES(32));
#endif
}

/* The top bit of each byte, the first byte's lowest. Only for little-endian processors. */
SD_INLINE uint64_t byte_flags(vec x)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return _mm512_movepi8_mask((__m512i)x);
#elif defined(USE_X86)
    return (uint32_t)X86(movemask_epi8)((X86_VECTOR)x);
#else
    uint64_t flags = 0;
    for (size_t lane = 0; lane < LANES(64); lane++)
        flags |= (x[lane] & 0x8080808080808080U) * 0x0002040810204081U >> 56 << 8 * lane;
    return flags;
#endif
}

/* The same for the bytes in which they agree. */
SD_INLINE uint64_t equal_bytes(vec x, vec y)
{
#if defined(USE_X86) && VECTOR_BYTES == 64
    return _mm512_cmpeq_epi8_mask((__m512i)x, (__m512i)y);
#else
    return byte_flags(equal(x, y, 8));
#endif
}

SD_INLINE bool any(vec x)
{
#if defined(USE_X86) && VECTOR_BYTES == 32
    return !_mm256_testz_si256((__m256i)x, (__m256i)x);
#else
    return lanes_in_use(x) != 0;
#endif
}

/* How many bits each byte has set. */
SD_INLINE vec count_in_bytes(vec x)
{
    vec nibbles = splat(0x0f, 8);
#if defined(USE_X86) && VECTOR_BYTES > 16
    vec counts;
    for (size_t lane = 0; lane < LANES(64); lane++)
        counts[lane] = lane % 2 ? 0x0403030203020201U : 0x0302020102010100U;
    vec low = (vec)X86(shuffle_epi8)((X86_VECTOR)counts, (X86_VECTOR)(x & nibbles));
    return low + (vec)X86(shuffle_epi8)((X86_VECTOR)counts, (X86_VECTOR)(x >> 4 & nibbles));
#elif defined(USE_NEON)
    return (vec)vcntq_u8((uint8x16_t)x) & nibbles;
#else
    x -= x >> 1 & splat(0x55, 8);
    x = (x & splat(0x33, 8)) + (x >> 2 & splat(0x33, 8));
    return (x + (x >> 4)) & nibbles;
#endif
}

/* Adds up the bytes of each lane. No 8 neighbouring bytes may add up to more than 255. */
SD_INLINE vec sum_bytes(vec x, int bits)
{
    for (int width = 8; width < bits; width *= 2)
        x += x >> width;
    return bits == 8 ? x : x & splat(0xff, bits);
}

SD_INLINE vec count_bits(vec x, int bits)
{
    return sum_bytes(count_in_bytes(x), bits);
}

SD_INLINE vec *take_vectors(sd_arena *arena, size_t count)
{
    return sd_take_aligned(arena, count, sizeof(vec), sizeof(vec));
}

#endif
