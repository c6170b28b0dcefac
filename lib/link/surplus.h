/* Pairs that do not match grow rare quickly as agreement rises. Where the candidates do not thin
 * out as fast, the surplus is matches. */
#ifndef SD_LINK_SURPLUS_H
#define SD_LINK_SURPLUS_H

#include "link/curve.h"

enum { SD_STEPS = 50 };

/* Over agreement from 0 to 1. */
typedef struct sd_curve {
    double knots[SD_STEPS + 1];
} sd_curve;

SD_INLINE double sd_step_of(double agreement)
{
    return sd_fmax(0, sd_fmin(agreement, 1)) * SD_STEPS;
}

/* From a histogram of the candidates, the logarithm of the odds of a match. It never falls. */
sd_curve sd_odds_from_surplus(const sd_curve *counts);

#endif
