/* Up to 64 bytes of a text, in which one comparison finds all the places of a byte. Nothing outside
 * the text is read. */
#ifndef SD_KERNELS_BYTE_WORD_H
#define SD_KERNELS_BYTE_WORD_H

#include "core/ascii.h"
#include "kernels/tier.h"
#include "text/utf8.h"

#if defined(USE_X86) && VECTOR_BYTES == 64
#include <immintrin.h>

typedef __m512i byte_word;

/* Places past the text may match a NUL. */
SD_INLINE void read_bytes(sd_str text, byte_word *out)
{
    *out = _mm512_maskz_loadu_epi8(_bzhi_u64(UINT64_MAX, text.size), text.data);
}

SD_INLINE uint64_t places_of_byte(const byte_word *word, char byte)
{
    uint64_t places = _mm512_cmpeq_epi8_mask(*word, _mm512_set1_epi8(byte));
    __asm__("" : "+r"(places)); /* or GCC moves a recurrence into the slower mask registers */
    return places;
}

SD_INLINE bool are_ascii(sd_str a, sd_str b)
{
    byte_word x, y;
    read_bytes(a, &x);
    read_bytes(b, &y);
    return _mm512_movepi8_mask(x | y) == 0;
}

SD_INLINE unsigned count_differing(const char *a, const char *b, size_t size)
{
    byte_word x, y;
    read_bytes((sd_str){a, size}, &x);
    read_bytes((sd_str){b, size}, &y);
    return sd_popcount(_mm512_cmpneq_epi8_mask(x, y));
}

/* The same for the bytes that two masks pick, in order. It has no loop whose end a processor could
 * miss. Some with only AVX2 take a hundred times as long for PEXT. */
#define HAS_DIFFERING_PICKS
SD_INLINE unsigned count_differing_picks(sd_str a, uint64_t of_a, sd_str b, uint64_t of_b)
{
    byte_word x, y;
    read_bytes(a, &x);
    read_bytes(b, &y);
    uint64_t differing = 0;
    SD_UNROLL
    for (int bit = 0; bit < 8; bit++)
        differing |= _pext_u64(_mm512_movepi8_mask(_mm512_slli_epi64(x, bit)), of_a) ^
                     _pext_u64(_mm512_movepi8_mask(_mm512_slli_epi64(y, bit)), of_b);
    return sd_popcount(differing);
}

#elif defined(USE_X86) && VECTOR_BYTES == 32
#include <immintrin.h>

typedef struct byte_word {
    __m256i low, high;
} byte_word;

/* The bytes that follow the last whole four. */
SD_INLINE uint32_t last_bytes(sd_str text)
{
    uint32_t four = 0;
    if (SD_UNLIKELY(text.size < 4)) {
        for (size_t i = 0; i < text.size; i++)
            four |= (uint32_t)(unsigned char)text.data[i] << 8 * i;
        return four;
    }
    memcpy(&four, text.data + text.size - 4, sizeof four);
    return (uint32_t)((uint64_t)four >> (32 - 8 * (text.size % 4)));
}

/* AVX2 can leave out only whole fours of bytes. */
SD_INLINE __m256i read_half(sd_str text, int first)
{
    __m256i places =
        _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(first / 4));
    __m256i fours = _mm256_set1_epi32((int)(text.size / 4));
    const char *start = text.data + sd_min((size_t)first, text.size);
    return _mm256_maskload_epi32((const int *)(const void *)start,
                                 _mm256_cmpgt_epi32(fours, places)) |
           (_mm256_set1_epi32((int)last_bytes(text)) & _mm256_cmpeq_epi32(fours, places));
}

SD_INLINE void read_bytes(sd_str text, byte_word *out)
{
    *out = (byte_word){read_half(text, 0), read_half(text, 32)};
}

SD_INLINE uint64_t places_of_byte(const byte_word *word, char byte)
{
    __m256i wanted = _mm256_set1_epi8(byte);
    uint64_t low = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(word->low, wanted)),
             high = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(word->high, wanted));
    return low | high << 32;
}

SD_INLINE bool are_ascii(sd_str a, sd_str b)
{
    byte_word x, y;
    read_bytes(a, &x);
    read_bytes(b, &y);
    return _mm256_movemask_epi8(x.low | x.high | y.low | y.high) == 0;
}

SD_INLINE unsigned count_differing(const char *a, const char *b, size_t size)
{
    byte_word x, y;
    read_bytes((sd_str){a, size}, &x);
    read_bytes((sd_str){b, size}, &y);
    return sd_popcount(~places_of_byte(&(byte_word){x.low ^ y.low, x.high ^ y.high}, 0));
}

#else

/* Narrow vectors compare too slowly. These are the places of each half of a byte. */
typedef struct byte_word {
    uint64_t low[16], high[16];
} byte_word;

