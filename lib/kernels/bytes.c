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

static void lay_out(const sd_group *group, const sd_symbols *a, const sd_symbols *b,
                    const uint32_t *members, size_t count, void *table)
{
    WITH_BITS(group->bits, lay_out_lanes, group, a, b, members, count, table);
}

/* One pair keeps to 32 bytes a vector, since wider ones lower some processors' clock. */
SD_INLINE size_t count_in_words(sd_symbols rows, sd_symbols text, sd_edits edits, size_t words)
{
    byte_row halves[2 * SD_BYTE_WORDS];
    column state[SD_BYTE_WORDS];
    SD_UNROLL
    for (size_t h = 0; h < 2 * words; h++) {
        size_t at = h * BYTE_ROW;
        halves[h] = h == 0 || rows.length > at
                        ? narrow_symbols(rows.data + at, rows.length - at, BYTE_ROW)
                        : halves[0];
        state[h / 2] = FIRST_COLUMN;
    }
    for (size_t j = 0; j < text.length; j++) {
        carry passed = NO_CARRY;
        SD_UNROLL
        for (size_t w = 0; w < words; w++) {
            uint64_t low = places_of(&halves[2 * w], text.data + j),
                     high = places_of(&halves[2 * w + 1], text.data + j);
            next_column(&state[w], low | high << BYTE_ROW, &passed, edits, 64);
        }
    }
    size_t cell = text.length;
    SD_UNROLL
    for (size_t w = 0; w < words; w++)
        cell = last_cell(state[w], sd_min(rows.length - SD_WORD_SYMBOLS * w, SD_WORD_SYMBOLS), cell,
                         edits);
    return cell;
}

SD_INLINE size_t count_edits_of(sd_symbols rows, sd_symbols text, sd_edits edits)
{
    return rows.length <= SD_WORD_SYMBOLS ? count_in_words(rows, text, edits, 1)
                                          : count_in_words(rows, text, edits, SD_BYTE_WORDS);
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
