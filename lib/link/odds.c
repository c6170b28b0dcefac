#include "link/odds.h"

enum { NANOSECONDS_A_PAIR = 50 };

typedef struct fitting {
    sd_linker *linker;
    const sd_candidates *candidates;
    sd_model *model;
    sd_weight *weights; /* by candidate */
    double *claims;     /* by right record */
    double matches;     /* expected, for each left record */
} fitting;

static sd_status weigh_candidates(fitting *f, sd_curve *counts)
{
    const sd_candidates *c = f->candidates;
    for (size_t p = 0; p < c->count; p++) {
        if (c->right[p] == SD_NOBODY)
            continue;
        f->weights[p] = sd_weigh(&f->model->evidence, p / SD_CANDIDATES, c->right[p],
                                 c->likeness + p * f->linker->field_count, NULL);
        sd_count_at(counts->knots, sd_step_of(f->weights[p].agreement), 1);
        if (!sd_spend(&f->linker->tables.worker, NANOSECONDS_A_PAIR))
            return sd_worker_status(&f->linker->tables.worker);
    }
    return SD_OK;
}

static double odds_by_agreement(const sd_model *model, double agreement)
{
    double breadth = model->evidence.breadth;
    double even = (sd_is_one_table(model->evidence.linker) ? .82 : .7) - .2 * (1 - 1 / breadth);
    return (sd_is_one_table(model->evidence.linker) ? .8 : .6) *
               sd_value_at(model->by_agreement.knots, sd_step_of(agreement)) +
           12 * (1 + .5 * (1 - 1 / breadth)) * (agreement - even);
}

static double pull_of(const fitting *f, size_t pair)
{
    if (f->candidates->right[pair] == SD_NOBODY)
        return 0;
    return exp(20 * (1 + .5 * (1 - 1 / f->model->evidence.breadth)) *
               sd_fmax(-1, sd_fmin(f->weights[pair].agreement, 2)));
}

static void count_claims(fitting *f)
{
    const sd_candidates *c = f->candidates;
    memset(f->claims, 0, f->linker->rosters[SD_RIGHT].count * sizeof *f->claims);
    for (size_t p = 0; p < c->count; p++)
        if (c->right[p] != SD_NOBODY)
            f->claims[c->right[p]] += pull_of(f, p);
}

static void add_leads(fitting *f, size_t left)
{
    const uint32_t *right = f->candidates->right + left * SD_CANDIDATES;
    bool one_to_one = f->linker->tables.query.keep == SD_KEEP_ONE_TO_ONE;
    double pulls[64], rivals[64], all = 0;
    size_t count = 0;
    for (; count < SD_CANDIDATES && right[count] != SD_NOBODY; count++) {
        double pull = pulls[count] = pull_of(f, left * SD_CANDIDATES + count);
        all += rivals[count] = one_to_one ? pull * pull / f->claims[right[count]] : pull;
    }
    double least = exp(-3);
    for (size_t k = 0; k < count; k++) {
        double others = (all - rivals[k]) / pulls[k], claims = f->claims[right[k]] / pulls[k] - 1;
        f->model->odds[left * SD_CANDIDATES + k] -=
            (float)(.8 * log(sd_fmax(0, others) + least) +
                    (one_to_one ? .3 : .1) * log(sd_fmax(0, claims) + least));
    }
}

static double shift_for(double matches)
{
    return .6 * log(matches / (1 - 0.98 * matches));
}

static double find_shift(fitting *f)
{
    enum { PER = 4, REACH = 16 };
    size_t records = f->linker->rosters[SD_LEFT].count;
    double counts[2 * REACH * PER + 1] = {0}, shift = 0;
    for (size_t left = 0; left < records; left++) {
        double odds = f->model->odds[sd_best_pair(f->model->odds, left)];
        sd_count_at(counts, (sd_fmax(-REACH, sd_fmin(odds, REACH)) + REACH) * PER, 1);
    }
    for (int round = 0; round < 8; round++) {
        double matches = 0;
        for (int k = 0; k <= 2 * REACH * PER; k++)
            matches += counts[k] * sd_chance_of((double)k / PER - REACH + shift);
        f->matches = (matches + 2) / ((double)records + 4);
        shift = shift_for(f->matches);
    }
    return shift;
}