SD_INLINE void read_bytes(sd_str text, byte_word *out)
{
    sd_zero(out, sizeof *out);
    uint64_t bit = 1;
    for (size_t i = 0; i < text.size; i++, bit += bit) {
        out->low[text.data[i] & 15] |= bit;
        out->high[(unsigned char)text.data[i] >> 4] |= bit;
    }
}

SD_INLINE uint64_t places_of_byte(const byte_word *word, char byte)
{
    return word->low[byte & 15] & word->high[(unsigned char)byte >> 4];
}

SD_INLINE bool are_ascii(sd_str a, sd_str b)
{
    return sd_is_ascii(a) && sd_is_ascii(b);
}

SD_INLINE unsigned count_differing(const char *a, const char *b, size_t size)
{
    uint8_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += a[i] != b[i];
    return count;
}

#endif

/* Writes up to 64 bytes, even for a shorter text. */
SD_INLINE void write_in_lower_case(sd_str text, char *out)
{
#if defined(USE_X86) && VECTOR_BYTES > 16
    typedef uint8_t bytes __attribute__((vector_size(VECTOR_BYTES), may_alias));
    byte_word word;
    read_bytes(text, &word);
    SD_UNROLL
    for (size_t at = 0; at < sizeof word; at += VECTOR_BYTES) {
        bytes part = ((const bytes *)&word)[at / VECTOR_BYTES];
        part |= (bytes)((bytes)(part - 'A') < 26) & ('a' - 'A');
        memcpy(out + at, &part, sizeof part);
    }
#else
    for (size_t i = 0; i < text.size; i++)
        out[i] = sd_ascii_lower(text.data[i]);
#endif
}

/* The part of a text that its word w holds. */
SD_INLINE sd_str bytes_of_word(sd_str text, size_t w)
{
    size_t start = sd_min(w * SD_WORD_SYMBOLS, text.size);
    return (sd_str){text.data + start, sd_min(text.size - start, SD_WORD_SYMBOLS)};
}

/* For a text of any size. */
SD_INLINE bool is_all_ascii(sd_str text)
{
    for (; text.size > 2 * SD_WORD_SYMBOLS; text.size -= 2 * SD_WORD_SYMBOLS) {
        if (!are_ascii((sd_str){text.data, SD_WORD_SYMBOLS},
                       (sd_str){text.data + SD_WORD_SYMBOLS, SD_WORD_SYMBOLS}))
            return false;
        text.data += 2 * SD_WORD_SYMBOLS;
    }
    return are_ascii(bytes_of_word(text, 0), bytes_of_word(text, 1));
}

SD_INLINE bool is_ascii_pair(sd_str a, sd_str b)
{
    if (SD_UNLIKELY(sd_max(a.size, b.size) > SD_WORD_SYMBOLS))
        return is_all_ascii(a) && is_all_ascii(b);
    return are_ascii(a, b);
}

SD_INLINE size_t common_prefix(const char *x, const char *y, size_t limit)
{
    size_t at = 0;
    for (uint64_t differing; at + 8 <= limit; at += 8)
        if ((differing = sd_eight_bytes(x + at) ^ sd_eight_bytes(y + at)) != 0)
            return at + (size_t)__builtin_ctzll(differing) / 8;
    while (at < limit && x[at] == y[at])
        at++;
    return at;
}

/* Of the bytes before x and y. It may read all `readable` of them. */
SD_INLINE size_t common_suffix(const char *x, const char *y, size_t limit, size_t readable)
{
    size_t at = 0;
    for (uint64_t differing; at < limit && at + 8 <= readable; at += 8)
        if ((differing = sd_eight_bytes(x - at - 8) ^ sd_eight_bytes(y - at - 8)) != 0)
            return sd_min(at + (size_t)__builtin_clzll(differing) / 8, limit);
    while (at < limit && *(x - at - 1) == *(y - at - 1))
        at++;
    return sd_min(at, limit);
}

SD_INLINE void strip_common_bytes(sd_str *a, sd_str *b)
{
    size_t shorter = sd_min(a->size, b->size), prefix = common_prefix(a->data, b->data, shorter);
    size_t both =
        prefix + common_suffix(a->data + a->size, b->data + b->size, shorter - prefix, shorter);
    *a = (sd_str){a->data + prefix, a->size - both};
    *b = (sd_str){b->data + prefix, b->size - both};
}

/* Orders a pair by size without a branch, which no processor could predict. */
typedef struct ordered_pair {
    sd_str shorter, longer;
} ordered_pair;

SD_INLINE ordered_pair order_pair(sd_str a, sd_str b)
{
    const char *shorter = a.data, *longer = b.data;
    uintptr_t swap = -(uintptr_t)(a.size > b.size) & ((uintptr_t)shorter ^ (uintptr_t)longer);
    size_t least = sd_min(a.size, b.size);
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    return (ordered_pair){{(const char *)((uintptr_t)shorter ^ swap), least},
                          {(const char *)((uintptr_t)longer ^ swap), a.size + b.size - least}};
    /* NOLINTEND(performance-no-int-to-ptr) */
}

#endif
