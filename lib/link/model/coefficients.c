/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.56F, -2.01F}, {-2.05F, -1.50F}},
    [SD_FEATURE_LOG_ODDS_NEAR_ZERO] = {{0.54F, 0.00F}, {0.00F, 0.00F}},
    [SD_FEATURE_LOG_ODDS] = {{1.64F, 0.23F}, {1.86F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.35F, 0.01F}, {2.57F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.67F, -0.02F}, {0.13F, 0.60F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{1.06F, 1.43F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.13F}, {0.04F, 1.16F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.74F}, {0.00F, 0.53F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.37F, 0.23F}, {0.12F, 0.36F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.46F}, {0.22F, 0.81F}},
    [SD_FEATURE_RARITY] = {{0.00F, 0.97F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.50F, 0.00F}, {-1.05F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-2.02F, -0.20F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.47F, -0.88F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.63F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.57F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{-1.10F, -0.27F}, {-1.73F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{1.01F, 2.27F}, {0.96F, 2.00F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.78F, -0.04F}, {-0.31F, -0.40F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {2.58F, 2.55F}},
    [SD_FEATURE_SMALLNESS] = {{-0.62F, 0.51F}, {-0.19F, 1.82F}},
    [SD_FEATURE_SMALLNESS_BY_LOG_ODDS] = {{-0.47F, -0.08F}, {-0.90F, -0.52F}},
}};
