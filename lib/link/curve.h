/* Histograms and curves over evenly spaced knots. A position counts in knots, and lies below the
 * last one that the array has. */
#ifndef SD_LINK_CURVE_H
#define SD_LINK_CURVE_H

#include <math.h>

#include "core/compiler.h"

/* Shares the weight between the two nearest knots. */
SD_INLINE void sd_count_at(double *knots, double position, double weight)
{
    int below = (int)position;
    double past = position - below;
    knots[below] += weight * (1 - past);
    knots[below + (past > 0)] += weight * past;
}

SD_INLINE double sd_value_at(const double *knots, double position)
{
    int below = (int)position;
    double past = position - below;
    return knots[below] * (1 - past) + knots[below + (past > 0)] * past;
}

SD_INLINE double sd_sum(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

/* From the logarithm of the odds. */
SD_INLINE double sd_chance_of(double odds)
{
    return 1 / (1 + exp(-odds));
}

#endif
