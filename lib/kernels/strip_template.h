/* A strip of a long pair's table, in the blocks of Myers (1999). Each lane has STRIP_WORDS words
 * of rows, and works one tile of 64 columns behind the lane above it. So the lanes lie along an
 * anti-diagonal, and meet only between tiles, where each hands its last row to the next.
 *
 * Invariant: within a tile, each word of a lane works one column behind the word above it. So its
 * carry is ready from the step before, and the words of one step do not wait for each other.
 *
 * Include shuffle.h or scalar.h first, and define STRIP_WORDS. */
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

/* For each column of a tile, the strip's rows that match it. Every lane comes to use it. */
typedef struct tile_matches {
    const uint64_t *columns[TILE];
} tile_matches;

SD_INLINE void find_matches(const sd_strip *strip, size_t tile, tile_matches *out)
{
    const uint32_t *text = tile + 1 < strip->tiles ? strip->text + tile * TILE : strip->last_tile;
    const uint32_t *numbers = strip->numbers;
    const uint64_t *matches = strip->matches;
    SD_UNROLL_BY(4)
    for (size_t j = 0; j < TILE; j++)
        out->columns[j] = matches + (size_t)numbers[text[j]] * ALL_STRIP_WORDS;
}

SD_INLINE void gather_column(const tile_matches *const tiles[STRIP_LANES], size_t j,
                             vec match[STRIP_WORDS])
{
    const uint64_t *matches[STRIP_LANES];
    SD_UNROLL
    for (size_t lane = 0; lane < STRIP_LANES; lane++)
        matches[lane] = tiles[lane]->columns[j];
    gather(matches, STRIP_WORDS, match);
}

/* A tile's edges are shift registers. In a single one, each column would wait for the last. */
typedef struct carries {
    carry above;               /* the row above, which leaves at the bottom */
    carry passed[STRIP_WORDS]; /* by each word, in its latest column */
    carry below;               /* the last row, which enters at the top */
} carries;

SD_INLINE carry shift_out(carry *edge)
{
    carry first = {edge->no_rise & 1, edge->fall & 1, edge->swap & 1, edge->uneven & 1,
                   edge->matched & 1};
    *edge = (carry){edge->no_rise >> 1, edge->fall >> 1, edge->swap >> 1, edge->uneven >> 1,
                    edge->matched >> 1};
    return first;
}

SD_INLINE void shift_in(carry *edge, carry last, sd_edits edits)
{
    edge->fall = edge->fall >> 1 | last.fall << 63;
    edge->no_rise = edits == SD_EDITS_LCS ? edge->fall : edge->no_rise >> 1 | last.no_rise << 63;
    if (edits >= SD_EDITS_OSA)
        edge->swap = edge->swap >> 1 | last.swap << 63;
    if (edits == SD_EDITS_DL) {
        edge->uneven = edge->uneven >> 1 | last.uneven << 63;
        edge->matched = edge->matched >> 1 | last.matched << 63;
    }
}

/* Takes each word w from `first` up to `end` through column step - w. `matches` is a ring of the
 * latest columns. */
SD_INLINE void run_step(size_t step, size_t first, size_t end, vec matches[][STRIP_WORDS],
                        column state[STRIP_WORDS], carries *flow, sd_edits edits)
{
    SD_UNROLL
    for (size_t w = end; w-- > first;) {
        flow->passed[w] = w > 0 ? flow->passed[w - 1] : shift_out(&flow->above);
        next_column(&state[w], matches[(step - w) % STRIP_WORDS][w], &flow->passed[w], edits, 64);
    }
    if (end == STRIP_WORDS)
        shift_in(&flow->below, flow->passed[STRIP_WORDS - 1], edits);
}

/* Returns the last row of each lane's tile. */
SD_INLINE carry run_tiles(const tile_matches *const tiles[STRIP_LANES], column state[STRIP_WORDS],
                          carry above, sd_edits edits)
{
    vec matches[STRIP_WORDS][STRIP_WORDS];
    carries flow = {.above = above};
    SD_UNROLL
    for (size_t started = 1; started < STRIP_WORDS; started++) {
        gather_column(tiles, started - 1, matches[started - 1]);
        run_step(started - 1, 0, started, matches, state, &flow, edits);
    }
    for (size_t step = STRIP_WORDS - 1; step < TILE; step++) {
        gather_column(tiles, step, matches[step % STRIP_WORDS]);
        run_step(step, 0, STRIP_WORDS, matches, state, &flow, edits);
    }
    SD_UNROLL
    for (size_t finished = 1; finished < STRIP_WORDS; finished++)
        run_step(TILE - 1 + finished, finished, STRIP_WORDS, matches, state, &flow, edits);
    return flow.below;
}

/* Puts the lanes in `starting` at the left edge of the strip. */
SD_INLINE void start_lanes(column state[STRIP_WORDS], const vec rises[STRIP_WORDS], vec starting)
{
    SD_UNROLL
    for (size_t w = 0; w < STRIP_WORDS; w++)
        state[w] = (column){(state[w].rise & ~starting) | (rises[w] & starting),
                            state[w].fall & ~starting, state[w].level | starting,
                            state[w].matched & ~starting, state[w].open & ~starting};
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
    tile_matches recent[STRIP_LANES];
    carry edge = NO_CARRY;
    for (size_t lead = strip->first; lead + 1 < strip->end + STRIP_LANES; lead++) {
        if (lead < strip->first + STRIP_LANES) {
            for (size_t lane = 0; lane < STRIP_LANES; lane++)
                lanes[lane] = lead == strip->first + lane ? UINT64_MAX : 0;
            start_lanes(state, rises, vector_of(lanes));
        }
        find_matches(strip, lead, &recent[lead % STRIP_LANES]);
        /* A lane before its first tile or after its last computes something that is not used. */
        const tile_matches *tiles[STRIP_LANES];
        SD_UNROLL
        for (size_t lane = 0; lane < STRIP_LANES; lane++)
            tiles[lane] = &recent[(lead - sd_min(lane, lead - strip->first)) % STRIP_LANES];
        sd_edge above = strip->edges[sd_min(lead, strip->end - 1)];
        edge = (carry){push_lane(edge.no_rise, above.no_rise), push_lane(edge.fall, above.fall),
                       push_lane(edge.swap, above.swap), push_lane(edge.uneven, above.uneven),
                       push_lane(edge.matched, above.matched)};
        edge = run_tiles(tiles, state, edge, edits);
        if (lead + 1 >= strip->first + STRIP_LANES)
            strip->edges[lead + 1 - STRIP_LANES] =
                (sd_edge){last_lane(edge.no_rise), last_lane(edge.fall), last_lane(edge.swap),
                          last_lane(edge.uneven), last_lane(edge.matched)};
    }
}

static inline __attribute__((unused)) void run_strip(const sd_strip *strip)
{
    WITH_EDITS(strip->edits, run_strip_of, strip);
}

#endif
