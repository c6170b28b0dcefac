/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.20F, -2.19F}, {-2.34F, -1.55F}},
    [SD_FEATURE_LOG_ODDS] = {{1.98F, 0.07F}, {1.25F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.89F, 0.00F}, {3.40F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.75F, -0.15F}, {0.08F, 0.56F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{1.03F, 1.45F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.00F}, {0.00F, 0.98F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.87F}, {0.00F, 0.62F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.24F, 0.22F}, {0.00F, 0.38F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.53F}, {0.38F, 0.84F}},
    [SD_FEATURE_RARITY] = {{0.00F, 1.00F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.31F, 0.00F}, {-0.99F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-2.86F, -0.12F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.57F, -0.91F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.69F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.59F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{-1.10F, -0.28F}, {-2.06F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{1.21F, 2.41F}, {0.87F, 2.10F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.82F, 0.06F}, {-0.20F, -0.47F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {3.79F, 2.56F}},
    [SD_FEATURE_SMALLNESS] = {{-1.10F, 0.92F}, {-0.17F, 2.29F}},
}};
