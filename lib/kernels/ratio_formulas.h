/* From counts to the distances of RapidFuzz's ratios, for the kernels and for one pair. Lengths are
 * doubles, so that a loop over lanes vectorises. */
#ifndef SD_KERNELS_RATIO_FORMULAS_H
#define SD_KERNELS_RATIO_FORMULAS_H

#include "core/compiler.h"

/* What wratio gives for a similarity of 1 by words. */
#define SD_WORD_SCALE 0.95

/* The normalized lcs distance of strings with so many symbols together. */
SD_INLINE double sd_ratio_distance(double common, double total)
{
    return total == 0 ? 0 : (total - 2 * common) / total;
}

/* From the best window, where neither string is empty. */
SD_INLINE double sd_partial_formula(double a, double b, double common, double total)
{
    return sd_fmin(a, b) == 0 ? a != b : sd_ratio_distance(common, total);
}

/* token_set_ratio compares three strings with each other: the shared words, and those followed by
 * either string's other words. `shared` counts a space after each, and `common` is of the others.
 */
SD_INLINE double sd_set_formula(double only_a, double only_b, double shared, double common)
{
    double rest = sd_fmin(only_a, only_b);
    double beside_shared = shared == 0 ? 1 : sd_ratio_distance(shared - 1, 2 * shared - 1 + rest);
    double both_whole = sd_ratio_distance(shared + common, 2 * shared + only_a + only_b);
    return rest == 0 ? shared == 0 : sd_fmin(beside_shared, both_whole);
}

/* What wratio gives for a window that matches; 1 for strings of like length, which have none. */
SD_INLINE double sd_window_scale(double a, double b)
{
    double shorter = sd_fmin(a, b), longer = sd_fmax(a, b);
    return shorter == 0 ? 0 : longer < 1.5 * shorter ? 1 : longer <= 8 * shorter ? 0.9 : 0.6;
}

/* A scale of 1 must leave the last bit alone, which the two subtractions would round. */
SD_INLINE double sd_scaled(double distance, double scale)
{
    return scale == 1 ? distance : 1 - scale * (1 - distance);
}

#endif
