#include "link/surplus.h"

enum { KNOTS = SD_STEPS + 1 };

static const double SMOOTHING = 0.03;
/* From no agreement to full, other pairs thin out by at least e to this. */
static const double THINNING = 7;
/* Matches can hide in what thins out fast enough: this share of it. */
static const double HIDDEN = 0.15;
/* At each knot, so that a few pairs prove little. */
static const double IMAGINED_OTHERS = 0.5, IMAGINED_MATCHES = 0.1;

static sd_curve smooth(const sd_curve *counts)
{
    double bell[KNOTS];
    for (size_t away = 0; away < KNOTS; away++)
        bell[away] = exp(-pow((double)away / (SMOOTHING * SD_STEPS), 2) / 2);
    sd_curve smoothed;
    for (size_t k = 0; k < KNOTS; k++) {
        double sum = 0, weights = 0;
        for (size_t j = 0; j < KNOTS; j++) {
            double weight = bell[sd_max(j, k) - sd_min(j, k)];
            sum += weight * counts->knots[j];
            weights += weight;
        }
        smoothed.knots[k] = sum / weights;
    }
    return smoothed;
}

/* Below it, pairs only seem to be fewer, since the search leaves most of them out. */
static size_t peak_of_lower_half(const sd_curve *counts)
{
    double left = sd_sum(counts->knots, KNOTS) / 2;
    size_t peak = 0;
    for (size_t k = 0; k < KNOTS && left > 0; left -= counts->knots[k++])
        peak = counts->knots[k] > counts->knots[peak] ? k : peak;
    return peak;
}

sd_curve sd_odds_from_surplus(const sd_curve *counts)
{
    sd_curve all = smooth(counts), odds;
    double others = 0;
    for (size_t k = 0, peak = peak_of_lower_half(&all); k < KNOTS; k++) {
        double most = k > peak ? others * exp(-THINNING / SD_STEPS) : INFINITY;
        others = sd_fmin(all.knots[k] + IMAGINED_OTHERS, most);
        double matches = sd_fmax(0, all.knots[k] - others) + HIDDEN * all.knots[k];
        odds.knots[k] = log((matches + IMAGINED_MATCHES) / others);
    }
    /* A hump with nothing above it is of look-alikes, such as the editions of one event. */
    for (size_t k = SD_STEPS; k-- > 0;)
        odds.knots[k] = sd_fmin(odds.knots[k], odds.knots[k + 1]);
    return odds;
}
