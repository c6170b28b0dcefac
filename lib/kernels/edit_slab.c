/* lv and osa with equal weights, and lcs with any, one string to a bit: each operation works on the
 * same cell of the tables of all strings in a slab. The differences between cells are those of
 * recurrence.h, in a code that takes four operations of three inputs for lv, six for osa and two
 * for lcs. Only the band of Ukkonen (1985) is computed.
 *
 * Invariant: `downs` has the differences down the latest column. Outside the band the table is
 * taken to rise away from it, so each cell is the cost of some path, and exact within the bound. */
#include "kernels/slab.h"

/* A cell less the one above it, which is a position earlier in the lane's string. For lcs it is 1
 * or -1, and only `rises` is used. */
typedef struct down {
    vec flat; /* it is 0 */
    union {
        vec falls; /* it is -1, unless it is flat */
        vec rises;
    };
    vec dear; /* osa: the cell is more than the one above and to the left */
} down;

/* A cell less the one to its left, which is a symbol earlier in the row. For lcs only `falls` is
 * used. */
typedef struct across {
    vec flat;
    union {
        vec rises;
        vec falls;
    };
    vec swap; /* osa: the first half of a transposition that pays */
} across;

#define IS_FREE(match, flat, falls) ((match) | (~(flat) & (falls)))
#define IS_FLAT(free, flat, rises) ((~(free) & ((flat) | (rises))) ^ (flat))
#define EITHER_UNLESS(x, y, z) (((x) | (y)) & ~(z))
#define OR_BOTH(x, y, z) ((x) | ((y) & (z)))
#define DIFFER_AND(x, y, z) (((x) ^ (y)) & (z))
#define STILL_RISES(match, rose, falls) ((~(match) & (rose)) | (falls))
#define NEITHER_AND(x, y, z) (~((x) | (y)) & (z))

/* From the differences into a cell to those out of it. Around it they add up to an even number, and
 * a difference down that is not flat falls just where the one across rose. */
SD_INLINE void next_cell(down *d, across *a, vec match)
{
    vec flat = LOGIC(IS_FLAT, LOGIC(IS_FREE, match, d->flat, d->falls), a->flat, a->rises);
    vec falls = a->rises;
    d->dear = flat ^ a->flat;
    a->flat = LOGIC(PARITY, a->flat, flat, d->flat);
    a->rises = LOGIC(EITHER_UNLESS, d->flat, d->falls, a->flat);
    d->flat = flat;
    d->falls = falls;
}

/* The two differences either pass through the cell, or both turn round. */
SD_INLINE void next_lcs_cell(down *d, across *a, vec match)
{
    vec rises = LOGIC(STILL_RISES, match, d->rises, a->falls);
    a->falls = LOGIC(PARITY, a->falls, d->rises, rises);
    d->rises = rises;
}

typedef struct strip {
    const vec *matches[TALLEST_STRIP];
    const vec *before; /* osa: the matches of the symbol before the strip */
    across state[TALLEST_STRIP];
} strip;

SD_INLINE void next_position(strip *s, down *restrict downs, size_t i, sd_edits edits,
                             size_t height)
{
    down d = downs[i];
    /* The last cell was dear where just one of these two is flat. From the strip before, only that
     * difference is kept. */
    vec last_match = s->before[i], flat_across = d.dear, flat_down = ZEROS;
    SD_UNROLL
    for (size_t r = 0; r < height; r++) {
        vec match = s->matches[r][i];
        across *a = &s->state[r];
        if (edits == SD_EDITS_LCS) {
            next_lcs_cell(&d, a, match);
        } else if (edits == SD_EDITS_LV) {
            next_cell(&d, a, match);
        } else {
            vec free = LOGIC(OR_BOTH, match, a->swap, last_match);
            a->swap = LOGIC(DIFFER_AND, flat_across, flat_down, match);
            flat_across = a->flat;
            next_cell(&d, a, free);
            flat_down = d.flat;
            last_match = match;
        }
    }
    downs[i].falls = d.falls;
    if (edits != SD_EDITS_LCS)
        downs[i].flat = d.flat;
    if (edits == SD_EDITS_OSA)
        downs[i].dear = d.dear;
}

typedef struct range {
    size_t first, end;
} range;

/* Takes the positions through the row's symbols from `j` on. */
SD_INLINE void run_strip(const sd_sweep *sweep, down *downs, size_t j, range positions,
                         sd_edits edits, size_t height)
{
    strip s;
    s.before = places_in_slab(sweep, sd_excess(j, 1));
    SD_UNROLL
    for (size_t r = 0; r < height; r++) {
        s.matches[r] = places_in_slab(sweep, j + r);
        s.state[r] = (across){ZEROS, {edits == SD_EDITS_LCS ? ZEROS : ONES}, ZEROS};
    }
    for (size_t i = positions.first; i < positions.end; i++)
        next_position(&s, downs, i, edits, height);
}

/* How far a path can stray to one side of the main diagonal, if it ends `gap` to that side, and has
 * at most `most` edits. */
SD_INLINE size_t stray(ptrdiff_t gap, size_t most)
{
    return sd_min((size_t)(gap > -(ptrdiff_t)most ? (ptrdiff_t)most + gap : 0) / 2, most);
}

SD_INLINE size_t most_edits(const sd_sweep *sweep, size_t length, sd_edits edits)
{
    size_t possible =
        edits == SD_EDITS_LCS ? sweep->row.length + length : sd_max(sweep->row.length, length);
    if (sweep->bound == INFINITY)
        return possible;
    return sd_floor_within(sweep->bound / sd_fmin(row_step(sweep), lane_step(sweep)), possible);
}

