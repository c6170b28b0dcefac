/* Siderite's Sift3 and Sift4 ("Super Fast and Accurate string distance algorithm"), one string to
 * a lane.
 *
 * Invariant: all three versions can be written with one clock c that goes up by 1, and a step
 * (u, v) that puts the cursors at (c + u, c + v). Looking ahead starts at (c, c), and so is the
 * same comparisons in every lane. Past its end a string matches nothing. */
#include "kernels/lanes.h"

enum { LARGEST_OFFSET = 64 };

typedef struct step {
    vec u, v;
} step;

typedef struct strings {
    const vec *a, *b; /* padded so that looking ahead stays inside */
    size_t ticks;     /* of the clock, until one string has ended in every lane */
    size_t offset;
} strings;

/* An offset of 0 acts as 1: the one comparison that this adds has just failed or changes nothing.
 */
static size_t offset_of(const sd_plan *plan)
{
    return sd_max((size_t)plan->options.offset, 1);
}

static int lane_bits(const sd_plan *plan, size_t longest)
{
    if (offset_of(plan) > LARGEST_OFFSET || longest > SD_LONGEST_IN_LANES)
        return 0;
    return longest + 2 * offset_of(plan) <= INT8_MAX ? 8 : 16;
}

SD_INLINE bool read_strings(const sd_sweep *sweep, strings *text, int bits)
{
    size_t longest = sweep->group->longest, length = sweep->row.length;
    text->offset = sd_min(offset_of(sweep->plan), sd_max(sd_max(longest, length), 1));
    text->ticks = sd_min(longest, length);
    size_t padded = text->ticks + text->offset;
    vec *row = take_vectors(sweep->scratch, 2 * padded);
    if (!row)
        return false;
    vec *lanes = row + padded;
    for (size_t c = 0; c < padded; c++) {
        row[c] = c < length ? row_at(sweep, c, bits) : ZEROS;
        lanes[c] = c < longest ? ((const vec *)sweep->group->data)[c] : ONES;
    }
    text->a = sweep->row_is_a ? row : lanes;
    text->b = sweep->row_is_a ? lanes : row;
    return true;
}

typedef struct sighting {
    vec matched; /* the symbols at the cursors are equal */
    vec hit;     /* looking ahead found something */
    step found;  /* where; (0, 0) if it did not */
} sighting;

/* A hit at k has the rank offset - k, so that the first hit is the highest. */
SD_INLINE sighting look(const strings *text, size_t c, step at, int bits)
{
    const vec *a = text->a + c, *b = text->b + c;
    vec top = splat(text->offset, bits), rank = top;
    vec rank_of_u = subtract(top, at.u, bits), rank_of_v = subtract(top, at.v, bits);
    vec level = equal(a[0], b[0], bits);
    vec best_a = level & top, best_b = ZEROS, matched = level & equal(at.u | at.v, ZEROS, bits);
    for (size_t k = 1; k < text->offset; k++) {
        rank = add(rank, ONES, bits);
        vec in_a = equal(a[k], b[0], bits) & rank, in_b = equal(a[0], b[k], bits) & rank;
        matched |= equal(in_a, rank_of_u, bits) | equal(in_b, rank_of_v, bits);
        best_a = larger(best_a, in_a, bits);
        best_b = larger(best_b, in_b, bits);
    }
    vec best = larger(best_a, best_b, bits), hit = greater(best, ZEROS, bits);
    vec k = hit & subtract(top, best, bits), along_b = greater(best_b, best_a, bits);
    return (sighting){matched, hit, {~along_b & k, along_b & k}};
}

SD_INLINE step keep_or_take(step at, sighting seen)
{
    return (step){choose(seen.matched, at.u, seen.found.u),
                  choose(seen.matched, at.v, seen.found.v)};
}

SD_INLINE vec count_where(vec count, vec condition, int bits)
{
    return subtract(count, condition, bits);
}

/* Counts in halves. Unlike Sift4, it ends when a step leads past the end of a string. */
SD_INLINE bool sweep_sift3(const sd_sweep *sweep, const strings *text, int bits)
{
    const int32_t *restrict lengths = sweep->group->lengths;
    vec in_lane, in_row = splat(sd_min(sweep->row.length, text->ticks + text->offset), bits);
    for (size_t lane = 0; lane < LANES(bits); lane++)
        set_lane(&in_lane, lane, (uint64_t)lengths[lane], bits);
    vec left_in_a = sweep->row_is_a ? in_row : in_lane,
        left_in_b = sweep->row_is_a ? in_lane : in_row;
    vec count = ZEROS, running = ONES;
    step at = {ZEROS, ZEROS};
    for (size_t c = 0; c < text->ticks; c++) {
        running &= greater(left_in_a, at.u, bits) & greater(left_in_b, at.v, bits);
        sighting seen = look(text, c, at, bits);
        count = count_where(count, running & seen.matched, bits);
        at = keep_or_take(at, seen);
        left_in_a = add(left_in_a, ONES, bits);
        left_in_b = add(left_in_b, ONES, bits);
    }
    int32_t halves[SD_MOST_LANES], length = (int32_t)sweep->row.length;
    for (size_t lane = 0; lane < LANES(bits); lane++) {
        int32_t both = lengths[lane] + length;
        halves[lane] = length == 0 || lengths[lane] == 0
                           ? 2 * both
                           : both - 2 * (int32_t)lane_of(&count, lane, bits);
    }
    put_steps(sweep, LANES(bits), halves);
    return true;
}

