/* 32 symbols as bytes, in which one comparison finds all the places of another. */
#ifndef SD_KERNELS_BYTES_H
#define SD_KERNELS_BYTES_H

#include "kernels/tier.h"

enum { BYTE_ROW = 32 };

#if defined(USE_X86) && VECTOR_BYTES > 16
#include <immintrin.h>

typedef __m256i byte_row;

/* The first `count` symbols, but no more than `most`, a constant: 8, 16 or 32. It reads no others.
 */
SD_INLINE byte_row narrow_symbols(const uint32_t *symbols, size_t count, int most)
{
    __m256i wanted = _mm256_set1_epi32((int)count), parts[4] = {0};
    SD_UNROLL
    for (int at = 0; at < most; at += 8) {
        __m256i places =
            _mm256_setr_epi32(at, at + 1, at + 2, at + 3, at + 4, at + 5, at + 6, at + 7);
        parts[at / 8] =
            _mm256_maskload_epi32((const int *)symbols + at, _mm256_cmpgt_epi32(wanted, places));
    }
    __m256i mixed = _mm256_packus_epi16(_mm256_packus_epi32(parts[0], parts[1]),
                                        _mm256_packus_epi32(parts[2], parts[3]));
    return _mm256_permutevar8x32_epi32(mixed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

/* A bit for each place that has *symbol. Places past the symbols hold 0. */
SD_INLINE uint32_t places_of(const byte_row *row, const uint32_t *symbol)
{
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_cmpeq_epi8(*row, _mm256_set1_epi8(*(const char *)symbol)));
}

#else

typedef struct byte_row {
    uint8_t at[BYTE_ROW];
} byte_row;

SD_INLINE byte_row narrow_symbols(const uint32_t *symbols, size_t count, int most)
{
    byte_row row = {{0}};
    for (size_t i = 0; i < sd_min(count, (size_t)most); i++)
        row.at[i] = (uint8_t)symbols[i];
    return row;
}

SD_INLINE uint32_t places_of(const byte_row *row, const uint32_t *symbol)
{
    uint32_t places = 0;
    for (int i = 0; i < BYTE_ROW; i++)
        places |= (uint32_t)(row->at[i] == *symbol) << i;
    return places;
}

#endif

/* Up to 64 symbols, of which there are no more than `most`, a constant. */
#if defined(USE_X86) && VECTOR_BYTES == 64

typedef struct word_row {
    __m512i wide;
    byte_row narrow;
    uint64_t within;
} word_row;

SD_INLINE word_row read_word(sd_symbols symbols, int most)
{
    word_row row = {.within = sd_low_bits(symbols.length)};
    if (most <= BYTE_ROW) {
        row.narrow = narrow_symbols(symbols.data, symbols.length, most);
        return row;
    }
    __m512i parts[4];
    SD_UNROLL
    for (int at = 0; at < 64; at += 16)
        parts[at / 16] = _mm512_maskz_loadu_epi32((__mmask16)(row.within >> at), symbols.data + at);
    __m512i mixed = _mm512_packus_epi16(_mm512_packus_epi32(parts[0], parts[1]),
                                        _mm512_packus_epi32(parts[2], parts[3]));
    row.wide = _mm512_permutexvar_epi32(
        _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15), mixed);
    return row;
}

SD_INLINE uint64_t places_in_word(const word_row *row, const uint32_t *symbol, int most)
{
    char byte = *(const char *)symbol;
    if (most <= BYTE_ROW)
        return _mm256_mask_cmpeq_epi8_mask((uint32_t)row->within, row->narrow,
                                           _mm256_set1_epi8(byte));
    return _mm512_mask_cmpeq_epi8_mask(row->within, row->wide, _mm512_set1_epi8(byte));
}

#else

typedef struct word_row {
    byte_row low, high;
    uint64_t within;
} word_row;

SD_INLINE word_row read_word(sd_symbols symbols, int most)
{
    byte_row low = narrow_symbols(symbols.data, symbols.length, most < BYTE_ROW ? most : BYTE_ROW),
             high = low;
    if (most > BYTE_ROW)
        high =
            narrow_symbols(symbols.data + BYTE_ROW, sd_excess(symbols.length, BYTE_ROW), BYTE_ROW);
    return (word_row){low, high, sd_low_bits(symbols.length)};
}

SD_INLINE uint64_t places_in_word(const word_row *row, const uint32_t *symbol, int most)
{
    uint64_t places = places_of(&row->low, symbol);
    if (most > BYTE_ROW)
        places |= (uint64_t)places_of(&row->high, symbol) << BYTE_ROW;
    return places & row->within;
}

#endif
#endif
