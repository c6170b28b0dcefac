/* Match vectors for lanes that each hold a pair, from comparisons and not from a table by symbol,
 * which would cost a short pair more than its recurrence does.
 * Invariant: bit i of the vector for position j is set where a[i] = b[j]. */
#include "kernels/bytes.h"
#include "kernels/lane_access.h"

enum { LANES_AHEAD = 3 };

/* Writes one word of one lane, for each position of b. */
SD_INLINE void lay_out_word(sd_symbols a, sd_symbols b, char *out, size_t stride, int bits)
{
    word_row row = read_word(a, bits);
    SD_UNROLL_BY(2)
    for (size_t j = 0; j < b.length; j++, out += stride)
        set_lane(out, 0, places_in_word(&row, b.data + j, bits), bits);
}

SD_INLINE bool lay_out_lanes(const sd_group *group, const sd_symbols *a, const sd_symbols *b,
                             const uint32_t *members, size_t count, char *table, int bits)
{
    size_t word_bytes = group->lanes * (size_t)bits / 8, stride = group->words * word_bytes;
    size_t length = b[members[0]].length;
    for (size_t lane = 0; lane < count; lane++) {
        /* Sorting has scattered the pairs. */
        size_t later = members[sd_min(lane + LANES_AHEAD, count - 1)];
        SD_UNROLL
        for (int at = 0; at < bits; at += 16) {
            __builtin_prefetch(a[later].data + at);
            __builtin_prefetch(b[later].data + at);
        }
        sd_symbols rest = a[members[lane]], other = {b[members[lane]].data, length};
        char *out = table + lane * (size_t)bits / 8;
        lay_out_word(rest, other, out, stride, bits);
        while (bits == SD_LONG_WORD_BITS && rest.length > SD_LONG_WORD_BITS) {
            rest = (sd_symbols){rest.data + bits, rest.length - (size_t)bits};
            lay_out_word(rest, other, out += word_bytes, stride, bits);
        }
    }
    return true;
}

void IN_TIER(sd_lay_out_pairs)(const sd_group *group, const sd_symbols *a, const sd_symbols *b,
                               const uint32_t *members, size_t count, void *table)
{
    WITH_BITS(group->bits, lay_out_lanes, group, a, b, members, count, table);
}
