#include "link/model/evidence.h"

#include "link/model/weighing.h"

static const double LEAST_KNOWN = 0.7; /* in an exact pair: of the best field's information */

/* Those of a stranger, who stands in where a record has too few candidates. */
static const float STRANGE_LOG_ODDS = -12, STRANGE_RESEMBLANCE = 0.25F;

static bool is_name(const sd_field_type *type)
{
    return type->identifies && type->kind != SD_KIND_CODE;
}

/* A name counts twice. Where it is blank, the texts are not known to be alike. */
static void average_views(const sd_model *model, const sd_comparison *comparisons, float *views)
{
    float all = 0;
    for (size_t f = 0; f < model->field_count; f++) {
        const sd_field_model *field = &model->fields[f];
        if (!sd_comparators[field->type.kind].has_views)
            continue;
        if (comparisons[f].level == SD_UNKNOWN) {
            all += is_name(&field->type) ? field->importance * field->filled : 0;
            continue;
        }
        float share = is_name(&field->type) ? 2 * field->importance : field->importance;
        all += share;
        for (size_t v = 0; v < SD_VIEWS; v++)
            views[v] += share * (float)comparisons[f].views[v];
    }
    for (size_t v = 0; v < SD_VIEWS && all > 0; v++)
        views[v] /= all * SD_MOST_SIMILAR;
}

void sd_list_traits(const sd_comparison *comparison, float out[SD_FIELD_TRAITS])
{
    sd_level level = comparison->level;
    out[SD_TRAIT_SIMILARITY] =
        level == SD_UNKNOWN ? 0.5F : (float)sd_min(level, SD_MOST_SIMILAR) / SD_MOST_SIMILAR;
    out[SD_TRAIT_EQUAL] = level == SD_EQUAL ? 1 : 0;
    out[SD_TRAIT_BLANK] = level == SD_UNKNOWN ? 1 : 0;
    out[SD_TRAIT_CONFLICT] = (float)comparison->views[SD_VIEW_CONFLICT] / SD_MOST_SIMILAR;
    out[SD_TRAIT_CONTAINED] = (float)comparison->views[SD_VIEW_CONTAINED] / SD_MOST_SIMILAR;
}

static float weigh_traits(const sd_model *model, const sd_comparison *comparisons)
{
    float sum = 0, traits[SD_FIELD_TRAITS];
    for (size_t f = 0; f < model->field_count; f++) {
        sd_list_traits(&comparisons[f], traits);
        for (size_t t = 0; t < SD_FIELD_TRAITS; t++)
            sum += traits[t] * model->fields[f].taught[t];
    }
    return sum;
}

sd_evidence sd_evidence_of(const sd_model *model, const sd_comparison *comparisons)
{
    float weights[SD_MAX_COLUMNS], parts[SD_MAX_COLUMNS], known = 0, withheld = 0;
    sd_agreement agreements[SD_MAX_COLUMNS];
    sd_list_agreements(comparisons, model->field_count, agreements);
    sd_look_up_weights(model, agreements, weights);
    sd_evidence pair = {sd_weigh(model, agreements, weights, parts).log_odds, .is_exact = true,
                        .is_alien = true};
    average_views(model, comparisons, pair.views);
    pair.taught = model->taught ? weigh_traits(model, comparisons) : 0;
    for (size_t f = 0; f < model->field_count; f++)
        if (comparisons[f].level != SD_UNKNOWN) {
            known += model->fields[f].information;
            pair.is_exact &= comparisons[f].level == SD_EQUAL;
            pair.is_alien &= comparisons[f].level == 0;
        } else if (is_name(&model->fields[f].type)) {
            withheld += model->fields[f].information;
        }
    pair.blank_name = withheld > 0 ? withheld / (withheld + known) : 0;
    pair.is_exact &= !pair.is_alien && known >= LEAST_KNOWN * model->most_information;
    return pair;
}

static void keep_highest(float highest[2], float value)
{
    highest[1] = (float)sd_fmax(highest[1], sd_fmin(highest[0], value));
    highest[0] = (float)sd_fmax(highest[0], value);
}

sd_rivals sd_rivals_among(const sd_evidence *candidates, size_t count)
{
    enum { STRANGERS = 3 };
    float sum = STRANGERS * STRANGE_RESEMBLANCE;
    sd_rivals rivals = {{STRANGE_LOG_ODDS, STRANGE_LOG_ODDS},
                        {STRANGE_RESEMBLANCE, STRANGE_RESEMBLANCE},
                        .covered = {STRANGE_RESEMBLANCE, STRANGE_RESEMBLANCE}};
    for (const sd_evidence *pair = candidates; pair < candidates + count; pair++) {
        keep_highest(rivals.log_odds, pair->log_odds);
        keep_highest(rivals.resemblance, sd_resemblance_of(pair));
        keep_highest(rivals.covered, pair->views[SD_VIEW_COVERED]);
        sum += sd_resemblance_of(pair);
    }
    rivals.crowding = (sum - rivals.resemblance[0]) / (float)(count + STRANGERS - 1);
    return rivals;
}

/* The match weights cannot tell how many records match where one text is all there is. There, a
 * record seems to have a match if its best candidate resembles it, and stands out. */
void sd_add_impression(sd_model *model, const sd_evidence *candidates, size_t count)
{
    sd_rivals rivals = sd_rivals_among(candidates, count);
    double best = rivals.resemblance[0], text = model->text_share;
    double by_text = model->is_one_table ? 17 * best - 2 * rivals.crowding - 12.6
                                         : 20 * best - 12 * rivals.resemblance[1] - 6.8;
    bool is_exact = false;
    for (size_t k = 0; k < count; k++)
        is_exact |= candidates[k].is_exact;
    model->impressions.records++;
    model->impressions.exact += is_exact;
    model->impressions.matched += is_exact ? 1
                                           : text * sd_probability_of(by_text) +
                                                 (1 - text) * sd_probability_of(rivals.log_odds[0]);
}
