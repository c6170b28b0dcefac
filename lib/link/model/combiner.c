#include "link/model/combiner.h"

/* Labelled sets have too few marks and blank names to show what they mean in a handful of rows. */
static const double DOUBT_IN_SMALL_TABLE = -3;
/* Nor has any of them a column of categories. */
static const double DOUBT_IF_BOTH_COMMON = -8;

float sd_combine(const sd_model *model, const sd_coefficients *coefficients,
                 const sd_evidence *pair, const sd_rivals *rivals)
{
    if (pair->is_exact)
        return SD_CERTAIN;
    float features[SD_FEATURES], text = (float)model->text_share;
    double sum = DOUBT_IN_SMALL_TABLE * model->fields->type.smallness *
                 (pair->views[SD_VIEW_MARK] + pair->blank_name);
    sum += DOUBT_IF_BOTH_COMMON * pair->both_common;
    sd_list_features(model, pair, rivals, features);
    for (size_t i = 0; i < SD_FEATURES; i++) {
        const float *ends = coefficients->of[i][model->is_one_table];
        sum += features[i] * (ends[0] + text * (ends[1] - ends[0]));
    }
    return sd_correct(model, pair, rivals, sd_short_of_certain(sum));
}

float sd_correct(const sd_model *model, const sd_evidence *pair, const sd_rivals *rivals,
                 float log_odds)
{
    if (!model->taught || log_odds >= SD_CERTAIN)
        return log_odds;
    float features[SD_FEATURES];
    double sum = log_odds + pair->taught;
    sd_list_features(model, pair, rivals, features);
    for (size_t i = 0; i < SD_FEATURES; i++)
        sum += features[i] * model->taught[i];
    return sd_short_of_certain(sum);
}
