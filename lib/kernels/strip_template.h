/* A strip of a long pair's table, in the blocks of Myers (1999). Each lane has STRIP_WORDS words
 * of rows, and works one tile of 64 columns behind the lane above it. So the lanes lie along an
 * anti-diagonal, and meet only between tiles, where each hands its last row to the next.
 *
 * Include vector.h or scalar.h first, and define STRIP_WORDS. */
#ifndef SD_KERNELS_STRIP_TEMPLATE_H
#define SD_KERNELS_STRIP_TEMPLATE_H

#include <string.h>

#include "kernels/recurrence.h"

enum { TILE = 64, STRIP_LANES = LANES(64), ALL_STRIP_WORDS = STRIP_LANES * STRIP_WORDS };

SD_INLINE vec vector_of(const uint64_t lanes[STRIP_LANES])
{
    vec vector;
    memcpy(&vector, lanes, sizeof vector);
    return vector;
}

/* A tile's edge is a shift register: the row above leaves at the bottom as the last row enters at
 * the top. */
SD_INLINE void run_tiles(const sd_strip *strip, const uint32_t *const text[STRIP_LANES],
                         column state[STRIP_WORDS], carry *edge, sd_edits edits)
{
    const uint64_t *all_matches = strip->matches;
    const uint32_t *numbers = strip->numbers;
    for (size_t j = 0; j < TILE; j++) {
        const uint64_t *matches[STRIP_LANES];
        SD_UNROLL
        for (size_t lane = 0; lane < STRIP_LANES; lane++)
            matches[lane] = all_matches + (size_t)numbers[text[lane][j]] * ALL_STRIP_WORDS;
        vec match[STRIP_WORDS];
        gather(matches, STRIP_WORDS, match);
        carry passed = {edge->no_rise & 1, edge->fall & 1, edge->swap & 1};
        SD_UNROLL
        for (size_t w = 0; w < STRIP_WORDS; w++)
            next_column(&state[w], match[w], &passed, edits, 64);
        edge->fall = edge->fall >> 1 | passed.fall << 63;
        if (edits != SD_EDITS_LCS)
            edge->no_rise = edge->no_rise >> 1 | passed.no_rise << 63;
        if (edits == SD_EDITS_OSA)
            edge->swap = edge->swap >> 1 | passed.swap << 63;
    }
    if (edits == SD_EDITS_LCS)
        edge->no_rise = edge->fall;
}

/* Puts the lanes in `starting` at the left edge of the strip. */
SD_INLINE void start_lanes(column state[STRIP_WORDS], const vec rises[STRIP_WORDS], vec starting)
{
    SD_UNROLL
    for (size_t w = 0; w < STRIP_WORDS; w++)
        state[w] =
            (column){(state[w].rise & ~starting) | (rises[w] & starting), state[w].fall & ~starting,
                     state[w].level | starting, state[w].matched & ~starting};
}

SD_INLINE void run_strip_of(const sd_strip *strip, sd_edits edits)
{
    column state[STRIP_WORDS];
    vec rises[STRIP_WORDS];
    uint64_t lanes[STRIP_LANES];
    for (size_t w = 0; w < STRIP_WORDS; w++) {
        /* A row of padding matches nothing, and copies the row above it. */
        size_t padding = edits == SD_EDITS_LCS ? 0 : strip->padding;
        for (size_t lane = 0; lane < STRIP_LANES; lane++)
            lanes[lane] = ~sd_low_bits(sd_excess(padding, (lane * STRIP_WORDS + w) * 64));
        rises[w] = vector_of(lanes);
        state[w] = FIRST_COLUMN;
    }
    carry edge = NO_CARRY;
    for (size_t lead = strip->first; lead + 1 < strip->end + STRIP_LANES; lead++) {
        if (lead < strip->first + STRIP_LANES) {
            for (size_t lane = 0; lane < STRIP_LANES; lane++)
                lanes[lane] = lead == strip->first + lane ? UINT64_MAX : 0;
            start_lanes(state, rises, vector_of(lanes));
        }
        /* A lane before its first tile or after its last computes something that is not used. */
        const uint32_t *text[STRIP_LANES];
        SD_UNROLL
        for (size_t lane = 0; lane < STRIP_LANES; lane++)
            text[lane] = lead - lane < strip->tiles - 1 ? strip->text + (lead - lane) * TILE
                                                        : strip->last_tile;
        sd_edge above = strip->edges[sd_min(lead, strip->end - 1)];
        edge = (carry){push_lane(edge.no_rise, above.no_rise), push_lane(edge.fall, above.fall),
                       push_lane(edge.swap, above.swap)};
        run_tiles(strip, text, state, &edge, edits);
        if (lead + 1 >= strip->first + STRIP_LANES)
            strip->edges[lead + 1 - STRIP_LANES] =
                (sd_edge){last_lane(edge.no_rise), last_lane(edge.fall), last_lane(edge.swap)};
    }
}

static inline __attribute__((unused)) void run_strip(const sd_strip *strip)
{
    if (strip->edits == SD_EDITS_LCS)
        run_strip_of(strip, SD_EDITS_LCS);
    else if (strip->edits == SD_EDITS_OSA)
        run_strip_of(strip, SD_EDITS_OSA);
    else
        run_strip_of(strip, SD_EDITS_LV);
}

#endif
