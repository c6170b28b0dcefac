/* Match vectors for one query against entries that lie scattered in an index, an entry to a lane.
 *
 * A byte is cut into digits, each short enough to index a table that fits one vector.
 * Invariant: a digit's table has, for each of its values, the places of the query whose symbols
 * have that digit. What all the digits of a byte have in common are the places of that byte. */
#include "kernels/lanes.h"
#include "kernels/shuffle.h"

enum {
    DIGITS = (8 + INDEX_BITS - 1) / INDEX_BITS,
    DIGIT_VALUES = 1 << INDEX_BITS,
    WORD_TABLES = DIGITS * DIGIT_VALUES,
    BYTES_A_LANE = SD_PATTERN_BITS / 8,
    BYTES_A_GATHER = 4 * BYTES_A_LANE
};

static const void *make_pattern(sd_symbols query, sd_arena *arena)
{
    size_t elements = sd_divide_up(query.length, SD_PATTERN_BITS) * WORD_TABLES;
    uint32_t *tables = sd_take_aligned(arena, elements, sizeof *tables, sizeof(vec));
    if (!tables)
        return NULL;
    memset(tables, 0, elements * sizeof *tables);
    for (size_t i = 0; i < query.length; i++) {
        uint32_t *table = tables + i / SD_PATTERN_BITS * WORD_TABLES, symbol = query.data[i];
        uint32_t place = (uint32_t)(symbol < SD_BYTE_SYMBOLS) << i % SD_PATTERN_BITS;
        /* The top digit may reach into the next byte, so it counts whatever those bits are. */
        for (int low = 0; low < 8; low += INDEX_BITS, table += DIGIT_VALUES)
            for (size_t value = (symbol & 0xff) >> low & (DIGIT_VALUES - 1); value < DIGIT_VALUES;
                 value += 256 >> low)
                table[value] |= place;
    }
    return tables;
}

SD_INLINE vec places_of_byte(const uint32_t *tables, vec symbols, int byte)
{
    vec places = ONES;
    SD_UNROLL
    for (int digit = 0; digit < DIGITS; digit++)
        places &= look_up(tables + digit * (size_t)DIGIT_VALUES,
                          shift_down(symbols, 8 * byte + INDEX_BITS * digit, 32));
    return places;
}

/* Fills one vector of each row and word. */
static void lay_out_vector(const uint32_t *pattern, size_t words,
                           const unsigned char *const *strings, size_t length, vec *table)
{
    size_t row = words * VECTORS;
    for (size_t j = 0; j < length; j += BYTES_A_GATHER) {
        vec symbols[4];
        gather_bytes(strings, j, symbols);
        for (size_t q = 0; q < 4 && j + q * BYTES_A_LANE < length;
             q++, table += BYTES_A_LANE * row) {
            for (size_t w = 0; w < words; w++) {
                vec places[BYTES_A_LANE];
                SD_UNROLL
                for (int byte = 0; byte < BYTES_A_LANE; byte++)
                    places[byte] = places_of_byte(pattern + w * WORD_TABLES, symbols[q], byte);
                SD_UNROLL
                for (size_t byte = 0; byte < BYTES_A_LANE; byte++)
                    table[byte * row + w * VECTORS] = places[byte];
            }
        }
    }
}

static void lay_out(const void *pattern, size_t words, const unsigned char *entries, size_t length,
                    const uint32_t *ranks, size_t count, void *table)
{
    for (size_t v = 0, first = 0; v < VECTORS; v++, first += LANES(32)) {
        if (first >= count) {
            for (size_t at = v; at < length * words * VECTORS; at += VECTORS)
                ((vec *)table)[at] = ZEROS;
            continue;
        }
        const unsigned char *strings[LANES(32)];
        SD_UNROLL
        for (size_t lane = 0; lane < LANES(32); lane++)
            strings[lane] = entries + ranks[sd_min(first + lane, count - 1)] * length;
        lay_out_vector(pattern, words, strings, length, (vec *)table + v);
    }
}

const sd_stored_kernels IN_TIER(sd_stored) = {make_pattern, lay_out};
