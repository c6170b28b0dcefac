/* jw and jaro_winkler (Jaro, 1989; Winkler, 1990), one string to a lane and a bit to a symbol.
 *
 * Each symbol of the row takes the lowest bit that matches it, is free and lies in its window.
 * For one symbol that is a merge of two sorted lists, so it does not matter which string leads.
 * A second pass pairs the row's matched symbols with the taken bits, lowest first. */
#include "kernels/jaro_lanes.h"

enum { LONGEST_ROW = 4096 };

/* A lane's reach is the larger of its own and the row's. The extra data has its own, and then the
 * first window that follows from that. */
SD_INLINE bool mark_windows(const sd_group *group, vec *restrict extra, int bits)
{
    const int32_t *restrict lengths = group->lengths;
    int32_t widths[SD_MOST_LANES];
    for (size_t lane = 0; lane < VECTORS * LANES(bits); lane++) {
        int32_t reach = (int32_t)sd_jaro_reach((uint32_t)lengths[lane]);
        set_lane(extra, lane, (uint32_t)reach, bits);
        widths[lane] = reach + 1;
    }
    set_low_bits(extra + VECTORS, widths, group->words, bits);
    return true;
}

static bool prepare(const sd_plan *plan, sd_group *group, sd_arena *arena)
{
    (void)plan;
    vec *extra = take_vectors(arena, (group->words + 1) * VECTORS);
    group->extra = extra;
    return extra && WITH_BITS(group->bits, mark_windows, group, extra);
}

SD_INLINE vec lowest_bit(vec x, int bits)
{
    return x & subtract(ZEROS, x, bits);
}

/* Sets `taken`, and for each symbol of the row the lanes in which it found no match. */
SD_INLINE void match_symbols(const sd_sweep *sweep, size_t length, vec *window, vec *taken,
                             vec *missed, size_t words, int bits)
{
    const vec *reach = sweep->group->extra, *first_window = reach + VECTORS;
    size_t row_reach = sd_jaro_reach(sweep->row.length);
    SD_UNROLL
    for (size_t at = 0; at < words * VECTORS; at++) {
        size_t rows = sd_excess(row_reach + 1, at / VECTORS * bits);
        window[at] = first_window[at] | splat(sd_low_bits(rows), bits);
        taken[at] = ZEROS;
    }
    for (size_t j = 0; j < length; j++) {
        const vec *matches = matches_at(sweep, j, words);
        /* The window grows until its low edge starts to move. */
        vec position = splat(j < row_reach ? UINT64_MAX : sd_min(j, words * bits), bits);
        SD_UNROLL
        for (int v = 0; v < VECTORS; v++) {
            vec seeking = ONES, entering = greater(reach[v], position, bits);
            for (size_t at = v; at < words * VECTORS; at += VECTORS) {
                vec candidates = ~taken[at] & matches[at] & window[at] & seeking;
                taken[at] |= lowest_bit(candidates, bits);
                seeking &= equal(candidates, ZEROS, bits);
                vec leaving = greater(ZEROS, window[at], bits);
                window[at] = subtract(add(window[at], window[at], bits), entering, bits);
                entering = leaving;
            }
            missed[j * VECTORS + v] = seeking;
        }
    }
}

/* Uses up `taken`, and sets the bits of it whose symbol is not the row's in the same place. */
SD_INLINE void find_misplaced(const sd_sweep *sweep, size_t length, vec *taken, vec *misplaced,
                              const vec *missed, size_t words, int bits)
{
    SD_UNROLL
    for (size_t at = 0; at < words * VECTORS; at++)
        misplaced[at] = ZEROS;
    for (size_t j = 0; j < length; j++) {
        const vec *matches = matches_at(sweep, j, words);
        SD_UNROLL
        for (int v = 0; v < VECTORS; v++) {
            vec settled = missed[j * VECTORS + v];
            for (size_t at = v; at < words * VECTORS; at += VECTORS) {
                vec next = ~settled & lowest_bit(taken[at], bits);
                settled |= ~equal(taken[at], ZEROS, bits);
                taken[at] ^= next;
                misplaced[at] |= ~matches[at] & next;
            }
        }
    }
}

