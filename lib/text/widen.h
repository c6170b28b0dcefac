/* Bytes to 32-bit symbols. */
#ifndef SD_TEXT_WIDEN_H
#define SD_TEXT_WIDEN_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "text/utf8.h"

/* Widens `count` bytes, 4 or 8, and returns them. GCC makes slow code of the plain loop for SSE2.
 */
SD_INLINE uint64_t sd_widen_some(const unsigned char *bytes, uint32_t *symbols, size_t count)
{
    uint64_t word = 0;
    memcpy(&word, bytes, count);
#ifdef __SSE2__
    __m128i zeros = _mm_setzero_si128();
    __m128i halves = _mm_unpacklo_epi8(_mm_set_epi64x(0, (long long)word), zeros);
    _mm_storeu_si128((__m128i *)symbols, _mm_unpacklo_epi16(halves, zeros));
    if (count == 8)
        _mm_storeu_si128((__m128i *)(symbols + 4), _mm_unpackhi_epi16(halves, zeros));
#else
    for (size_t i = 0; i < count; i++)
        symbols[i] = ((const unsigned char *)&word)[i];
#endif
    return word;
}

/* Four pieces of `count` bytes, which overlap unless the string has 4 * count. */
SD_INLINE uint64_t sd_widen_four(const unsigned char *bytes, size_t size, uint32_t *symbols,
                                 size_t count)
{
    uint64_t seen = 0;
    SD_UNROLL
    for (size_t piece = 0; piece < 4; piece++) {
        size_t at = sd_piece_at(piece, count, size);
        seen |= sd_widen_some(bytes + at, symbols + at, count);
    }
    return seen;
}

/* Makes each byte a symbol, and says whether all were ASCII. */
SD_INLINE bool sd_widen(const unsigned char *bytes, size_t size, uint32_t *symbols)
{
    uint64_t seen = 0;
    if (size > 16) {
        size_t at = 0;
        for (; at + 40 <= size; at += 32)
            seen |= sd_widen_four(bytes + at, 32, symbols + at, 8);
        if (size - at > 32)
            seen |= sd_widen_some(bytes + size - 8, symbols + size - 8, 8);
        seen |= sd_widen_four(bytes + at, sd_min(size - at, 32), symbols + at, 8);
    } else if (size >= 4) {
        seen = sd_widen_four(bytes, size, symbols, 4);
    } else {
        for (size_t i = 0; i < size; i++)
            seen |= symbols[i] = bytes[i];
    }
    return (seen & 0x8080808080808080U) == 0;
}

#endif
