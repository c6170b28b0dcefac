#include "link/model/weights.h"

#include "link/model/overlaps.h"
#include "link/model/relatives.h"

/* Pseudo-counts, which rule where the sample is small. */
static const double PRIOR_MATCHES = 10, PRIOR_RECORDS = 20;
static const double MOST_SIMILAR_OTHERS = 0.1, MISTYPED_OTHERS = 1, EQUAL_OTHERS = 0.2;

/* The beliefs also keep this much beside each match that was learned. Learning can take a wrong
 * turn, and most easily in what identifies a person. */
static const double DOUBT = 0.1, DOUBT_IN_PERSON = 0.4;

static const double LEAST_UNLIKE = 0.1;   /* of the matches, in a field that does not identify */
static const double LEAST_MATCHED = 0.01; /* of the records */
static const double UNIQUE_VALUE = 0.7; /* other records that may have a value that was seen once */
static const double LEAST_MATCH_LOG_ODDS = -1.7; /* or a rare match is lost for being rare */
static const float ASSUMED_MATCH_LOG_ODDS = 0.5F;

/* With too few pairs to tell, long values are taken to agree by chance less often than short. */
static sd_curve u_curve(const sd_field_type *type, sd_curve others)
{
    double prior = 2 * pow(sd_fmax(1, sd_fmin(type->length, 20)), 2.5);
    sd_add_slope(&others, prior, -log(prior / MOST_SIMILAR_OTHERS));
    others.at[SD_MISTYPED_KNOT] += MISTYPED_OTHERS;
    others.at[SD_EQUAL_KNOT] += EQUAL_OTHERS;
    return sd_as_shares(others);
}

static sd_curve m_curve(const sd_field_type *type, sd_curve matches, const sd_curve *u)
{
    sd_belief belief = sd_comparators[type->kind].belief;
    double doubt = type->identifies && type->is_of_people ? DOUBT_IN_PERSON : DOUBT;
    double prior = PRIOR_MATCHES + doubt * sd_sum_of(&matches);
    double unlike = type->identifies ? belief.unlike : sd_fmax(belief.unlike, LEAST_UNLIKE);
    sd_add_slope(&matches, prior * (1 - belief.equal - belief.mistyped - belief.unlike),
                 belief.slope);
    matches.at[SD_EQUAL_KNOT] += prior * belief.equal;
    matches.at[SD_MISTYPED_KNOT] += prior * belief.mistyped;
    for (size_t k = 0; k < SD_KNOTS; k++)
        matches.at[k] += prior * unlike * u->at[k];
    return sd_as_shares(matches);
}

/* Equal values say less the more records have them, beyond those that are the same thing. */
static void derive_equal_weights(const sd_model *model, sd_field_model *field, double m, double u,
                                 double share_of_others)
{
    double records = model->statistics.pairs / sd_fmax(1, model->statistics.records) + 1;
    double own = model->is_one_table ? model->matched * m : 0;
    /* The pair's own records are no others. A handful of rows keeps the doubt that they are. */
    double in_pair = model->is_one_table ? 2 - field->type.smallness : 1;
    double unique = sd_fmin(u, UNIQUE_VALUE / records), having = 1;
    for (size_t f = 0; f < SD_FREQUENCIES; f++) {
        double beside = sd_fmax(0, having - in_pair);
        double others = beside == 0 ? 0 : share_of_others * beside * beside / (beside + own);
        field->equal_weights[f] =
            (float)log(m / sd_fmin(m, unique + others / (records + PRIOR_RECORDS)));
        having *= exp2(1.0 / SD_STEPS_AN_OCTAVE);
    }
}

static void derive_field(const sd_model *model, size_t f)
{
    const sd_statistics *s = &model->statistics;
    sd_field_model *field = &model->fields[f];
    const sd_field_type *type = &field->type;
    sd_curve matches = sd_curve_of(s->levels[f][SD_MATCHES]),
             others = sd_curve_of(s->levels[f][SD_OTHERS]);
    sd_curve u = u_curve(type, others), m = m_curve(type, matches, &u);
    sd_curve weights = sd_rising_weights(&m, &u), believed = m_curve(type, (sd_curve){{0}}, &u);
    sd_curve against_relatives = sd_weights_against_relatives(model, type, &m, &believed);
    sd_spread_over_levels(&weights, field->weights);
    sd_spread_over_levels(&against_relatives, field->relative_weights);

    double equal = others.at[SD_EQUAL_KNOT], information = 0;
    derive_equal_weights(model, field, m.at[SD_EQUAL_KNOT], u.at[SD_EQUAL_KNOT],
                         (equal + 1) / (equal + matches.at[SD_EQUAL_KNOT] + 2));
    for (size_t k = 0; k < SD_KNOTS; k++)
        information += m.at[k] * sd_fmin(weights.at[k], weights.at[SD_EQUAL_KNOT]);
    field->information = (float)sd_fmax(0.01, information);
    field->filled = (float)((sd_sum_of(&matches) + sd_sum_of(&others) / sd_fmax(1, s->pairs)) /
                            (s->matches + 1));
}

static void derive_priors(sd_model *model)
{
    const sd_statistics *s = &model->statistics;
    double choices = sd_fmax(1, s->pairs / sd_fmax(1, s->records)),
           prior = 1 + LEAST_MATCHED * s->records;
    model->matched = (s->matches + prior) / (s->records + 2 * prior);
    double unmatched =
        model->is_one_table ? (s->pairs - s->matches + 4) / (s->pairs + 4) : 1 - model->matched;
    model->prior = log(model->matched / unmatched / choices);
    model->relatives_prior = sd_relatives_prior(model, choices);
}

static void derive_importance(sd_model *model)
{
    double all = 0, most_in_text = 0;
    model->most_information = 0;
    for (size_t f = 0; f < model->field_count; f++) {
        sd_field_model *field = &model->fields[f];
        const int32_t *overlaps = model->overlaps[SD_OTHERS] + f * model->field_count;
        double sharing = 1, information = field->information * field->filled;
        for (size_t g = 0; g < model->field_count; g++)
            sharing += (double)overlaps[g] / SD_WHOLE_OVERLAP *
                       sd_fmin(1, model->fields[g].information / field->information);
        field->importance = (float)(field->information / sharing);
        all += information / sharing;
        if (sd_comparators[field->type.kind].has_views)
            most_in_text = sd_fmax(most_in_text, information);
        model->most_information = sd_fmax(model->most_information, information);
    }
    model->text_share = all > 0 ? pow(sd_fmin(1, most_in_text / all), 1.5) : 0;
}

void sd_derive_weights(sd_model *model)
{
    derive_priors(model);
    for (size_t f = 0; f < model->field_count; f++)
        derive_field(model, f);
    sd_derive_overlaps(model);
    derive_importance(model);
}

void sd_derive_rates(sd_model *model)
{
    const sd_impressions *seen = &model->impressions;
    double prior = 2 + 0.06 * seen->records;
    model->match_log_odds =
        (float)sd_fmax(LEAST_MATCH_LOG_ODDS,
                       log((seen->matched + prior) / (seen->records - seen->matched + prior)));
    model->exact_share = (float)(seen->exact / (seen->records + 4));
}

void sd_assume_matches(sd_model *model)
{
    model->prior -= sd_log_odds_of(model->matched);
    model->match_log_odds = ASSUMED_MATCH_LOG_ODDS;
}
