/* The weighted edit table, one string to a lane, turned upside down. A cell holds its gain: the
 * steps saved against dropping all of one prefix and adding all of the other.
 *
 * Invariant: gains never fall down or along the table, and none is above the lane's length times
 * the gain of a match. So an insertion or deletion costs no instruction, the row's length does not
 * matter to the lane's width, and rows past the end of a string just carry its result down.
 *
 * Lanes are unsigned at 8 bits, signed at 16 and 32, and whole numbers in doubles at 64. */
#ifndef SD_KERNELS_GAINS_H
#define SD_KERNELS_GAINS_H

#include "kernels/lanes.h"

SD_INLINE vec gain_of(double value, int bits)
{
    return bits == 64 ? (vec)((vec_f64){0} + value) : splat((uint64_t)(int64_t)value, bits);
}

SD_INLINE vec gain_add(vec x, vec y, int bits)
{
    return bits == 64 ? (vec)((vec_f64)x + (vec_f64)y) : add(x, y, bits);
}

SD_INLINE vec gain_max(vec x, vec y, int bits)
{
    return bits == 64 ? larger_real(x, y) : larger(x, y, bits);
}

SD_INLINE vec gain_excess(vec x, vec y, int bits)
{
    return bits == 64 ? larger_real((vec)((vec_f64)x - (vec_f64)y), ZEROS) : excess(x, y, bits);
}

SD_INLINE double match_gain(const sd_plan *plan)
{
    return plan->steps.deletion + plan->steps.insertion;
}

/* The narrowest lane for whole numbers up to `largest`; 0 if there is none. */
SD_INLINE int bits_for_gain(const sd_plan *plan, double largest)
{
    if (!plan->whole_steps || largest >= 0x1p53)
        return 0;
    return largest <= UINT8_MAX ? 8 : largest <= INT16_MAX ? 16 : largest <= INT32_MAX ? 32 : 64;
}

/* The extra data has a substitution's gain for each position: 0 past the end of a string. */
SD_INLINE bool fill_substitutions(const sd_plan *plan, const sd_group *group, vec *gains, int bits)
{
    vec gain = gain_of(match_gain(plan) - plan->steps.substitution, bits);
    for (size_t i = 0; i < group->longest; i++)
        gains[i] = ~equal(((const vec *)group->data)[i], ONES, bits) & gain;
    return true;
}

static inline __attribute__((unused)) bool prepare_gains(const sd_plan *plan, sd_group *group,
                                                         sd_arena *arena)
{
    vec *gains = take_vectors(arena, group->longest);
    group->extra = gains;
    return gains && WITH_BITS(group->bits, fill_substitutions, plan, group, gains);
}

/* Turns each lane's last gain into its distance. */
SD_INLINE void put_gains(const sd_sweep *sweep, vec gain, int bits)
{
    const int32_t *restrict lengths = sweep->group->lengths;
    double whole_row = (double)sweep->row.length * row_step(sweep), step = lane_step(sweep);
    if (bits < 64 && !sweep->real) {
        int32_t *restrict out = sweep->out;
        for (size_t lane = 0; lane < LANES(bits); lane++)
            out[lane] = lengths[lane] * (int32_t)step - (int32_t)lane_of(&gain, lane, bits) +
                        (int32_t)whole_row;
        return;
    }
    for (size_t lane = 0; lane < LANES(bits); lane++) {
        double saved =
            bits == 64 ? ((vec_f64)gain)[lane % LANES(64)] : (int32_t)lane_of(&gain, lane, bits);
        double steps = lengths[lane] * step - saved + whole_row;
        if (sweep->real)
            ((double *)sweep->out)[lane] = steps;
        else
            ((int32_t *)sweep->out)[lane] = (int32_t)steps;
    }
}

#endif