SD_INLINE void run_band(const sd_sweep *sweep, down *downs, sd_edits edits)
{
    size_t length = sweep->row.length, shortest = sweep->group->shortest,
           longest = sweep->group->longest;
    /* A transposition looks at the position above. */
    size_t above = stray((ptrdiff_t)(length - shortest), most_edits(sweep, shortest, edits)) +
                   (edits == SD_EDITS_OSA);
    size_t below = stray((ptrdiff_t)(longest - length), most_edits(sweep, longest, edits));
    /* A strip's state must stay in registers. */
    const size_t tallest = VECTOR_BYTES == 64 || edits == SD_EDITS_LCS ? 8
                           : edits == SD_EDITS_LV                      ? 4
                                                                       : 3;
    for (size_t j = 0, height; j < length && j < longest + above; j += height) {
        height = strip_height(length - j, tallest);
        range positions = {sd_excess(j, above), sd_min(j + height + below, longest)};
        WITH_HEIGHT(height, tallest, run_strip, sweep, downs, j, positions, edits);
    }
}

/* For each lane, the sum over these positions of 1 more than the difference down; for lcs, half
 * that. It reads on to a multiple of 4, so the range must end at one or in the padding of `within`.
 */
SD_INLINE counter add_up(const down *downs, const vec *within, range positions, sd_edits edits)
{
    counter sum = {0};
    for (size_t i = positions.first; i < positions.end; i += 4) {
        vec flats[4], rises[4];
        SD_UNROLL
        for (size_t k = 0; k < 4; k++) {
            down d = downs[i + k];
            flats[k] = d.flat & within[i + k];
            rises[k] = edits == SD_EDITS_LCS ? d.rises & within[i + k]
                                             : LOGIC(NEITHER_AND, d.flat, d.falls, within[i + k]);
        }
        if (edits == SD_EDITS_LCS) {
            count_four(&sum, 0, rises);
            continue;
        }
        /* A flat counts 1 and a rise 2. Their carries meet at bit 3, and ripple on just once. */
        halve_four(&sum, 0, flats);
        halve_four(&sum, 1, rises);
        vec carry = add_two(&sum.bits[1], flats[0], flats[1]);
        vec more = add_two(&sum.bits[2], rises[0], rises[1]);
        vec last = carry & sum.bits[2];
        sum.bits[2] ^= carry;
        count_two(&sum, 3, more, last);
    }
    return sum;
}

SD_INLINE void start_heights(const uint8_t *restrict sums, size_t lanes, int32_t scale,
                             int32_t base, const int32_t *restrict lengths,
                             int32_t *restrict heights)
{
    for (size_t lane = 0; lane < lanes; lane++)
        heights[lane] = base + scale * sums[lane] - lengths[lane];
}

SD_INLINE void raise_heights(const uint8_t *restrict sums, size_t lanes, int32_t scale,
                             int32_t *restrict heights)
{
    for (size_t lane = 0; lane < lanes; lane++)
        heights[lane] += scale * sums[lane];
}

SD_INLINE void sweep_edits(const sd_sweep *sweep, down *downs, sd_edits edits)
{
    enum { POSITIONS_A_COUNT = MOST_COUNTED / 2 / 4 * 4 };
    const sd_group *group = sweep->group;
    size_t longest = group->longest;
    for (size_t i = 0; i < (longest + 3) / 4 * 4; i++) {
        downs[i].falls = edits == SD_EDITS_LCS ? ONES : ZEROS;
        if (edits != SD_EDITS_LCS)
            downs[i].flat = ZEROS;
        if (edits == SD_EDITS_OSA)
            downs[i].dear = ZEROS;
    }
    run_band(sweep, downs, edits);
    int32_t heights[SLAB_LANES];
    bool direct = counts_edits(sweep);
    int32_t *out = direct ? sweep->out : heights, scale = edits == SD_EDITS_LCS ? 2 : 1;
    counter sum =
        add_up(downs, group->extra, (range){0, sd_min(POSITIONS_A_COUNT, longest)}, edits);
    start_heights(as_bytes(&sum), lanes_of(sweep), scale, direct ? (int32_t)sweep->row.length : 0,
                  group->lengths, out);
    for (size_t i = POSITIONS_A_COUNT; i < longest; i += POSITIONS_A_COUNT) {
        sum =
            add_up(downs, group->extra, (range){i, sd_min(i + POSITIONS_A_COUNT, longest)}, edits);
        raise_heights(as_bytes(&sum), lanes_of(sweep), scale, out);
    }
    if (!direct)
        put_weighted_edits(sweep, lanes_of(sweep), heights, edits);
}

bool IN_TIER(sd_edit_slab)(const sd_sweep *sweep)
{
    down *downs = sd_take_aligned(sweep->scratch, sweep->group->longest + SD_SLAB_PADDING,
                                  sizeof *downs, sizeof(vec));
    if (!downs)
        return false;
    if (sweep->plan->edits == SD_EDITS_LCS)
        sweep_edits(sweep, downs, SD_EDITS_LCS);
    else if (sweep->plan->edits == SD_EDITS_OSA)
        sweep_edits(sweep, downs, SD_EDITS_OSA);
    else
        sweep_edits(sweep, downs, SD_EDITS_LV);
    return true;
}
