/* What the kernels share: reading a sweep's strings, and writing its results. */
#ifndef SD_KERNELS_LANES_H
#define SD_KERNELS_LANES_H

#include "kernels/vector.h"

enum { VECTORS = SD_BIT_VECTORS };

/* lane_bits for SD_LAYOUT_BITS: a bit for each symbol. */
static inline __attribute__((unused)) int bits_for_length(const sd_plan *plan, size_t longest)
{
    (void)plan;
    if (longest > SD_WORD_SYMBOLS)
        return longest <= SD_LONGEST_IN_BITS ? SD_LONG_WORD_BITS : 0;
    return longest > 32 ? 64 : longest > 16 ? 32 : longest > 8 ? 16 : 8;
}

/* lanes_a_pair, where a pair has a wave. That fills its vectors too, once the strings are long. */
static inline __attribute__((unused)) size_t lanes_a_wave(const sd_plan *plan, size_t longest)
{
    (void)plan;
    return longest > 2 * SD_TALLEST_WAVE ? 1 : 4;
}

/* SD_LAYOUT_BITS: the vectors, word by word, that say where the row's symbol j occurs. */
SD_INLINE const vec *matches_at(const sd_sweep *sweep, size_t j, size_t words)
{
    return (const vec *)sweep->group->data + sweep->numbers[sweep->row.data[j]] * words * VECTORS;
}

/* The lowest `count` bits of a lane, which has at least as many. Two shifts reach its full width
 * without a branch. */
SD_INLINE uint64_t low_bits_of_lane(int32_t count, int bits)
{
    int32_t half = count >> 1;
    return bits == 64 ? ((uint64_t)1 << half << (count - half)) - 1
                      : (1U << half << (count - half)) - 1;
}

/* SD_LAYOUT_BITS: in each lane of `words` words, sets the lowest counts[lane] bits and clears the
 * rest. */
SD_INLINE void set_low_bits(vec *restrict vectors, const int32_t *restrict counts, size_t words,
                            int bits)
{
    for (size_t w = 0; w < words; w++) {
        for (size_t lane = 0; lane < VECTORS * LANES(bits); lane++) {
            int32_t rest = counts[lane] - (int32_t)w * bits;
            rest = rest < 0 ? 0 : rest;
            set_lane(vectors + w * VECTORS, lane, low_bits_of_lane(rest < bits ? rest : bits, bits),
                     bits);
        }
    }
}

/* SD_LAYOUT_SYMBOLS: the number of the row's symbol j, in each lane. */
SD_INLINE vec row_at(const sd_sweep *sweep, size_t j, int bits)
{
    if (sweep->lane_rows)
        return ((const vec *)sweep->lane_rows)[j];
    return splat(sweep->numbers[sweep->row.data[j]], bits);
}

/* What it costs to leave a symbol of the row unmatched, and one of a lane's string. */
SD_INLINE double row_step(const sd_sweep *sweep)
{
    return sweep->row_is_a ? sweep->plan->steps.insertion : sweep->plan->steps.deletion;
}

SD_INLINE double lane_step(const sd_sweep *sweep)
{
    return sweep->row_is_a ? sweep->plan->steps.deletion : sweep->plan->steps.insertion;
}

/* Writes x * x_step + y * y_step for each lane. */
SD_INLINE void put_sums(const sd_sweep *sweep, size_t lanes, const int32_t *restrict x,
                        double x_step, const int32_t *restrict y, double y_step)
{
    if (sweep->real) {
        double *restrict out = sweep->out;
        for (size_t lane = 0; lane < lanes; lane++)
            out[lane] = x[lane] * x_step + y[lane] * y_step;
        return;
    }
    int32_t *restrict out = sweep->out;
    int32_t x_whole = (int32_t)x_step, y_whole = (int32_t)y_step;
    for (size_t lane = 0; lane < lanes; lane++)
        out[lane] = x[lane] * x_whole + y[lane] * y_whole;
}

/* Whether the results of an edit kernel are its plain counts of edits. */
SD_INLINE bool counts_edits(const sd_sweep *sweep)
{
    return !sweep->real && row_step(sweep) == 1 && lane_step(sweep) == 1;
}

/* If not, it writes them from the height of each lane's last column: its last cell less its first.
 */
SD_INLINE void put_weighted_edits(const sd_sweep *sweep, size_t lanes, const int32_t *heights,
                                  sd_edits edits)
{
    int32_t length = (int32_t)sweep->row.length, in_row[LANES(1)], in_lane[LANES(1)];
    for (size_t lane = 0; lane < lanes; lane++) {
        int32_t common = (sweep->group->lengths[lane] - heights[lane]) >> 1;
        in_row[lane] = edits == SD_EDITS_LCS ? length - common : length + heights[lane];
        in_lane[lane] = edits == SD_EDITS_LCS ? heights[lane] + common : 0;
    }
    put_sums(sweep, lanes, in_row, row_step(sweep), in_lane, lane_step(sweep));
}

SD_INLINE void put_steps(const sd_sweep *sweep, size_t lanes, const int32_t *x)
{
    put_sums(sweep, lanes, x, 1, x, 0);
}

#endif
