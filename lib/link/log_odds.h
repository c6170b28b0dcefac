/* Log-odds, in which all of linking counts. */
#ifndef SD_LINK_LOG_ODDS_H
#define SD_LINK_LOG_ODDS_H

#include <math.h>

#include "core/plan.h"

/* Those of equal rows. In a double they give a probability of just 1. */
#define SD_CERTAIN 40.0F
/* Those of a pair whose label says yes, which goes before equal rows. */
#define SD_CONFIRMED 41.0F

/* Keeps the probability above 0 and below 1. */
SD_INLINE float sd_short_of_certain(double log_odds)
{
    return (float)sd_fmax(-60, sd_fmin(log_odds, 30));
}

SD_INLINE double sd_probability_of(double log_odds)
{
    return 1 / (1 + exp(-log_odds));
}

SD_INLINE double sd_log_odds_of(double probability)
{
    return log(probability / (1 - probability));
}

#endif
