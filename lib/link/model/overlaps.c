#include "link/model/overlaps.h"

/* The overlaps that are believed at first, and for how many pairs those beliefs stand. */
static const double IN_ADDRESS = 0.8, IN_DIFFERING = 0.4, PRIOR_AGREEING = 3, PRIOR_DIFFERING = 20;

/* For each match, so many hide among the other pairs, and agree in everything. */
static const double MISSED_MATCHES = 0.05;

/* The fields that clearly speak against a match, or for one, as the class needs. */
static size_t list_leaning(const float *weights, size_t fields, sd_class class, uint8_t *out)
{
    size_t count = 0;
    for (size_t f = 0; f < fields; f++) {
        out[count] = (uint8_t)f;
        count += class == SD_MATCHES ? weights[f] < -0.5F : weights[f] > 2;
    }
    return count;
}

void sd_count_overlaps(sd_statistics *statistics, size_t fields, const float *weights,
                       const double shares[SD_CLASSES])
{
    for (sd_class class = 0; class < SD_CLASSES; class ++) {
        uint8_t leaning[SD_MAX_COLUMNS] = {0};
        size_t count = shares[class] > 0 ? list_leaning(weights, fields, class, leaning) : 0;
        for (size_t i = 0; i < count; i++)
            for (size_t j = 0; j <= i; j++) {
                size_t at = leaning[i] * fields + leaning[j];
                statistics->together[class][at] += shares[class];
                statistics->squares[at] += class == SD_OTHERS ? shares[class] * shares[class] : 0;
            }
    }
}

/* Of what it says that the commoner event happens, the share that the other has said already. */
static double overlap_of(double both, double first, double second, double all)
{
    double commoner = sd_fmax(first, second);
    if (both <= 0 || commoner >= all)
        return 0;
    return sd_fmax(0, sd_fmin(1, log(both * all / (first * second)) / log(all / commoner)));
}

static double blend(double seen, double count, double prior, double prior_count)
{
    return (seen * count + prior * prior_count) / (count + prior_count);
}

/* The class of relatives already has what a person's names share with the household's address. */
static bool are_shared_by_relatives(const sd_field_type *x, const sd_field_type *y)
{
    return x->is_of_people && (x->identifies || y->identifies) && x->kind != SD_KIND_CODE &&
           y->kind != SD_KIND_CODE;
}

static void derive_pair(sd_model *model, size_t f, size_t g)
{
    const sd_statistics *s = &model->statistics;
    size_t fields = model->field_count, at = f * fields + g, ff = f * fields + f,
           gg = g * fields + g;
    const sd_field_type *x = &model->fields[f].type, *y = &model->fields[g].type;
    double as_address = x->is_address && y->is_address ? IN_ADDRESS : 0, overlaps[SD_CLASSES] = {0};

    const double *sums = s->together[SD_OTHERS];
    double seen = overlap_of(sums[at] - sqrt(s->squares[at]), sums[ff], sums[gg], s->pairs + 2);
    overlaps[SD_OTHERS] = blend(seen, sd_fmin(sums[ff], sums[gg]), as_address,
                                PRIOR_AGREEING + MISSED_MATCHES * s->matches);
    overlaps[SD_OTHERS] /= are_shared_by_relatives(x, y) ? 2 : 1;

    sums = s->together[SD_MATCHES];
    double prior = sd_fmax(IN_DIFFERING, sd_fmax(as_address, overlaps[SD_OTHERS]));
    if (!x->identifies && !y->identifies)
        overlaps[SD_MATCHES] = blend(overlap_of(sums[at], sums[ff], sums[gg], s->matches + 2),
                                     sd_fmin(sums[ff], sums[gg]), prior, PRIOR_DIFFERING);
    for (sd_class class = 0; class < SD_CLASSES; class ++)
        model->overlaps[class][at] = model->overlaps[class][g * fields + f] =
            (int32_t)(overlaps[class] * SD_WHOLE_OVERLAP);
}

void sd_derive_overlaps(sd_model *model)
{
    for (size_t f = 0; f < model->field_count; f++)
        for (size_t g = 0; g < f; g++)
            derive_pair(model, f, g);
}

void sd_count_differences_once(sd_model *model)
{
    int32_t *overlaps = model->overlaps[SD_MATCHES];
    for (size_t at = 0; at < model->field_count * model->field_count; at++)
        overlaps[at] = overlaps[at] > 0 ? SD_WHOLE_OVERLAP : 0;
}

void sd_discount_overlaps(const sd_model *model, const float *weights, float *out)
{
    size_t fields = model->field_count;
    for (size_t f = 0; f < fields; f++) {
        float own = weights[f], sign = own < 0 ? -1 : 1;
        int32_t most = 0;
        const int32_t *overlaps = model->overlaps[own < 0 ? SD_MATCHES : SD_OTHERS] + f * fields;
        for (size_t g = 0; g < fields; g++) {
            float lead = sign * (weights[g] - own);
            int32_t overlap =
                overlaps[g] & -(int32_t)((lead > 0) | ((lead == 0) & ((int32_t)g < (int32_t)f)));
            most = overlap > most ? overlap : most;
        }
        out[f] = own * (1 - (float)most / SD_WHOLE_OVERLAP);
    }
}
