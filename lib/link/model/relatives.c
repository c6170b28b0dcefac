#include "link/model/relatives.h"

enum { HALF_TRUSTED = 100 /* matches */ };

/* The shares of relatives at each level. Twins have one date of birth. */
static const sd_curve IN_WHOLE_NAMES = {
    {0.12, 0.12, 0.18, 0.25, 0.25, 0.16, 0.07, 0.02, 0.006, 0.003, 0.002, 0.005, 0.025}};
static const sd_curve IN_PEOPLE = {
    {0.5, 0.25, 0.12, 0.06, 0.03, 0.015, 0.008, 0.004, 0.002, 0.001, 0.0005, 0.005, 0.06}};
static const sd_curve IN_THINGS = {
    {0.33, 0.22, 0.15, 0.1, 0.07, 0.045, 0.03, 0.02, 0.014, 0.009, 0.006, 0.005, 0.003}};

/* For each record, beyond those that were seen. */
static const double RELATIVES_OF_PERSON = 0.2, RELATIVES_OF_THING = 0.01;

static size_t count_identifying(const sd_model *model)
{
    size_t count = 0;
    for (size_t f = 0; f < model->field_count; f++)
        count += model->fields[f].type.identifies;
    return count;
}

double sd_relatives_prior(const sd_model *model, double choices)
{
    const sd_statistics *s = &model->statistics;
    size_t identifying = count_identifying(model);
    if (identifying == 0 || identifying == model->field_count)
        return -INFINITY;
    double unseen = model->fields->type.is_of_people ? RELATIVES_OF_PERSON : RELATIVES_OF_THING;
    return log(((s->relatives + 2) / (s->records + 2) + unseen) / choices);
}

sd_curve sd_weights_against_relatives(const sd_model *model, const sd_field_type *type,
                                      const sd_curve *learned, const sd_curve *believed)
{
    if (!type->is_of_people) {
        sd_curve weights = sd_rising_weights(learned, &IN_THINGS);
        weights.at[SD_EQUAL_KNOT] = sd_fmax(weights.at[SD_EQUAL_KNOT], weights.at[SD_TENTHS]);
        return weights;
    }
    /* Only a second identifying field can show that matches differ in the first. */
    double matches = model->statistics.matches;
    double trust = count_identifying(model) > 1 ? matches / (matches + HALF_TRUSTED) : 0;
    sd_curve m;
    for (size_t k = 0; k < SD_KNOTS; k++)
        m.at[k] = pow(learned->at[k], trust) * pow(believed->at[k], 1 - trust);
    sd_curve weights =
        sd_rising_weights(&m, type->kind == SD_KIND_PERSON ? &IN_WHOLE_NAMES : &IN_PEOPLE);
    for (size_t k = 0; k < SD_EQUAL_KNOT; k++)
        weights.at[k] = sd_fmin(weights.at[k], weights.at[SD_EQUAL_KNOT]);
    return weights;
}
