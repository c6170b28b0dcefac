/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.12F, -2.06F}, {-2.10F, -1.50F}},
    [SD_FEATURE_LOG_ODDS_NEAR_ZERO] = {{0.31F, 0.00F}, {0.00F, 0.00F}},
    [SD_FEATURE_LOG_ODDS] = {{1.96F, 0.19F}, {1.73F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.62F, 0.07F}, {2.74F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.65F, -0.05F}, {0.18F, 0.56F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{0.97F, 1.34F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.06F}, {0.00F, 1.12F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.79F}, {0.00F, 0.55F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.16F, 0.26F}, {0.12F, 0.39F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.52F}, {0.27F, 0.79F}},
    [SD_FEATURE_RARITY] = {{0.00F, 0.96F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.37F, 0.00F}, {-0.85F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-2.04F, -0.23F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.45F, -0.96F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.67F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.57F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{-0.87F, -0.27F}, {-1.72F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{0.96F, 2.28F}, {0.98F, 1.94F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.66F, 0.00F}, {-0.27F, -0.42F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {2.72F, 2.47F}},
    [SD_FEATURE_SMALLNESS] = {{-0.77F, 0.64F}, {-0.11F, 2.02F}},
    [SD_FEATURE_SMALLNESS_BY_LOG_ODDS] = {{-0.62F, -0.42F}, {-0.84F, -0.63F}},
}};
