/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.64F, -2.22F}, {-3.09F, -1.78F}},
    [SD_FEATURE_LOG_ODDS] = {{1.97F, 0.11F}, {1.49F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.97F, 0.12F}, {3.71F, 0.21F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.85F, 0.13F}, {0.08F, 0.17F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{0.72F, 1.67F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.00F}, {0.00F, 1.23F}},
    [SD_FEATURE_WORST_WORD] = {{0.01F, 0.67F}, {0.61F, 0.72F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.95F}, {0.00F, 0.56F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.18F, 0.00F}, {0.00F, 0.14F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.31F}, {0.00F, 0.62F}},
    [SD_FEATURE_RARITY] = {{0.00F, 1.08F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.75F, 0.00F}, {-1.08F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-1.85F, 0.00F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.35F, -0.73F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.49F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.51F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{0.00F, -0.44F}, {-2.79F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{0.72F, 2.55F}, {1.23F, 1.57F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.76F, -0.04F}, {-0.66F, -0.66F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {-0.25F, 2.64F}},
    [SD_FEATURE_SMALLNESS] = {{-0.26F, 1.25F}, {-0.32F, 2.58F}},
    [SD_FEATURE_PEOPLE] = {{3.01F, 1.56F}, {5.72F, 2.95F}},
}};
