#include "link/odds.h"

#include "link/learning.h"

enum {
    ROUNDS = 3,
    MOST_DUPLICATES = 4, /* expected of a record, in the bar that chance sets */
    NANOSECONDS_A_PAIR = 50
};

/* In a double, the first gives a chance of just 1, and the second one below it. */
static const double CERTAIN = 40, ALL_BUT_CERTAIN = 30;
/* The odds grow by this from no agreement to full, and by so much of those from the surplus. */
static const double STEEPNESS = 10, FOR_SURPLUS = 0.6;

/* A pair stays in doubt if too little of it is filled in, or too much of it plainly differs. */
static const double FEWEST_KNOWN = 0.7, MOST_DIFFERING = 0.45, DOUBTFUL = -1;
static const double LEEWAY = 4.5;
/* Pairs of one table with lower odds teach nothing. Or the many pairs that share only a town would
 * teach that names do not matter. */
static const double FAINTEST_TEACHER = -1.5;

/* The agreement at which the odds are even. One table asks more, since it has no rivals to tell by.
 * Less will do where few records offer a chance, or where several fields share in it. */
typedef struct demand {
    double usual, less_if_small;
} demand;
static const demand IN_ONE_TABLE = {0.79, 0.25}, IN_TWO_TABLES = {0.74, 0.13};
static const double LESS_WITH_SUPPORT = 0.17;

static double find_even(const sd_evidence *evidence)
{
    demand asked = sd_is_one_table(evidence->linker) ? IN_ONE_TABLE : IN_TWO_TABLES;
    return asked.usual - asked.less_if_small * sd_smallness(evidence->linker) -
           LESS_WITH_SUPPORT * evidence->support;
}

static double odds_by_agreement(const sd_model *model, double agreement)
{
    return STEEPNESS * (agreement - model->even) +
           FOR_SURPLUS * sd_value_at(model->by_surplus.knots, sd_step_of(agreement));
}

static double within_limits(const sd_model *model, double odds, double sum, bool are_twins,
                            const sd_likeness *likeness)
{
    sd_telling told = sd_telling_of(&model->evidence, likeness);
    if (are_twins && told.known >= FEWEST_KNOWN)
        return CERTAIN;
    if (!model->has_limits)
        return odds;
    double most =
        told.known < FEWEST_KNOWN || told.differing > MOST_DIFFERING ? DOUBTFUL : ALL_BUT_CERTAIN;
    /* Evidence has to make up for the number of records, or some pair would have it by chance. That
     * of the best field is understated, since only the others can teach it: hence the leeway. */
    if (model->evidence.support > 0)
        most =
            sd_fmin(most, sum - model->by_chance + LEEWAY * told.agreed / model->evidence.support);
    return sd_fmin(sd_fmin(odds, most), sd_most_odds_as_kin(&model->kin, likeness));
}

double sd_vote_of(const sd_model *model, size_t left, size_t right)
{
    sd_likeness likeness[SD_MAX_COLUMNS];
    sd_liken(model->evidence.linker, left, right, likeness);
    if (sd_most_odds_as_kin(&model->kin, likeness) < 0)
        return -1;
    double sum = sd_weigh(&model->evidence, left, right, likeness, NULL);
    double odds = odds_by_agreement(model, sd_agreement_of(&model->evidence, sum));
    return sd_chance_of(within_limits(model, odds, sum, false, likeness));
}

typedef struct fitting {
    const sd_linker *linker;
    const sd_candidates *candidates;
    sd_worker *worker;
    sd_model *model;
    float *sums; /* each candidate's evidence */
} fitting;

static const sd_likeness *likeness_at(const fitting *f, size_t pair)
{
    return f->candidates->likeness + pair * f->linker->field_count;
}

static sd_status weigh_candidates(const fitting *f, sd_curve *counts)
{
    const sd_candidates *c = f->candidates;
    const sd_evidence *evidence = &f->model->evidence;
    for (size_t p = 0; p < c->count && sd_spend(f->worker, NANOSECONDS_A_PAIR); p++) {
        if (c->right[p] == SD_NOBODY)
            continue;
        f->sums[p] =
            (float)sd_weigh(evidence, p / SD_CANDIDATES, c->right[p], likeness_at(f, p), NULL);
        sd_count_at(counts->knots, sd_step_of(sd_agreement_of(evidence, f->sums[p])), 1);
    }
    return sd_worker_status(f->worker);
}

