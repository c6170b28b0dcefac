/* lv and osa with any weights, and dl: the table of Wagner and Fischer (1974) in the form of
 * gains.h, within Ukkonen's band (1985) where there is a bound.
 *
 * For dl it is enough that a transposition spans a gap in one of the strings (Zhao and Sahni,
 * "String correction using the Damerau-Levenshtein distance", 2019). An open transposition starts
 * at a match, loses a little for each symbol that it skips, and closes at the opposite match. */
#include "core/costs.h"
#include "kernels/gains.h"

/* For each position of the lanes' strings. */
typedef struct cell {
    vec gain;       /* in the latest column */
    vec older_gain; /* in the one before it */
    vec matched;    /* in the latest column */
    vec open;       /* dl: a transposition that is skipping symbols of the row */
} cell;

typedef struct prices {
    vec match, swap;
    vec row_skip, lane_skip; /* what an open transposition loses */
} prices;

static int lane_bits(const sd_plan *plan, size_t longest)
{
    if (longest > SD_LONGEST_IN_LANES)
        return 0;
    double largest = (double)(longest + 2) * match_gain(plan);
    return bits_for_gain(plan, sd_fmax(largest, plan->steps.transposition));
}

/* The gains of substituting the row's symbol j, at the positions from `first` up to `last`. Where
 * it has costs of its own with symbols of the group, they are written to `own`. */
SD_INLINE const vec *substitutions(const sd_sweep *sweep, size_t j, size_t first, size_t last,
                                   vec *own, int bits)
{
    const sd_costs *costs = sweep->plan->options.costs;
    const vec *symbols = sweep->group->data, *gains = sweep->group->extra;
    uint32_t symbol = sweep->row.data[j];
    if (symbol >= costs->symbols)
        return gains;
    const sd_neighbours *near = sweep->row_is_a ? &costs->of_a : &costs->of_b;
    for (size_t n = near->starts[symbol]; n < near->starts[symbol + 1]; n++) {
        uint32_t number = sweep->numbers[near->list[n].symbol];
        if (number == 0)
            continue;
        double steps = sd_parts_to_steps(sweep->plan, near->list[n].parts);
        vec neighbour = splat(number, bits), gain = gain_of(match_gain(sweep->plan) - steps, bits);
        for (size_t i = first; i < last; i++)
            own[i] = choose(equal(symbols[i], neighbour, bits), gain, gains[i]);
        gains = own;
    }
    return gains;
}

/* Computes cells[first + 1] to cells[last] for one symbol of the row. */
SD_INLINE vec next_column(const vec *symbols, const vec *substitution, cell *cells, size_t first,
                          size_t last, vec symbol, prices price, sd_edits edits, int bits)
{
    vec above = cells[first].gain, diagonal = above;
    vec second_diagonal = ZEROS, older_diagonal = ZEROS, second_older = ZEROS;
    vec matched_above = ZEROS, open_down = ZEROS;
    for (size_t i = first; i < last; i++) {
        cell *here = &cells[i + 1];
        vec matched = equal(symbols[i], symbol, bits), left = here->gain;
        vec step = gain_max(matched & price.match, substitution[i], bits);
        vec best = gain_max(gain_add(diagonal, step, bits), left, bits);
        if (edits == SD_EDITS_OSA) {
            vec swapped = matched_above & here->matched & gain_add(second_older, price.swap, bits);
            best = gain_max(best, swapped, bits);
        } else if (edits == SD_EDITS_DL) {
            vec closed = gain_max(matched_above & here->open, here->matched & open_down, bits);
            best = gain_max(best, closed, bits);
            here->open = gain_max(gain_excess(here->open, price.row_skip, bits),
                                  matched & gain_add(second_diagonal, price.swap, bits), bits);
            open_down = gain_max(gain_excess(open_down, price.lane_skip, bits),
                                 matched & gain_add(older_diagonal, price.swap, bits), bits);
        }
        if (edits != SD_EDITS_LV) {
            second_diagonal = diagonal;
            second_older = older_diagonal;
            older_diagonal = here->older_gain;
            here->older_gain = left;
            here->matched = matched_above = matched;
        }
        here->gain = above = gain_max(best, above, bits);
        diagonal = left;
    }
    return above;
}

/* Whether no lane can still gain enough, with `left` symbols of the row to come. One more is
 * counted, for a transposition that is under way. */
