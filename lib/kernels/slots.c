/* Match vectors for strings of a byte a symbol, from comparisons of many strings at once.
 * Invariant: a slot has as many bytes as its lane has bits, so bit i of a row speaks of byte i. */
#include "kernels/lanes.h"

enum { FLAG_BYTES = VECTOR_BYTES / 8, VECTORS_A_PASS = 8 };

SD_INLINE void put_flags(char *row, size_t at, uint64_t flags)
{
    memcpy(row + at * FLAG_BYTES, &flags, FLAG_BYTES);
}

void IN_TIER(sd_mark_slots)(const void *slots, size_t size, const unsigned char *symbols,
                            size_t count, void *table, void *high_bits)
{
    for (size_t first = 0; first < size / VECTOR_BYTES; first += VECTORS_A_PASS) {
        vec bytes[VECTORS_A_PASS];
        SD_UNROLL
        for (size_t v = 0; v < VECTORS_A_PASS; v++) {
            bytes[v] = ((const vec *)slots)[first + v];
            put_flags(high_bits, first + v, byte_flags(bytes[v]));
        }
        char *row = table;
        for (size_t n = 0; n < count; n++, row += size / 8) {
            vec symbol = splat(symbols[n], 8);
            SD_UNROLL
            for (size_t v = 0; v < VECTORS_A_PASS; v++)
                put_flags(row, first + v, equal_bytes(bytes[v], symbol));
        }
    }
}
