/* Match vectors for recurrence.h and the lane kernels, from comparisons and not from a table by
 * symbol, which would cost a short pair more than its recurrence does.
 * Invariant: bit i of the vector for position j is set where a[i] = b[j]. */
#include "kernels/bytes.h"
#include "kernels/lane_access.h"
#include "kernels/scalar.h"

#include "kernels/recurrence.h"

enum { LANES_AHEAD = 3 };

/* Writes one word of one lane, for each position of b. */
SD_INLINE void lay_out_word(sd_symbols a, sd_symbols b, char *out, size_t stride, int bits)
{
    byte_row low = narrow_symbols(a.data, a.length, bits < BYTE_ROW ? bits : BYTE_ROW), high = low;
    if (bits == 64)
        high = narrow_symbols(a.data + BYTE_ROW, sd_excess(a.length, BYTE_ROW), BYTE_ROW);
    uint64_t within = sd_low_bits(a.length);
    SD_UNROLL_BY(2)
    for (size_t j = 0; j < b.length; j++, out += stride) {
        uint64_t places = places_of(&low, b.data + j);
        if (bits == 64)
            places |= (uint64_t)places_of(&high, b.data + j) << BYTE_ROW;
        set_lane(out, 0, places & within, bits);
    }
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

static void lay_out(const sd_group *group, const sd_symbols *a, const sd_symbols *b,
                    const uint32_t *members, size_t count, void *table)
{
    WITH_BITS(group->bits, lay_out_lanes, group, a, b, members, count, table);
}

SD_INLINE size_t count_edits_of(sd_symbols rows, sd_symbols text, sd_edits edits)
{
    byte_row low = narrow_symbols(rows.data, rows.length, BYTE_ROW), high = low;
    bool two_halves = rows.length > BYTE_ROW;
    if (two_halves)
        high = narrow_symbols(rows.data + BYTE_ROW, rows.length - BYTE_ROW, BYTE_ROW);
    column state = FIRST_COLUMN;
    for (size_t j = 0; j < text.length; j++) {
        carry passed = NO_CARRY;
        uint64_t match = places_of(&low, text.data + j) | (uint64_t)places_of(&high, text.data + j)
                                                              << BYTE_ROW;
        next_column(&state, match, &passed, edits, 64);
    }
    return last_cell(state, rows.length, text.length, edits);
}

static size_t count_edits(sd_symbols rows, sd_symbols text, sd_edits edits)
{
    if (edits == SD_EDITS_LCS)
        return count_edits_of(rows, text, SD_EDITS_LCS);
    if (edits == SD_EDITS_OSA)
        return count_edits_of(rows, text, SD_EDITS_OSA);
    return count_edits_of(rows, text, SD_EDITS_LV);
}

const sd_byte_kernels IN_TIER(sd_bytes) = {lay_out, count_edits};