SD_INLINE bool all_above(const sd_sweep *sweep, vec gain, size_t left, int bits)
{
    double needed = (double)sweep->group->shortest * lane_step(sweep) +
                    (double)sweep->row.length * row_step(sweep) - sweep->bound -
                    (double)(left + 1) * match_gain(sweep->plan);
    if (needed < 2)
        return false;
    needed = sd_fmin(needed - 1, (double)sweep->group->longest * match_gain(sweep->plan));
    return !any(gain_excess(gain, gain_of(needed, bits), bits));
}

SD_INLINE bool sweep_table(const sd_sweep *sweep, sd_edits edits, bool with_costs, int bits)
{
    const sd_group group = *sweep->group;
    cell *cells = sd_take_aligned(sweep->scratch, group.longest + 1, sizeof *cells, sizeof(vec));
    vec *own_gains = with_costs ? take_vectors(sweep->scratch, group.longest) : NULL;
    if (!cells || (with_costs && !own_gains))
        return false;
    double match = match_gain(sweep->plan), swap = sweep->plan->steps.transposition;
    prices price = {gain_of(match, bits), gain_of(sd_fmax(2 * match - swap, 0), bits),
                    gain_of(swap - row_step(sweep), bits), gain_of(swap - lane_step(sweep), bits)};
    for (size_t i = 0; i <= group.longest; i++) {
        cells[i].gain = ZEROS;
        if (edits != SD_EDITS_LV)
            cells[i].older_gain = cells[i].matched = cells[i].open = ZEROS;
    }
    /* Cells outside the band keep an earlier gain, which is never too high. */
    size_t length = sweep->row.length, behind = length, ahead = group.longest;
    bool bounded = sweep->bound < INFINITY;
    if (bounded) {
        behind = sd_floor_within(sweep->bound / row_step(sweep), length) + 2;
        ahead = sd_floor_within(sweep->bound / lane_step(sweep), group.longest) + 2;
    }
    vec gain = ZEROS;
    for (size_t j = 0; j < length; j++) {
        size_t last = sd_min(j + 1 + ahead, group.longest);
        size_t first = sd_min(sd_excess(j, behind), last);
        const vec *gains =
            with_costs ? substitutions(sweep, j, first, last, own_gains, bits) : group.extra;
        gain = next_column(group.data, gains, cells, first, last, row_at(sweep, j, bits), price,
                           edits, bits);
        if (bounded && j % 4 == 3 && all_above(sweep, gain, length - 1 - j, bits))
            return false;
    }
    put_gains(sweep, gain, bits);
    return true;
}

static bool run(const sd_sweep *sweep)
{
    int bits = sweep->group->bits;
    switch (sweep->plan->edits) {
    case SD_EDITS_OSA:
        return WITH_BITS(bits, sweep_table, sweep, SD_EDITS_OSA, false);
    case SD_EDITS_DL:
        return WITH_BITS(bits, sweep_table, sweep, SD_EDITS_DL, false);
    default:
        return WITH_BITS(bits, sweep_table, sweep, SD_EDITS_LV, false);
    }
}

static bool run_with_costs(const sd_sweep *sweep)
{
    if (sweep->plan->edits == SD_EDITS_OSA)
        return WITH_BITS(sweep->group->bits, sweep_table, sweep, SD_EDITS_OSA, true);
    return WITH_BITS(sweep->group->bits, sweep_table, sweep, SD_EDITS_LV, true);
}

static size_t lanes_a_pair(const sd_plan *plan, size_t longest)
{
    return plan->edits == SD_EDITS_LV && plan->whole_steps ? lanes_a_wave(plan, longest)
                                                           : SD_MOST_LANES;
}

const sd_kernel IN_TIER(sd_edit_table) = {
    .lanes_a_pair = lanes_a_pair,
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = SD_LONGEST_BUFFERED_ROW,
    .takes_pairs = true,
    .lane_bits = lane_bits,
    .prepare = prepare_gains,
    .run = run,
};

/* Costs are looked up by the row's symbol, so the lanes cannot have rows of their own. */
const sd_kernel IN_TIER(sd_edit_costs) = {
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = SD_LONGEST_BUFFERED_ROW,
    .lane_bits = lane_bits,
    .prepare = prepare_gains,
    .run = run_with_costs,
};
