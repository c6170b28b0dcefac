#include "link/model/learning.h"

#include "link/model/overlaps.h"
#include "link/model/weighing.h"
#include "link/model/weights.h"

enum { ROUNDS = 10, MOST_SLOTS = 64, CLOSE = SD_MOST_SIMILAR * 78 / 100, NANOSECONDS_A_FIELD = 10 };

/* Log-odds. The many unlikely pairs teach nothing about matches, or their sum would mislead. */
static const float NEGLIGIBLE = -10, LEAST_WEIGHED = -3, LEAST_TEACHING = -1;

static const double FIRST_MATCHED = 0.3; /* of the records */

/* In the end, relatives are at most e to this times as likely as a match. A person takes an initial
 * and a phone number for a match, however few other matches there are. */
static const double MOST_FOR_RELATIVES = 1;

static void clear_statistics(sd_statistics *s, size_t fields)
{
    s->records = s->pairs = s->matches = s->relatives = 0;
    memset(s->levels, 0, fields * sizeof *s->levels);
    memset(s->squares, 0, fields * fields * sizeof *s->squares);
    for (sd_class class = 0; class < SD_CLASSES; class ++)
        memset(s->together[class], 0, fields * fields * sizeof(double));
}

static void count_levels(sd_statistics *s, size_t fields, const sd_agreement *agreements,
                         double stands_for, double probability)
{
    s->pairs += stands_for;
    s->matches += stands_for * probability;
    for (size_t f = 0; f < fields; f++) {
        s->levels[f][SD_MATCHES][agreements[f].level] += stands_for * probability;
        s->levels[f][SD_OTHERS][agreements[f].level] += stands_for * (1 - probability);
    }
}

static double odds_of(float log_odds)
{
    return log_odds < NEGLIGIBLE ? 0 : exp(sd_fmin(log_odds, 200));
}

/* In two tables a left record has one match at most, so its candidates compete. */
static void count_record(sd_model *model, const sd_pair_sample *sample, size_t record)
{
    sd_statistics *s = &model->statistics;
    size_t fields = model->field_count, first = record * sample->slots;
    size_t candidates = sample->candidate_counts[record];
    double odds[MOST_SLOTS] = {0}, all_odds = 1;
    for (size_t k = 0; k < sample->slots; k++) {
        double stands_for = sample->stands_for[first + k];
        if (stands_for == 0)
            continue;
        float weights[SD_MAX_COLUMNS], parts[SD_MAX_COLUMNS];
        const sd_agreement *agreements = sd_agreements_at(sample, model, record, k);
        sd_weighed pair = {-INFINITY, -INFINITY, -INFINITY};
        if (model->prior + sd_look_up_weights(model, agreements, weights) > LEAST_WEIGHED)
            pair = sd_weigh(model, agreements, weights, parts);
        odds[k] = pair.as_match > LEAST_TEACHING ? odds_of(pair.log_odds) : 0;
        all_odds += k < candidates ? odds[k] : 0;
        double as_other = 1 / (1 + odds[k]), as_relative = odds_of(pair.as_relative);
        s->relatives += stands_for * as_other * as_relative / (1 + as_relative);
        double as_stranger = as_other > 0.5 ? as_other / (1 + as_relative) : 0;
        sd_count_overlaps(s, fields, weights,
                          (double[]){stands_for * (1 - as_other), stands_for * as_stranger});
    }
    for (size_t k = 0; k < sample->slots; k++) {
        double probability = model->is_one_table ? odds[k] / (1 + odds[k])
                             : k < candidates    ? odds[k] / all_odds
                                                 : 0;
        if (sample->stands_for[first + k] > 0)
            count_levels(s, fields, sd_agreements_at(sample, model, record, k),
                         sample->stands_for[first + k], probability);
    }
}

static bool start_model(sd_model *model, sd_arena *arena)
{
    sd_statistics *s = &model->statistics;
    size_t fields = model->field_count;
    s->levels = sd_take_zeroed(arena, fields, sizeof *s->levels);
    s->squares = sd_take_zeroed(arena, fields * fields, sizeof *s->squares);
    for (sd_class class = 0; class < SD_CLASSES; class ++) {
        s->together[class] = sd_take_zeroed(arena, fields * fields, sizeof(double));
        model->overlaps[class] = sd_take_zeroed(arena, fields * fields, sizeof(int32_t));
    }
    return !arena->failed;
}

/* In a handful of rows, one such pair would decide all others. */
static bool is_first_match(const sd_model *model, const sd_agreement *agreements)
{
    for (size_t f = 0; f < model->field_count; f++)
        if (agreements[f].level < CLOSE || agreements[f].level == SD_UNKNOWN)
            return false;
    return model->fields->type.smallness < 0.5;
}

/* At first only the pairs that are close in every field are matches, which errs on the side of
 * caution. */
sd_status sd_learn(sd_model *model, const sd_pair_sample *sample, sd_worker *worker)
{
    sd_statistics *s = &model->statistics;
    size_t fields = model->field_count;
    if (!start_model(model, &worker->arena))
        return SD_ERROR_MEMORY;
    for (size_t p = 0; p < sample->records * sample->slots; p++)
        if (sample->stands_for[p] > 0)
            count_levels(s, fields, sample->agreements + p * fields, sample->stands_for[p],
                         is_first_match(model, sample->agreements + p * fields));
    s->records = (double)sample->records;
    s->matches = sd_fmax(model->is_one_table ? s->matches : 0,
                         FIRST_MATCHED * s->records * (s->pairs > s->records));
    sd_derive_weights(model);
    sd_count_differences_once(model);
    for (int round = 0; round < ROUNDS; round++) {
        clear_statistics(s, fields);
        s->records = (double)sample->records;
        for (size_t record = 0; record < sample->records; record++) {
            count_record(model, sample, record);
            if (!sd_spend(worker, sample->slots * fields * NANOSECONDS_A_FIELD))
                return sd_worker_status(worker);
        }
        sd_derive_weights(model);
    }
    model->relatives_prior = sd_fmin(model->relatives_prior, model->prior + MOST_FOR_RELATIVES);
    return SD_OK;
}
