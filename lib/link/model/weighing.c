#include "link/model/weighing.h"

#include "link/model/overlaps.h"

/* The logarithm of 1 + e to the x. */
static float softplus(float x)
{
    return x < -10 ? 0 : x > 10 ? x : log1pf(expf(x));
}

float sd_look_up_weights(const sd_model *model, const sd_agreement *agreements, float *weights)
{
    float in_favour = 0, worst = 0;
    for (size_t f = 0; f < model->field_count; f++) {
        const sd_field_model *field = &model->fields[f];
        sd_level level = agreements[f].level;
        float most = field->equal_weights[agreements[f].frequency];
        float usual = level == SD_EQUAL ? most : field->weights[level];
        weights[f] = usual < most ? usual : most;
        in_favour += weights[f] > 0 ? weights[f] : 0;
        worst = weights[f] < worst ? weights[f] : worst;
    }
    return in_favour + worst;
}

/* A relative may agree in one identifying field, as twins do, but hardly ever in two. So all
 * agreement beyond the strongest counts twice against a relative. */
sd_weighed sd_weigh(const sd_model *model, const sd_agreement *agreements, const float *weights,
                    float *parts)
{
    sd_discount_overlaps(model, weights, parts);
    float sum = 0, against_relative = 0, agreeing = 0, most = 0;
    for (size_t f = 0; f < model->field_count; f++) {
        sum += parts[f];
        if (!model->fields[f].type.identifies)
            continue;
        float against = fminf(weights[f], model->fields[f].relative_weights[agreements[f].level]);
        against_relative += against;
        agreeing += fmaxf(against, 0);
        most = fmaxf(most, against);
    }
    against_relative += agreeing - most;
    float as_relative = (float)model->relatives_prior + sum - against_relative;
    return (sd_weighed){(float)model->prior + sum - softplus(as_relative),
                        (float)model->prior + sum, as_relative};
}
