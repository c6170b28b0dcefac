#include "link/surplus.h"

#include "core/sort.h"

enum { KNOTS = SD_STEPS + 1 };

static sd_curve smooth(const sd_curve *counts, double width)
{
    sd_curve smoothed;
    for (int k = 0; k < KNOTS; k++) {
        double sum = 0, weights = 0;
        for (int j = 0; j < KNOTS; j++) {
            double away = (k - j) / (width * SD_STEPS), weight = exp(-away * away / 2);
            sum += weight * counts->knots[j];
            weights += weight;
        }
        smoothed.knots[k] = sum / weights;
    }
    return smoothed;
}

static size_t peak_of_lower_half(const sd_curve *counts)
{
    double left = sd_sum(counts->knots, KNOTS) / 2;
    size_t peak = 0;
    for (size_t k = 0; k < KNOTS && left > 0; left -= counts->knots[k++])
        peak = counts->knots[k] > counts->knots[peak] ? k : peak;
    return peak;
}

static bool is_less(const void *x, const void *y)
{
    return *(const double *)x < *(const double *)y;
}

static double median_from(sd_curve curve, size_t first)
{
    sd_sort(curve.knots + first, KNOTS - first, sizeof(double), is_less);
    return sd_value_at(curve.knots + first, (double)(SD_STEPS - first) / 2);
}

sd_curve sd_odds_from_surplus(const sd_curve *counts, double breadth, double records)
{
    sd_curve all = smooth(counts, .04 / pow(breadth, .2)), others, surplus, odds;
    double thinning = exp(-7 * pow(breadth, .2) / SD_STEPS);
    for (size_t k = 0, peak = peak_of_lower_half(&all); k < KNOTS; k++) {
        others.knots[k] = all.knots[k] + .5;
        if (k > peak)
            others.knots[k] = sd_fmin(others.knots[k], others.knots[k - 1] * thinning);
        surplus.knots[k] = sd_fmax(0, all.knots[k] - others.knots[k]);
    }
    for (size_t k = KNOTS; k-- > 0;) {
        double matches = sd_fmin(surplus.knots[k], 2 * median_from(surplus, k));
        double rest = sd_fmax(others.knots[k] + .05, all.knots[k] - matches);
        odds.knots[k] = log((matches + .15 * all.knots[k] + .1) / rest);
        if (1 && k < SD_STEPS)
            odds.knots[k] = sd_fmin(odds.knots[k], odds.knots[k + 1]);
    }
    for (size_t k = 1; k < KNOTS; k++)
        odds.knots[k] = sd_fmax(odds.knots[k], odds.knots[k - 1]);
    for (size_t k = 0; k < KNOTS; k++)
        odds.knots[k] -= 0.2 * log1p(sd_sum(all.knots + k, KNOTS - k) / records);
    return odds;
}