static bool is_equal(const sd_likeness *likeness, size_t fields)
{
    for (size_t f = 0; f < fields; f++)
        if (likeness[f] != SD_EQUAL)
            return false;
    return true;
}

static double within_limits(const sd_model *model, double odds, double evidence,
                            const sd_likeness *likeness)
{
    if (is_equal(likeness, model->evidence.linker->field_count))
        return SD_CERTAIN;
    return sd_fmin(sd_fmin(odds, SD_CERTAIN - 1), evidence - model->by_chance);
}

static sd_status find_odds(fitting *f, bool has_learned)
{
    const sd_candidates *c = f->candidates;
    sd_model *model = f->model;
    size_t records = f->linker->rosters[SD_LEFT].count;
    sd_curve counts = {0};
    SD_TRY(weigh_candidates(f, &counts));
    model->by_agreement =
        sd_odds_from_surplus(&counts, model->evidence.breadth, (double)records + 1);
    for (size_t p = 0; p < c->count; p++)
        model->odds[p] = c->right[p] == SD_NOBODY
                             ? SD_IMPOSSIBLE
                             : (float)odds_by_agreement(model, f->weights[p].agreement);
    double shift = 0, none = 1;
    if (sd_is_one_table(f->linker)) {
        double sum = 0;
        for (size_t k = 0; k <= SD_STEPS; k++)
            sum += counts.knots[k] * sd_chance_of(odds_by_agreement(model, (double)k / SD_STEPS));
        f->matches = (sum + 2) / ((double)records + 4);
    } else {
        count_claims(f);
        for (size_t left = 0; left < records; left++)
            add_leads(f, left);
        shift = find_shift(f);
        none = 1 - 0.98 * f->matches;
    }
    model->by_chance = !has_learned
                           ? -INFINITY
                           : log((double)f->linker->rosters[SD_RIGHT].count * none / f->matches) -
                                 0 - 2 / (model->evidence.breadth - 1);
    for (size_t p = 0; p < c->count; p++)
        if (c->right[p] != SD_NOBODY)
            model->odds[p] =
                (float)within_limits(model, model->odds[p] + shift, f->weights[p].evidence,
                                     c->likeness + p * f->linker->field_count);
    return SD_OK;
}

/* In place. Of two tables' pairs, only a row's best can be its match. */
static void turn_into_chances(fitting *f)
{
    float *odds = f->model->odds;
    for (size_t left = 0; left < f->linker->rosters[SD_LEFT].count; left++) {
        size_t best = sd_best_pair(odds, left);
        for (size_t p = left * SD_CANDIDATES; p < (left + 1) * SD_CANDIDATES; p++)
            odds[p] =
                p == best || sd_is_one_table(f->linker) ? (float)sd_chance_of(1.3 * odds[p]) : 0;
    }
}

static sd_status fit(fitting *f)
{
    SD_TRY(find_odds(f, false));
    for (int round = 0; round < 3 && f->model->evidence.breadth > 1; round++) {
        turn_into_chances(f);
        SD_TRY(sd_learn_evidence(&f->model->evidence, f->candidates, f->model->odds,
                                 &f->linker->tables.worker));
        SD_TRY(find_odds(f, true));
    }
    return SD_OK;
}

sd_status sd_fit_model(sd_linker *linker, const sd_candidates *candidates, sd_model *out)
{
    SD_TRY(sd_start_evidence(linker, candidates, &out->evidence));
    sd_arena arena = {.exact = true};
    fitting f = {linker,
                 candidates,
                 out,
                 sd_take(&arena, candidates->count, sizeof *f.weights),
                 sd_take(&arena, linker->rosters[SD_RIGHT].count, sizeof *f.claims),
                 0};
    out->odds = sd_take_last(&linker->tables.worker.arena, candidates->count, sizeof *out->odds);
    sd_status status = out->odds && !arena.failed ? fit(&f) : SD_ERROR_MEMORY;
    sd_arena_free(&arena);
    return status;
}

double sd_odds_of(const sd_model *model, size_t left, size_t right)
{
    sd_likeness likeness[SD_MAX_COLUMNS];
    sd_liken(model->evidence.linker, left, right, likeness);
    sd_weight weight = sd_weigh(&model->evidence, left, right, likeness, NULL);
    return within_limits(model, odds_by_agreement(model, weight.agreement), weight.evidence,
                         likeness);
}
