/* lv, osa and dl with equal weights, and lcs with any: the recurrences of recurrence.h, one string
 * to a lane (Hyyrö, Fredriksson and Navarro, "Increased bit-parallelism for approximate and
 * multiple string matching", 2005).
 *
 * No score is kept. A cell of column j is j plus the rises and less the falls above it, and bits
 * past the end of a string never act on those before it. */
#include "kernels/lanes.h"

#include "kernels/recurrence.h"

/* The extra data has the bits that lie within each string, and then a word of zeros. */
SD_INLINE bool mark_strings(const sd_group *group, vec *within, int bits)
{
    set_low_bits(within, group->lengths, group->words, bits);
    memset(within + group->words * VECTORS, 0, VECTORS * sizeof(vec));
    return true;
}

static bool prepare(const sd_plan *plan, sd_group *group, sd_arena *arena)
{
    (void)plan;
    vec *within = take_vectors(arena, (group->words + 1) * VECTORS);
    group->extra = within;
    return within && WITH_BITS(group->bits, mark_strings, group, within);
}

SD_INLINE void run_vectors(const sd_sweep *sweep, column *state, size_t from, size_t to,
                           sd_edits edits, size_t words, int vectors, int bits)
{
    for (size_t j = from; j < to; j++) {
        const vec *matches = matches_at(sweep, j, words);
        carry passed[VECTORS];
        SD_UNROLL
        for (int v = 0; v < VECTORS; v++)
            passed[v] = NO_CARRY;
        for (size_t at = 0; at < words * VECTORS; at += VECTORS) {
            SD_UNROLL
            for (int v = 0; v < vectors; v++)
                next_column(&state[at + v], matches[at + v], &passed[v], edits, bits);
        }
    }
}

/* A few long strings fill only the first vectors. */
SD_INLINE void run_columns(const sd_sweep *sweep, column *state, size_t from, size_t to,
                           sd_edits edits, size_t words, int bits)
{
    const vec *within = sweep->group->extra;
    if (words > 1 && !any(within[1] | within[2] | within[3]))
        run_vectors(sweep, state, from, to, edits, words, 1, bits);
    else if (words > 1 && !any(within[2] | within[3]))
        run_vectors(sweep, state, from, to, edits, words, 2, bits);
    else
        run_vectors(sweep, state, from, to, edits, words, VECTORS, bits);
}

/* For vector v, the rises less the falls in all but the last `skipped` rows of each string. */
SD_INLINE vec climb(const sd_sweep *sweep, const column *state, int v, size_t skipped,
                    sd_edits edits, size_t words, int bits)
{
    const vec *within = (const vec *)sweep->group->extra + skipped / bits * VECTORS;
    int shift = (int)(skipped % bits);
    vec total = ZEROS;
    for (size_t w = 0; w < words && w + skipped / bits < words; w++) {
        size_t at = w * VECTORS + v;
        vec rows = shift_down(within[at], shift, bits);
        if (words > 1 && shift > 0)
            rows |= (vec)((vec_u32)within[at + VECTORS] << (bits - shift));
        vec fall = edits == SD_EDITS_LCS ? ~state[at].rise : state[at].fall;
        vec bytes = count_in_bytes(state[at].rise & rows) + count_in_bytes(~(fall & rows));
        total = add(total, subtract(sum_bytes(bytes, bits), splat(bits, bits), bits), bits);
    }
    return total;
}

/* Cells never fall along a diagonal, so the one that ends in the result bounds it from below. */
SD_INLINE bool all_above(const sd_sweep *sweep, const column *state, size_t j, size_t most,
                         sd_edits edits, size_t words, int bits)
{
    vec enough = splat(most + 1 - j, bits), within = ZEROS;
    SD_UNROLL
    for (int v = 0; v < VECTORS; v++) {
        vec height = climb(sweep, state, v, sweep->row.length - j, edits, words, bits);
        within |= greater(enough, height, bits);
    }
    return !any(within);
}