static double duplicates_a_record(const fitting *f, const sd_curve *counts)
{
    double sum = 0;
    for (size_t k = 0; k <= SD_STEPS; k++)
        sum += counts->knots[k] * sd_chance_of(odds_by_agreement(f->model, (double)k / SD_STEPS));
    return (sum + 2) / ((double)f->linker->rosters[SD_LEFT].count + 4);
}

static sd_status find_odds(const fitting *f)
{
    const sd_candidates *c = f->candidates;
    sd_model *model = f->model;
    sd_curve counts = {0};
    SD_TRY(weigh_candidates(f, &counts));
    model->by_surplus = sd_odds_from_surplus(&counts);
    for (size_t p = 0; p < c->count; p++)
        model->odds[p] =
            c->right[p] == SD_NOBODY
                ? -INFINITY
                : (float)odds_by_agreement(model, sd_agreement_of(&model->evidence, f->sums[p]));
    double matched, prior_odds;
    if (sd_is_one_table(f->linker)) {
        prior_odds = sd_fmin(duplicates_a_record(f, &counts), MOST_DUPLICATES);
    } else {
        SD_TRY(sd_count_rivals(&model->evidence, c, f->sums, f->worker, model->odds, &matched));
        prior_odds = sd_odds_of_a_match(matched);
    }
    model->by_chance = log((double)f->linker->rosters[SD_RIGHT].count / prior_odds);
    for (size_t p = 0; p < c->count; p++)
        if (c->right[p] != SD_NOBODY)
            model->odds[p] = (float)within_limits(
                model, model->odds[p], f->sums[p],
                f->linker->twins[p / SD_CANDIDATES] == c->right[p], likeness_at(f, p));
    return SD_OK;
}

/* The odds turn into chances, in place. Of two tables' pairs, only a record's best has any. */
static sd_status learn(const fitting *f)
{
    sd_model *model = f->model;
    for (size_t left = 0; left < f->linker->rosters[SD_LEFT].count; left++) {
        size_t best = sd_best_pair(model->odds, left);
        for (size_t p = left * SD_CANDIDATES; p < (left + 1) * SD_CANDIDATES; p++)
            model->odds[p] =
                (sd_is_one_table(f->linker) ? model->odds[p] > FAINTEST_TEACHER : p == best)
                    ? (float)sd_chance_of(model->odds[p])
                    : 0;
    }
    SD_TRY(sd_learn_kin(&model->kin, &model->evidence, f->candidates, model->odds, f->worker));
    return sd_learn_evidence(&model->evidence, f->candidates, model->odds, f->worker);
}

sd_status sd_fit_model(sd_linker *linker, const sd_candidates *candidates, sd_model *out)
{
    sd_worker *worker = &linker->tables.worker;
    size_t fields = linker->field_count;
    SD_TRY(sd_start_evidence(linker, candidates, &out->evidence));
    out->even = find_even(&out->evidence);
    out->kin = (sd_kin){sd_take(&worker->arena, fields * fields / 2, sizeof(sd_kinship)), 0};
    out->odds = sd_take_last(&worker->arena, candidates->count, sizeof *out->odds);
    fitting f = {linker, candidates, worker, out,
                 sd_take_last(&worker->arena, candidates->count, sizeof *f.sums)};
    if (!out->kin.kinships || !out->odds || !f.sums)
        return SD_ERROR_MEMORY;
    /* In two tables, rivals keep the first guess in check, and it may yet find useless fields. */
    out->has_limits = sd_is_one_table(linker) || out->evidence.support == 0;
    SD_TRY(find_odds(&f));
    out->has_limits = true;
    for (int round = 0; round < ROUNDS && out->evidence.support > 0; round++) {
        SD_TRY(learn(&f));
        SD_TRY(find_odds(&f));
    }
    return SD_OK;
}
