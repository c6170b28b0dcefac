/* hamming (Hamming, "Error detecting and error correcting codes", 1950), one string to a lane.
 * Invariant: a lane counts the positions so far at which it agrees with the row. */
#include "kernels/lanes.h"

static int lane_bits(const sd_plan *plan, size_t longest)
{
    (void)plan;
    return longest <= UINT8_MAX ? 8 : longest <= SD_LONGEST_IN_LANES ? 16 : 0;
}

SD_INLINE bool sweep_positions(const sd_sweep *sweep, int bits)
{
    const vec *symbols = sweep->group->data;
    const int32_t *restrict lengths = sweep->group->lengths;
    int32_t length = (int32_t)sweep->row.length;
    vec agreeing = ZEROS;
    for (size_t j = 0; j < sweep->row.length; j++)
        agreeing = subtract(agreeing, equal(symbols[j], row_at(sweep, j, bits), bits), bits);
    int32_t steps[SD_MOST_LANES], counted = sweep->plan->steps.substitution > 0 ? length : 0;
    for (size_t lane = 0; lane < LANES(bits); lane++) {
        int32_t differing = counted - (int32_t)lane_of(&agreeing, lane, bits);
        steps[lane] = lengths[lane] != length ? SD_STEPS_INFINITE : differing < 0 ? 0 : differing;
    }
    if (!sweep->real) {
        memcpy(sweep->out, steps, LANES(bits) * sizeof *steps);
        return true;
    }
    for (size_t lane = 0; lane < LANES(bits); lane++)
        ((double *)sweep->out)[lane] =
            steps[lane] < 0 ? INFINITY : steps[lane] * sweep->plan->steps.substitution;
    return true;
}

static bool run(const sd_sweep *sweep)
{
    const sd_group *group = sweep->group;
    if (sweep->row.length < group->shortest || sweep->row.length > group->longest)
        return false;
    return WITH_BITS(group->bits, sweep_positions, sweep);
}

static size_t lanes_a_pair(const sd_plan *plan, size_t longest)
{
    (void)plan, (void)longest;
    return 4;
}

const sd_kernel IN_TIER(sd_hamming) = {
    .lanes_a_pair = lanes_a_pair,
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = SD_LONGEST_BUFFERED_ROW,
    .is_quicker_directly = true,
    .lane_bits = lane_bits,
    .run = run,
};
