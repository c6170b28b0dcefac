/* The q-gram methods (Ukkonen, "Approximate string-matching with q-grams and maximal
 * matches", 1992) by inverted lists: only the q-grams that two strings share cost any time.
 * Invariant: a lane holds its overlap with the row's q-grams so far. */
#include "qgram/bag.h"
#include "kernels/lanes.h"

static int lane_bits(const sd_plan *plan, size_t longest)
{
    (void)plan;
    return longest <= SD_LONGEST_IN_LANES ? 32 : 0;
}

SD_INLINE void add_overlaps(const sd_sweep *sweep, const sd_tally *profile, size_t distinct,
                            void *restrict shared, sd_overlap overlap, int bits)
{
    const sd_gram_lists *lists = sweep->group->data;
    for (size_t i = 0; i < distinct; i++) {
        uint32_t number = sweep->numbers[profile[i].gram], count = profile[i].count;
        const sd_posting *at = lists->postings + lists->starts[number];
        const sd_posting *end = lists->postings + lists->starts[number + 1];
        if (overlap == SD_OVERLAP_WEIGHTED) {
            double weighted = sd_weighted_count(sweep->plan, profile[i]);
            SD_UNROLL_BY(4)
            for (; at < end; at++)
                ((double *)shared)[at->lane] += weighted * at->count;
        } else if (sd_counts_once(overlap) || (overlap == SD_OVERLAP_FEWER && count == 1)) {
            SD_UNROLL_BY(4)
            for (; at < end; at++)
                set_lane(shared, at->lane, lane_of(shared, at->lane, bits) + 1, bits);
        } else {
            SD_UNROLL_BY(4)
            for (; at < end; at++)
                set_lane(shared, at->lane,
                         lane_of(shared, at->lane, bits) +
                             sd_gram_overlap(overlap, count, at->count),
                         bits);
        }
    }
}

SD_INLINE bool sweep_lists(const sd_sweep *sweep, sd_overlap overlap, int bits)
{
    const sd_plan *plan = sweep->plan;
    size_t lanes = sweep->group->lanes;
    sd_tally *profile = sd_take(sweep->scratch, sweep->row.length, sizeof *profile);
    void *restrict shared = sd_take_zeroed(sweep->scratch, lanes, (size_t)bits / 8);
    if (!profile || !shared)
        return false;
    size_t distinct = sd_profile(sweep->row, sweep->zeros, profile);
    add_overlaps(sweep, profile, distinct, shared, overlap, bits);

    double mass = sd_profile_mass(plan, profile, distinct);
    const double *restrict masses = ((const sd_gram_lists *)sweep->group->data)->masses;
    double *restrict out = sweep->out;
    for (size_t lane = 0; lane < lanes; lane++) {
        uint64_t whole = lane_of(shared, lane, bits);
        double common = overlap == SD_OVERLAP_WEIGHTED ? ((const double *)shared)[lane]
                        : bits == 32                   ? (int32_t)whole
                                                       : (double)whole;
        out[lane] = sd_overlap_distance(overlap, common, mass, masses[lane]);
    }
    /* Lanes go from long to short, so the empty bags come last. */
    for (size_t lane = lanes; lane-- > 0 && (mass == 0 || masses[lane] == 0);)
        out[lane] = sd_bag_distance(plan, 0, mass, masses[lane]);
    return true;
}

static bool run(const sd_sweep *sweep)
{
    switch (sweep->plan->overlap) {
    case SD_OVERLAP_ONCE_OF_ALL:
        return sweep_lists(sweep, SD_OVERLAP_ONCE_OF_ALL, 32);
    case SD_OVERLAP_ONCE_OF_MEAN:
        return sweep_lists(sweep, SD_OVERLAP_ONCE_OF_MEAN, 32);
    case SD_OVERLAP_ONCE_OF_SMALLER:
        return sweep_lists(sweep, SD_OVERLAP_ONCE_OF_SMALLER, 32);
    case SD_OVERLAP_WEIGHTED:
        return sweep_lists(sweep, SD_OVERLAP_WEIGHTED, 64);
    case SD_OVERLAP_PRODUCT:
        if ((uint64_t)sweep->row.length * sweep->group->longest > INT32_MAX)
            return sweep_lists(sweep, SD_OVERLAP_PRODUCT, 64);
        return sweep_lists(sweep, SD_OVERLAP_PRODUCT, 32);
    default:
        return sweep_lists(sweep, SD_OVERLAP_FEWER, 32);
    }
}

const sd_kernel IN_TIER(sd_bag) = {
    .layout = SD_LAYOUT_LISTS,
    .longest_row = SIZE_MAX,
    .always_real = true,
    .lane_bits = lane_bits,
    .run = run,
};
