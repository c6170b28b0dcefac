#include "link/model/curve.h"

#include <math.h>

enum { LEVELS_A_KNOT = SD_MOST_SIMILAR / SD_TENTHS };

double sd_sum_of(const sd_curve *counts)
{
    double sum = 0;
    for (size_t k = 0; k < SD_KNOTS; k++)
        sum += counts->at[k];
    return sum;
}

sd_curve sd_as_shares(sd_curve counts)
{
    double sum = sd_sum_of(&counts);
    for (size_t k = 0; k < SD_KNOTS; k++)
        counts.at[k] /= sum;
    return counts;
}

sd_curve sd_curve_of(const double *levels)
{
    sd_curve counts = {{[SD_MISTYPED_KNOT] = levels[SD_MISTYPED], levels[SD_EQUAL]}};
    for (size_t level = 0; level <= SD_MOST_SIMILAR; level++) {
        double past = (double)(level % LEVELS_A_KNOT) / LEVELS_A_KNOT;
        counts.at[level / LEVELS_A_KNOT] += levels[level] * (1 - past);
        counts.at[level / LEVELS_A_KNOT + 1] += levels[level] * past;
    }
    return counts;
}

void sd_spread_over_levels(const sd_curve *weights, float *levels)
{
    for (size_t level = 0; level <= SD_MOST_SIMILAR; level++) {
        const double *below = &weights->at[level / LEVELS_A_KNOT];
        double past = (double)(level % LEVELS_A_KNOT) / LEVELS_A_KNOT;
        levels[level] = (float)(below[0] * (1 - past) + below[1] * past);
    }
    levels[SD_MISTYPED] = (float)weights->at[SD_MISTYPED_KNOT];
    levels[SD_EQUAL] = (float)weights->at[SD_EQUAL_KNOT];
    levels[SD_UNKNOWN] = 0;
}

void sd_add_slope(sd_curve *counts, double total, double slope)
{
    double step = exp(slope / SD_TENTHS), share = 1, sum = 0;
    for (size_t k = 0; k <= SD_TENTHS; k++, share *= step)
        sum += share;
    share = total / sum;
    for (size_t k = 0; k <= SD_TENTHS; k++, share *= step)
        counts->at[k] += share;
}

sd_curve sd_rising_weights(const sd_curve *m, const sd_curve *u)
{
    struct {
        double m, u;
        size_t end;
    } pools[SD_KNOTS], *last = pools;
    for (size_t k = 0; k <= SD_TENTHS; k++) {
        last += k > 0;
        last->m = m->at[k];
        last->u = u->at[k];
        for (; last > pools && last[-1].m * last->u > last->m * last[-1].u; last--) {
            last[-1].m += last->m;
            last[-1].u += last->u;
        }
        last->end = k + 1;
    }
    sd_curve weights;
    for (size_t k = 0, p = 0; k <= SD_TENTHS; k++) {
        p += k == pools[p].end;
        weights.at[k] = log(pools[p].m / pools[p].u);
    }
    for (size_t k = SD_MISTYPED_KNOT; k < SD_KNOTS; k++)
        weights.at[k] = log(m->at[k] / u->at[k]);
    return weights;
}