/* A lane that holds a small signed number. */
SD_INLINE int32_t signed_lane(const vec *vectors, size_t lane, int bits)
{
    uint64_t value = lane_of(vectors, lane, bits);
    return bits == 8 ? (int8_t)value : bits == 16 ? (int16_t)value : (int32_t)value;
}

SD_INLINE void put_results(const sd_sweep *sweep, const vec *heights, sd_edits edits, int bits)
{
    size_t lanes = VECTORS * LANES(bits);
    bool direct = counts_edits(sweep);
    int32_t widened[SD_MOST_LANES], *restrict out = direct ? sweep->out : widened;
    int32_t base = direct ? (int32_t)sweep->row.length : 0;
    for (size_t lane = 0; lane < lanes; lane++)
        out[lane] = base + signed_lane(heights, lane, bits);
    if (!direct)
        put_weighted_edits(sweep, lanes, widened, edits);
}

SD_INLINE bool sweep_words(const sd_sweep *sweep, column *state, sd_edits edits, size_t words,
                           int bits)
{
    SD_UNROLL
    for (size_t at = 0; at < words * VECTORS; at++)
        state[at] = FIRST_COLUMN;
    size_t length = sweep->row.length, done = 0;
    if (sweep->bound < INFINITY) {
        /* Unrelated strings gain about one edit a column. Look once, when they should be past. */
        size_t most =
            sd_floor_within(sweep->bound / sd_fmin(row_step(sweep), lane_step(sweep)), length);
        size_t look = most + most / 2 + 4;
        if (look + 4 < length && (words > 1 || look < SD_WORD_SYMBOLS)) {
            run_columns(sweep, state, 0, done = look, edits, words, bits);
            if (all_above(sweep, state, done, most, edits, words, bits))
                return false;
        }
    }
    run_columns(sweep, state, done, length, edits, words, bits);
    vec heights[VECTORS];
    SD_UNROLL
    for (int v = 0; v < VECTORS; v++)
        heights[v] = climb(sweep, state, v, 0, edits, words, bits);
    put_results(sweep, heights, edits, bits);
    return true;
}

SD_INLINE bool sweep_one_word(const sd_sweep *sweep, sd_edits edits, int bits)
{
    column state[VECTORS];
    return sweep_words(sweep, state, edits, 1, bits);
}

SD_INLINE bool sweep_edits(const sd_sweep *sweep, sd_edits edits)
{
    size_t words = sweep->group->words;
    if (words == 1)
        return WITH_BITS(sweep->group->bits, sweep_one_word, sweep, edits);
    column *state = sd_take_aligned(sweep->scratch, words * VECTORS, sizeof *state, sizeof(vec));
    return state && sweep_words(sweep, state, edits, words, SD_LONG_WORD_BITS);
}

static bool run(const sd_sweep *given)
{
    /* A copy, which stores to vectors cannot alias. */
    const sd_group group = *given->group;
    sd_sweep sweep = *given;
    sweep.group = &group;
    return WITH_EDITS(sweep.plan->edits, sweep_edits, &sweep);
}

static size_t lanes_a_pair(const sd_plan *plan, size_t longest)
{
    (void)plan, (void)longest;
    return VECTORS * LANES(SD_LONG_WORD_BITS) / 3;
}

const sd_kernel IN_TIER(sd_edit_bits) = {
    .layout = SD_LAYOUT_BITS,
    .longest_row = SIZE_MAX,
    .takes_pairs = true,
    .lanes_a_pair = lanes_a_pair,
    .lane_bits = bits_for_length,
    .prepare = prepare,
    .run = run,
    .run_slab = IN_TIER(sd_edit_slab),
    .positions_a_word = 7,
};

const sd_kernel IN_TIER(sd_dl_bits) = {
    .layout = SD_LAYOUT_BITS,
    .longest_row = SIZE_MAX,
    .takes_pairs = true,
    .lanes_a_pair = lanes_a_pair,
    .lane_bits = bits_for_length,
    .prepare = prepare,
    .run = run,
};
