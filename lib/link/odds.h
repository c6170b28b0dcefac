/* The logarithm of the odds that a pair is a match. */
#ifndef SD_LINK_ODDS_H
#define SD_LINK_ODDS_H

#include "link/evidence.h"
#include "link/surplus.h"

/* Of a pair that cannot be wrong, and of one that cannot be right. */
#define SD_CERTAIN 40.0F
#define SD_IMPOSSIBLE (-INFINITY)

typedef struct sd_model {
    sd_evidence evidence;
    sd_curve by_agreement;
    double by_chance; /* what the evidence has to make up for, if the fields are independent */
    float *odds;      /* for each candidate */
} sd_model;

sd_status sd_fit_model(sd_linker *linker, const sd_candidates *candidates, sd_model *out);

/* For any two records of one table. */
double sd_odds_of(const sd_model *model, size_t left, size_t right);

/* The pair of a left record with the highest odds, and the first among ties. */
SD_INLINE size_t sd_best_pair(const float *odds, size_t left)
{
    size_t best = left * SD_CANDIDATES;
    for (size_t p = best + 1; p < (left + 1) * SD_CANDIDATES; p++)
        best = odds[p] > odds[best] ? p : best;
    return best;
}

#endif
