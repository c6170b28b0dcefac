/* The features of a pair, which the combiner weighs. Each is scaled to lie about between -2 and 2.
 * The benchmark reads their names from here. */
#ifndef SD_LINK_FEATURES_H
#define SD_LINK_FEATURES_H

#include "link/model/evidence.h"

/* A margin is the pair's lead over the best of the left record's other candidates. */
typedef enum sd_feature {
    SD_FEATURE_CONSTANT,
    /* The pair's log-odds under the match weights, flattened at two distances from 0. */
    SD_FEATURE_LOG_ODDS,
    SD_FEATURE_LOG_ODDS_FAR_OUT,
    SD_FEATURE_LOG_ODDS_MARGIN,
    SD_FEATURE_LOG_ODDS_BEHIND, /* the margin, where it is below 0 */
    /* The views of its texts. */
    SD_FEATURE_SIMILARITY,
    SD_FEATURE_WORST_WORD,
    SD_FEATURE_CONTAINED,
    SD_FEATURE_WHOLLY_CONTAINED,
    SD_FEATURE_COVERED,
    SD_FEATURE_RARITY,
    SD_FEATURE_MARK,
    SD_FEATURE_CONFLICT,
    SD_FEATURE_REPLACED,
    SD_FEATURE_RESEMBLANCE_MARGIN,
    SD_FEATURE_COVERED_MARGIN,
    SD_FEATURE_CROWDING,
    /* The tables. */
    SD_FEATURE_MATCH_RATE,
    SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE,
    SD_FEATURE_EXACT_RATE,
    SD_FEATURE_SMALLNESS,
    SD_FEATURE_PEOPLE, /* the rows are people. Few sets teach this, so it is scaled down */
    SD_FEATURES
} sd_feature;

void sd_list_features(const sd_model *model, const sd_evidence *pair, const sd_rivals *rivals,
                      float *out);

#endif