SD_INLINE void count_words(const vec *sets, vec *counts, size_t words, int bits)
{
    SD_UNROLL
    for (int v = 0; v < VECTORS; v++) {
        counts[v] = ZEROS;
        for (size_t at = v; at < words * VECTORS; at += VECTORS)
            counts[v] = add(counts[v], count_bits(sets[at], bits), bits);
    }
}

SD_INLINE void count_prefixes(const sd_sweep *sweep, vec *counts, size_t words, int bits)
{
    SD_UNROLL
    for (int v = 0; v < VECTORS; v++) {
        vec agreeing = ONES, count = ZEROS;
        for (size_t j = 0; j < sd_min(sweep->row.length, SD_JARO_PREFIX); j++) {
            vec bit = splat(1U << j, bits);
            agreeing &= equal(matches_at(sweep, j, words)[v] & bit, bit, bits);
            count = subtract(count, agreeing, bits);
        }
        counts[v] = count;
    }
}

/* `memory` has two vectors for each one in a row of the group. */
SD_INLINE bool sweep_words(const sd_sweep *sweep, vec *memory, lane_counts *counts, size_t words,
                           int bits)
{
    size_t length = length_in_reach(sweep);
    vec *missed = take_vectors(sweep->scratch, length * VECTORS), *taken = memory + words * VECTORS;
    if (!missed)
        return false;
    vec matches[VECTORS], misplaced[VECTORS], prefix[VECTORS];
    match_symbols(sweep, length, memory, taken, missed, words, bits);
    count_words(taken, matches, words, bits);
    find_misplaced(sweep, length, taken, memory, missed, words, bits);
    count_words(memory, misplaced, words, bits);
    count_prefixes(sweep, prefix, words, bits);
    for (size_t lane = 0; lane < VECTORS * LANES(bits); lane++) {
        counts->matches[lane] = (int32_t)lane_of(matches, lane, bits);
        counts->misplaced[lane] = (int32_t)lane_of(misplaced, lane, bits);
        counts->prefix[lane] = (int32_t)lane_of(prefix, lane, bits);
    }
    return true;
}

SD_INLINE bool sweep_one_word(const sd_sweep *sweep, lane_counts *counts, int bits)
{
    vec memory[2 * VECTORS];
    return sweep_words(sweep, memory, counts, 1, bits);
}

static bool run(const sd_sweep *given)
{
    /* A copy, which stores to vectors cannot alias. */
    const sd_group group = *given->group;
    sd_sweep sweep = *given;
    sweep.group = &group;
    lane_counts counts;
    bool counted;
    if (group.words == 1) {
        counted = WITH_BITS(group.bits, sweep_one_word, &sweep, &counts);
    } else {
        vec *memory = take_vectors(sweep.scratch, 2 * group.words * VECTORS);
        counted = memory && sweep_words(&sweep, memory, &counts, group.words, SD_LONG_WORD_BITS);
    }
    if (counted)
        put_distances(given, &counts);
    return counted;
}

/* A pair by itself takes linear time, which soon wins. */
static int lane_bits(const sd_plan *plan, size_t longest)
{
    enum { LONGEST = 384 };
    return longest <= LONGEST ? bits_for_length(plan, longest) : 0;
}

static size_t lanes_a_pair(const sd_plan *plan, size_t longest)
{
    (void)plan, (void)longest;
    return 3;
}

const sd_kernel IN_TIER(sd_jaro) = {
    .lanes_a_pair = lanes_a_pair,
    .layout = SD_LAYOUT_BITS,
    .longest_row = LONGEST_ROW,
    .always_real = true,
    .takes_pairs = true,
    .lane_bits = lane_bits,
    .prepare = prepare,
    .run = run,
    .run_slab = IN_TIER(sd_jaro_slab),
    .positions_a_word = 11,
};
