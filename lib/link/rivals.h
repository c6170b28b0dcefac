/* Of two tables' pairs, only one for each left record can be right. So a pair gains by its lead
 * over the record's other candidates, and all gain if most records turn out to have a match. */
#ifndef SD_LINK_RIVALS_H
#define SD_LINK_RIVALS_H

#include "link/evidence.h"

/* Adds both to the logarithms of the odds, and gives the share of left records that have a match.
 * `sums` is each candidate's evidence. */
sd_status sd_count_rivals(const sd_evidence *evidence, const sd_candidates *candidates,
                          const float *sums, sd_worker *worker, float *odds, double *matched);

/* The pair of a left record with the highest odds, and the first among ties. */
SD_INLINE size_t sd_best_pair(const float *odds, size_t left)
{
    size_t best = left * SD_CANDIDATES;
    for (size_t p = best + 1; p < (left + 1) * SD_CANDIDATES; p++)
        best = odds[p] > odds[best] ? p : best;
    return best;
}

/* The odds that a left record has a match, which are never sure. */
SD_INLINE double sd_odds_of_a_match(double matched)
{
    return matched / (1 - 0.98 * matched);
}

#endif
