/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.11F, -2.08F}, {-2.09F, -1.59F}},
    [SD_FEATURE_LOG_ODDS_NEAR_ZERO] = {{0.31F, 0.00F}, {0.00F, 0.00F}},
    [SD_FEATURE_LOG_ODDS] = {{1.99F, 0.15F}, {1.84F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.62F, 0.15F}, {2.71F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.65F, 0.02F}, {0.13F, 0.59F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{1.04F, 1.40F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.03F}, {0.00F, 1.18F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.78F}, {0.00F, 0.52F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.27F, 0.24F}, {0.16F, 0.37F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.47F}, {0.23F, 0.81F}},
    [SD_FEATURE_RARITY] = {{0.00F, 0.93F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.39F, 0.00F}, {-0.93F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-1.98F, -0.23F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.48F, -0.87F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.62F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.59F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{-0.84F, -0.27F}, {-1.80F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{1.00F, 2.33F}, {0.93F, 1.91F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.66F, -0.03F}, {-0.31F, -0.42F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {2.69F, 2.67F}},
    [SD_FEATURE_SMALLNESS] = {{-0.91F, 0.45F}, {-0.23F, 1.88F}},
    [SD_FEATURE_SMALLNESS_BY_LOG_ODDS] = {{-0.68F, -0.09F}, {-0.88F, -0.52F}},
}};
