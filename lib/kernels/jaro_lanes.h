/* What Jaro's two kernels share: the counts of each lane, and the distances that follow. */
#ifndef SD_KERNELS_JARO_LANES_H
#define SD_KERNELS_JARO_LANES_H

#include "kernels/jaro_formula.h"
#include "kernels/lanes.h"

typedef struct lane_counts {
    int32_t matches[LANES(1)], misplaced[LANES(1)], prefix[LANES(1)];
} lane_counts;

SD_INLINE size_t widest_reach(const sd_sweep *sweep)
{
    return sd_jaro_reach(sd_max(sweep->row.length, sweep->group->longest));
}

/* The row's later symbols can match nothing. */
SD_INLINE size_t length_in_reach(const sd_sweep *sweep)
{
    return sd_min(sweep->row.length, sweep->group->longest + widest_reach(sweep));
}

SD_INLINE void put_formula(const sd_sweep *sweep, const lane_counts *counts, bool like_rapidfuzz,
                           bool row_is_a)
{
    const sd_options options = sweep->plan->options;
    const int32_t row = (int32_t)sweep->row.length, *restrict lengths = sweep->group->lengths;
    double *restrict out = sweep->out;
    size_t lanes = sweep->group->lanes / (VECTORS * LANES(64)) * (VECTORS * LANES(64));
    for (size_t lane = 0; lane < lanes; lane++) {
        sd_jaro_counts n = {row_is_a ? row : lengths[lane], row_is_a ? lengths[lane] : row,
                            counts->matches[lane], counts->misplaced[lane], counts->prefix[lane]};
        out[lane] = sd_jaro_distance(&options, like_rapidfuzz, n);
    }
}

static inline __attribute__((unused)) void put_distances(const sd_sweep *sweep,
                                                         const lane_counts *counts)
{
    if (sweep->plan->rounds_like_rapidfuzz) /* which is the same either way round */
        put_formula(sweep, counts, true, true);
    else if (sweep->row_is_a)
        put_formula(sweep, counts, false, true);
    else
        put_formula(sweep, counts, false, false);
}

#endif
