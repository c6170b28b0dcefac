/* Written by `./dev bench --fit`. doc/link.md names the labelled sets. */
#include "link/model/combiner.h"

const sd_coefficients sd_fitted_coefficients = {{
    [SD_FEATURE_CONSTANT] = {{-2.64F, -2.22F}, {-3.43F, -1.79F}},
    [SD_FEATURE_LOG_ODDS] = {{1.97F, 0.11F}, {1.69F, 0.00F}},
    [SD_FEATURE_LOG_ODDS_FAR_OUT] = {{1.97F, 0.12F}, {3.45F, 0.13F}},
    [SD_FEATURE_LOG_ODDS_MARGIN] = {{1.85F, 0.13F}, {0.19F, 0.18F}},
    [SD_FEATURE_LOG_ODDS_BEHIND] = {{0.72F, 1.67F}, {0.00F, 0.00F}},
    [SD_FEATURE_SIMILARITY] = {{0.00F, 0.00F}, {0.00F, 1.24F}},
    [SD_FEATURE_WORST_WORD] = {{0.01F, 0.67F}, {0.39F, 0.76F}},
    [SD_FEATURE_CONTAINED] = {{0.00F, 0.95F}, {0.00F, 0.57F}},
    [SD_FEATURE_WHOLLY_CONTAINED] = {{0.18F, 0.00F}, {0.10F, 0.17F}},
    [SD_FEATURE_COVERED] = {{0.00F, 0.31F}, {0.00F, 0.65F}},
    [SD_FEATURE_RARITY] = {{0.00F, 1.08F}, {0.00F, 0.00F}},
    [SD_FEATURE_MARK] = {{-0.75F, 0.00F}, {-1.08F, 0.00F}},
    [SD_FEATURE_CONFLICT] = {{0.00F, 0.00F}, {-1.81F, 0.00F}},
    [SD_FEATURE_REPLACED] = {{0.00F, 0.00F}, {-0.46F, -0.72F}},
    [SD_FEATURE_RESEMBLANCE_MARGIN] = {{0.00F, 0.49F}, {0.00F, 0.00F}},
    [SD_FEATURE_COVERED_MARGIN] = {{0.00F, 0.51F}, {0.00F, 0.00F}},
    [SD_FEATURE_CROWDING] = {{0.00F, -0.44F}, {-2.54F, 0.00F}},
    [SD_FEATURE_MATCH_RATE] = {{0.72F, 2.55F}, {0.51F, 1.67F}},
    [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = {{-0.76F, -0.04F}, {-0.48F, -0.60F}},
    [SD_FEATURE_EXACT_RATE] = {{0.00F, 0.00F}, {2.28F, 2.58F}},
    [SD_FEATURE_SMALLNESS] = {{-0.26F, 1.25F}, {-0.03F, 2.61F}},
    [SD_FEATURE_PEOPLE] = {{3.01F, 1.56F}, {5.13F, 2.65F}},
}};
