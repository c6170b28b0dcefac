#include "link/model/features.h"

static float margin(const float highest[2], float value)
{
    return value - highest[value >= highest[0]];
}

/* Like x near 0, and never beyond the limit. */
static float flattened(float x, float limit)
{
    return x / sqrtf(1 + x * x / (limit * limit));
}

void sd_list_features(const sd_model *model, const sd_evidence *pair, const sd_rivals *rivals,
                      float *out)
{
    const float *views = pair->views;
    float resemblance = sd_resemblance_of(pair);
    float lead = margin(rivals->log_odds, pair->log_odds), contained = views[SD_VIEW_CONTAINED];
    /* Among people, the match weights have already counted crowds and equal rows. */
    float people = model->fields->type.is_of_people;
    const float features[SD_FEATURES] = {
        [SD_FEATURE_CONSTANT] = 1,
        [SD_FEATURE_LOG_ODDS] = flattened(pair->log_odds, 8) / 4,
        [SD_FEATURE_LOG_ODDS_FAR_OUT] = flattened(pair->log_odds, 30) / 8,
        [SD_FEATURE_LOG_ODDS_MARGIN] = flattened(lead, 3) / 2,
        [SD_FEATURE_LOG_ODDS_BEHIND] = lead < 0 ? flattened(lead, 8) / 4 : 0,
        [SD_FEATURE_SIMILARITY] = 4 * (views[SD_VIEW_SIMILARITY] - 0.7F),
        [SD_FEATURE_WORST_WORD] = 2 * views[SD_VIEW_WORST_WORD],
        [SD_FEATURE_CONTAINED] = 4 * (contained - 0.7F),
        [SD_FEATURE_WHOLLY_CONTAINED] = contained > 0.9F ? 10 * (contained - 0.9F) : 0,
        [SD_FEATURE_COVERED] = 4 * (views[SD_VIEW_COVERED] - 0.6F),
        [SD_FEATURE_RARITY] = 4 * (views[SD_VIEW_RARITY] - 0.4F),
        [SD_FEATURE_MARK] = 2 * views[SD_VIEW_MARK],
        [SD_FEATURE_CONFLICT] = 2 * views[SD_VIEW_CONFLICT],
        [SD_FEATURE_REPLACED] = 4 * views[SD_VIEW_REPLACED],
        [SD_FEATURE_RESEMBLANCE_MARGIN] =
            8 * flattened(margin(rivals->resemblance, resemblance), 0.3F),
        [SD_FEATURE_COVERED_MARGIN] =
            8 * flattened(margin(rivals->covered, views[SD_VIEW_COVERED]), 0.3F),
        [SD_FEATURE_CROWDING] =
            (1 - people) * (1 - views[SD_VIEW_WORST_WORD]) * 4 * (rivals->crowding - 0.3F),
        [SD_FEATURE_MATCH_RATE] = model->match_log_odds / 2,
        [SD_FEATURE_MATCH_RATE_BY_RESEMBLANCE] = 2 * model->match_log_odds * (resemblance - 0.7F),
        [SD_FEATURE_EXACT_RATE] = (1 - people) * 2 * model->exact_share,
        [SD_FEATURE_SMALLNESS] = (float)model->fields->type.smallness,
        [SD_FEATURE_PEOPLE] = people / 3,
    };
    memcpy(out, features, sizeof features);
}
