/* jw and jaro_winkler, one string to a bit, in the two passes of jaro.c. In each, a symbol of the
 * row goes down the positions and takes the first that is open to it.
 *
 * Invariant: a position is open until a symbol has taken it, and a symbol seeks until it has taken
 * one. Matches that are paired in order lie no further apart than the reach, so both passes keep to
 * the same band. */
#include "kernels/jaro_lanes.h"
#include "kernels/slab.h"

#define ALL(x, y, z) ((x) & (y) & (z))
#define UNLESS_BOTH(x, y, z) ((x) & ~((y) & (z)))

typedef struct passes {
    const sd_sweep *sweep;
    size_t length, reach;
    const vec *near; /* by position less symbol: the lanes in which so far apart is within reach */
    vec *open;       /* by position */
    vec *flags;      /* by symbol: it found no match; after the second pass, it is misplaced */
} passes;

SD_INLINE void run_strip(const passes *p, size_t j, bool second, size_t height)
{
    const vec *matches[TALLEST_STRIP];
    vec seeking[TALLEST_STRIP], agrees[TALLEST_STRIP], *restrict open = p->open;
    SD_UNROLL
    for (size_t r = 0; r < height; r++) {
        matches[r] = places_in_slab(p->sweep, j + r);
        seeking[r] = second ? ~p->flags[j + r] : ONES;
        agrees[r] = ONES;
    }
    const vec *near = p->near - j;
    size_t end = sd_min(j + height + p->reach, p->sweep->group->longest);
    for (size_t i = sd_excess(j, p->reach); i < end; i++) {
        vec is_open = open[i];
        SD_UNROLL
        for (size_t r = 0; r < height; r++) {
            vec wanting = seeking[r];
            if (second) {
                agrees[r] = LOGIC(IF_ELSE, wanting, matches[r][i], agrees[r]);
                seeking[r] &= ~is_open;
            } else {
                wanting = LOGIC(ALL, matches[r][i], wanting, (near - r)[i]);
                seeking[r] = LOGIC(UNLESS_BOTH, seeking[r], wanting, is_open);
            }
            is_open &= ~wanting;
        }
        open[i] = is_open;
    }
    SD_UNROLL
    for (size_t r = 0; r < height; r++)
        p->flags[j + r] = second ? ~agrees[r] : seeking[r];
}

SD_INLINE void run_pass(const passes *p, bool second)
{
    const size_t tallest = VECTOR_BYTES == 64 ? 8 : 6;
    for (size_t j = 0, height; j < p->length; j += height) {
        height = strip_height(p->length - j, tallest);
        WITH_HEIGHT(height, tallest, run_strip, p, j, second);
    }
}

/* Counts the vectors that have each lane. There is room after them to fill up to four. */
SD_INLINE void count_flags(vec *flags, size_t count, size_t lanes, int32_t *restrict totals)
{
    _Static_assert((int)SD_LONGEST_IN_SLAB <= (int)MOST_COUNTED, "no string has too many matches");
    for (size_t k = 0; k < 3; k++)
        flags[count + k] = ZEROS;
    counter sum = {0};
    for (size_t i = 0; i < count; i += 4)
        count_four(&sum, 0, (vec[]){flags[i], flags[i + 1], flags[i + 2], flags[i + 3]});
    const uint8_t *counts = as_bytes(&sum);
    for (size_t lane = 0; lane < lanes; lane++)
        totals[lane] = counts[lane];
}

/* A pair's reach follows from the longer of its strings. */
static const vec *mark_near(const sd_sweep *sweep, size_t reach)
{
    size_t furthest = reach + TALLEST_STRIP, row_reach = sd_jaro_reach(sweep->row.length);
    vec *near = take_vectors(sweep->scratch, 2 * furthest + 1);
    const vec *within = sweep->group->extra;
    for (size_t apart = 0; near && apart <= furthest; apart++)
        near[furthest + apart] = near[furthest - apart] = apart <= row_reach ? ONES
                                                          : apart <= reach   ? within[2 * apart + 1]
                                                                             : ZEROS;
    return near ? near + furthest : NULL;
}

bool IN_TIER(sd_jaro_slab)(const sd_sweep *sweep)
{
    size_t longest = sweep->group->longest, length = length_in_reach(sweep),
           reach = widest_reach(sweep);
    passes p = {sweep,
                length,
                reach,
                mark_near(sweep, reach),
                take_vectors(sweep->scratch, longest + SD_SLAB_PADDING),
                take_vectors(sweep->scratch, length + SD_SLAB_PADDING)};
    if (!p.near || !p.open || !p.flags)
        return false;
    lane_counts counts;
    for (size_t i = 0; i < longest; i++)
        p.open[i] = ONES;
    run_pass(&p, false);
    for (size_t i = 0; i < longest; i++)
        p.open[i] = ~p.open[i];
    count_flags(p.open, longest, lanes_of(sweep), counts.matches);
    run_pass(&p, true);
    count_flags(p.flags, length, lanes_of(sweep), counts.misplaced);

    size_t prefix = sd_min(sd_min(length, longest), SD_JARO_PREFIX);
    for (size_t j = 0; j < prefix; j++)
        p.flags[j] = places_in_slab(sweep, j)[j] & (j > 0 ? p.flags[j - 1] : ONES);
    count_flags(p.flags, prefix, lanes_of(sweep), counts.prefix);
    put_distances(sweep, &counts);
    return true;
}
