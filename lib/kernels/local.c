/* smith_waterman (Smith and Waterman, "Identification of common molecular subsequences", 1981), one
 * string to a lane.
 * Invariant: a cell has the best score of an alignment that ends in it, or 0. Past the end of a
 * lane's string nothing matches, so the cells there only fall. */
#include "kernels/lanes.h"
#include "kernels/local_formula.h"

static int lane_bits(const sd_plan *plan, size_t longest)
{
    (void)plan;
    return longest < UINT8_MAX ? 8 : longest <= SD_LONGEST_IN_LANES ? 16 : 0;
}

SD_INLINE bool sweep_scores(const sd_sweep *sweep, int bits)
{
    const vec *symbols = sweep->group->data;
    size_t longest = sweep->group->longest;
    vec *cells = take_vectors(sweep->scratch, longest);
    if (!cells)
        return false;
    memset(cells, 0, longest * sizeof *cells);
    /* Every move loses 1, so a match gains 2. */
    vec loss = splat(1, bits), gain = splat(2, bits), best = ZEROS;
    for (size_t j = 0; j < sweep->row.length; j++) {
        vec symbol = row_at(sweep, j, bits), diagonal = ZEROS, above = ZEROS;
        SD_UNROLL_BY(2)
        for (size_t i = 0; i < longest; i++) {
            vec left = cells[i], matched = equal(symbols[i], symbol, bits);
            vec from_left = larger(add(diagonal, matched & gain, bits), left, bits);
            cells[i] = above = excess(larger(from_left, above, bits), loss, bits);
            best = larger(best, above, bits);
            diagonal = left;
        }
    }
    const int32_t *restrict lengths = sweep->group->lengths;
    double *restrict out = sweep->out;
    int32_t length = (int32_t)sweep->row.length;
    for (size_t lane = 0; lane < LANES(bits); lane++)
        out[lane] = sd_local_distance((int32_t)lane_of(&best, lane, bits), length, lengths[lane]);
    return true;
}

static bool run(const sd_sweep *sweep)
{
    int bits = sweep->group->bits;
    return bits == 8    ? sweep_scores(sweep, 8)
           : bits == 16 ? sweep_scores(sweep, 16)
                        : sweep_scores(sweep, 32);
}

const sd_kernel IN_TIER(sd_local) = {
    .layout = SD_LAYOUT_SYMBOLS,
    .longest_row = SD_LONGEST_BUFFERED_ROW,
    .takes_pairs = true,
    .always_real = true,
    .lanes_a_pair = lanes_a_wave,
    .lane_bits = lane_bits,
    .run = run,
};