SD_INLINE bool put_sift4(const sd_sweep *sweep, vec count, vec crossings, int bits)
{
    const int32_t *restrict lengths = sweep->group->lengths;
    int32_t unmatched[SD_MOST_LANES], crossed[SD_MOST_LANES], length = (int32_t)sweep->row.length;
    for (size_t lane = 0; lane < LANES(bits); lane++) {
        int32_t longer = lengths[lane] > length ? lengths[lane] : length;
        unmatched[lane] = longer - (int32_t)lane_of(&count, lane, bits);
        crossed[lane] = (int32_t)lane_of(&crossings, lane, bits);
    }
    const sd_weights *steps = &sweep->plan->steps;
    put_sums(sweep, LANES(bits), unmatched, steps->substitution, crossed, steps->transposition);
    return true;
}

/* A mismatch levels the cursors at the larger one, so the lane waits for the clock to get there. */
SD_INLINE bool sweep_sift4_simple(const sd_sweep *sweep, const strings *text, int bits)
{
    vec count = ZEROS, wait = ZEROS;
    step at = {ZEROS, ZEROS};
    for (size_t c = 0; c < text->ticks; c++) {
        sighting seen = look(text, c, at, bits);
        seen.matched &= equal(wait, ZEROS, bits);
        wait |= ~seen.matched & (at.u | at.v);
        vec ready = equal(wait, ZEROS, bits);
        count = count_where(count, seen.matched | (ready & seen.hit), bits);
        seen.found = (step){ready & seen.found.u, ready & seen.found.v};
        at = keep_or_take(at, seen);
        wait = add(wait, ~ready, bits);
    }
    return put_sift4(sweep, count, ZEROS, bits);
}

/* The match at one tick of the clock: its cursors, or (c, c), which nothing later crosses. */
typedef struct record {
    vec i, j, gap, marked;
} record;

/* A hit is a match at the same tick. Only the last offset - 1 matches can still be crossed. */
SD_INLINE bool sweep_sift4(const sd_sweep *sweep, const strings *text, int bits)
{
    record *records = sd_take_aligned(sweep->scratch, text->ticks, sizeof *records, sizeof(vec));
    if (!records)
        return false;
    vec count = ZEROS, crossings = ZEROS, clock = ZEROS;
    step at = {ZEROS, ZEROS};
    for (size_t c = 0; c < text->ticks; c++) {
        sighting seen = look(text, c, at, bits);
        at = keep_or_take(at, seen);
        record match = {add(clock, at.u, bits), add(clock, at.v, bits), at.u | at.v, ZEROS};
        vec uncrossed = seen.hit;
        for (record *old = records + sd_excess(c + 1, text->offset); old < records + c; old++) {
            vec past = greater(match.i, old->i, bits) & greater(match.j, old->j, bits);
            vec crossed = ~past & uncrossed, old_is_wider = greater(old->gap, match.gap, bits);
            vec marks_old = crossed & old_is_wider;
            match.marked |= crossed ^ marks_old;
            crossings = count_where(crossings, ~old->marked & marks_old, bits);
            old->marked |= marks_old;
            uncrossed &= past;
        }
        records[c] = match;
        crossings = count_where(crossings, match.marked, bits);
        count = count_where(count, seen.hit, bits);
        clock = subtract(clock, ONES, bits);
    }
    return put_sift4(sweep, count, crossings, bits);
}

SD_INLINE bool sweep_sift(const sd_sweep *sweep, int bits)
{
    strings text;
    if (!read_strings(sweep, &text, bits))
        return false;
    switch (sweep->plan->kernel) {
    case SD_KERNEL_SIFT3:
        return sweep_sift3(sweep, &text, bits);
    case SD_KERNEL_SIFT4_SIMPLE:
        return sweep_sift4_simple(sweep, &text, bits);
    default:
        return sweep_sift4(sweep, &text, bits);
    }
}

static bool run(const sd_sweep *sweep)
{
    int bits = sweep->group->bits;
    return bits == 8    ? sweep_sift(sweep, 8)
           : bits == 16 ? sweep_sift(sweep, 16)
                        : sweep_sift(sweep, 32);
}

const sd_kernel IN_TIER(sd_sift) = {
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = SD_LONGEST_BUFFERED_ROW,
    .takes_pairs = true,
    .lane_bits = lane_bits,
    .run = run,
};
