/* dl with a cheap transposition, which may then span a gap in both strings and start at any
 * earlier pair of matches: the equation in van der Loo, "The stringdist package for approximate
 * string matching", 2014, in the form of gains.h.
 *
 * A transposition's gain is a term for where it starts plus a term for where it ends.
 * Invariant: starts[s][i] is the best first term over all earlier columns whose symbol is s. */
#include "kernels/gains.h"

enum { LONGEST = 256 };

static int lane_bits(const sd_plan *plan, size_t longest)
{
    /* Terms have either sign, and "none" lies as far below them again. */
    double per_symbol = match_gain(plan) + plan->steps.transposition;
    int bits = bits_for_gain(plan, 4 * (double)(longest + LONGEST + 4) * per_symbol);
    return longest > LONGEST ? 0 : bits == 8 ? 16 : bits;
}

/* The start terms of one symbol that the row has had. */
typedef struct symbol_starts {
    uint32_t number;
    vec *terms;
} symbol_starts;

SD_INLINE bool sweep_table(const sd_sweep *sweep, vec *memory, int bits)
{
    const sd_group group = *sweep->group;
    const vec *symbols = group.data, *substitution = group.extra;
    size_t longest = group.longest, known = 0;
    vec *gains = memory, *matched = gains + longest + 1, *best_start = matched + longest;
    memory = best_start + longest;
    double swap = sweep->plan->steps.transposition, match = match_gain(sweep->plan);
    double row_skip = row_step(sweep) - swap, lane_skip = lane_step(sweep) - swap;
    vec none = gain_of(-3 * (double)(longest + LONGEST + 4) * (match + swap), bits);
    vec onward = gain_of(lane_skip, bits), backward = gain_of(-lane_skip, bits);
    symbol_starts starts[LONGEST];
    memset(gains, 0, (longest + 1) * sizeof *gains);

    for (size_t j = 0; j < sweep->row.length; j++) {
        uint32_t number = sweep->numbers[sweep->row.data[j]];
        for (size_t i = 0; i < longest; i++) {
            matched[i] = equal(symbols[i], splat(number, bits), bits);
            best_start[i] = none;
        }
        vec *own = NULL;
        for (size_t s = 0; s < known && number != 0; s++) {
            vec earlier = splat(starts[s].number, bits), open = none, *terms = starts[s].terms;
            for (size_t i = 0; i < longest; i++) {
                best_start[i] = choose(equal(symbols[i], earlier, bits), open, best_start[i]);
                open = gain_max(open, choose(matched[i], terms[i], none), bits);
            }
            own = starts[s].number == number ? terms : own;
        }
        if (!own) {
            own = memory + known * longest;
            for (size_t i = 0; i < longest; i++)
                own[i] = none;
            if (number != 0)
                starts[known++] = (symbol_starts){number, own};
        }
        vec start = gain_of(-(double)j * row_skip, bits);
        vec end = gain_of((double)j * row_skip + match + swap, bits);
        vec diagonal = ZEROS, above = ZEROS;
        for (size_t i = 0; i < longest; i++) {
            vec left = gains[i + 1];
            vec step = gain_max(matched[i] & gain_of(match, bits), substitution[i], bits);
            vec best = gain_max(gain_add(diagonal, step, bits), left, bits);
            best = gain_max(best, gain_add(best_start[i], end, bits), bits);
            own[i] = gain_max(own[i], gain_add(diagonal, start, bits), bits);
            gains[i + 1] = above = gain_max(best, above, bits);
            diagonal = left;
            start = gain_add(start, backward, bits);
            end = gain_add(end, onward, bits);
        }
    }
    put_gains(sweep, gains[longest], bits);
    return true;
}

static bool run(const sd_sweep *sweep)
{
    const sd_group *group = sweep->group;
    size_t arrays = sd_min(sweep->row.length, group->distinct) + 4;
    vec *memory = take_vectors(sweep->scratch, arrays * group->longest + 1);
    if (!memory)
        return false;
    return group->bits == 16   ? sweep_table(sweep, memory, 16)
           : group->bits == 32 ? sweep_table(sweep, memory, 32)
                               : sweep_table(sweep, memory, 64);
}

const sd_kernel IN_TIER(sd_any_gap) = {
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = LONGEST,
    .lane_bits = lane_bits,
    .prepare = prepare_gains,
    .run = run,
};
