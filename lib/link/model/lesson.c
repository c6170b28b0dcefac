#include "link/model/lesson.h"

/* An example's inputs are whether it is rough, its features, and the traits of each field. The
 * first takes up what the rough ones share, and is not applied to any pair. */
enum {
    ROUGH,
    FIRST_FEATURE,
    CONSTANT = FIRST_FEATURE + SD_FEATURE_CONSTANT,
    FIRST_TRAIT = FIRST_FEATURE + SD_FEATURES
};

enum { MOST_STEPS = 30 };

/* The prior's standard deviations. */
static const double FOR_CONSTANT = 1, FOR_ROUGH = 1.5, FOR_FEATURE = 0.3, FOR_TRAIT = 0.8;
static const double LONGEST_STEP = 2 /* of those */, SETTLED = 1e-4;

typedef struct regression {
    sd_example *examples;
    size_t count, anchors, inputs;
    double *means; /* of the inputs, which count from there; 0 for the constant */
    double *weights, *step, *row;
    double *curvature; /* the lower triangle of the Hessian, and then of its Cholesky factor */
} regression;

static size_t count_inputs(const sd_model *model)
{
    return FIRST_TRAIT + model->field_count * SD_FIELD_TRAITS;
}

sd_status sd_make_example(const sd_model *model, const sd_coefficients *coefficients,
                          const sd_comparison *comparisons, const sd_evidence *pair,
                          const sd_rivals *rivals, sd_arena *arena, sd_example *out)
{
    out->untaught = pair->is_alien ? -SD_CERTAIN : sd_combine(model, coefficients, pair, rivals);
    out->inputs = NULL;
    if (pair->is_alien || pair->is_exact)
        return SD_OK;
    if (!(out->inputs = sd_take(arena, count_inputs(model), sizeof *out->inputs)))
        return SD_ERROR_MEMORY;
    out->inputs[ROUGH] = 0;
    sd_list_features(model, pair, rivals, out->inputs + FIRST_FEATURE);
    for (size_t f = 0; f < model->field_count; f++)
        sd_list_traits(&comparisons[f], out->inputs + FIRST_TRAIT + f * SD_FIELD_TRAITS);
    return SD_OK;
}

static double deviation_of(size_t input)
{
    return input == CONSTANT     ? FOR_CONSTANT
           : input == ROUGH      ? FOR_ROUGH
           : input < FIRST_TRAIT ? FOR_FEATURE
                                 : FOR_TRAIT;
}

static void find_means(const regression *r)
{
    double count = 0;
    for (const sd_example *e = r->examples; e < r->examples + r->count; e++) {
        if (e->inputs)
            e->inputs[ROUGH] = e->is_rough;
        count += e->inputs != NULL;
        for (size_t i = 0; e->inputs && i < r->inputs; i++)
            r->means[i] += (e->inputs[i] - r->means[i]) / count;
    }
    r->means[CONSTANT] = r->means[ROUGH] = 0;
}

/* Puts its inputs into r->row, and returns its log-odds. */
static double take_example(const regression *r, const sd_example *example)
{
    double sum = example->untaught;
    for (size_t i = 0; i < r->inputs; i++) {
        r->row[i] = example->inputs[i] - r->means[i];
        sum += r->row[i] * r->weights[i];
    }
    return sum;
}

/* Leaves the gradient in r->step. */
static bool find_curvature(const regression *r, sd_worker *worker)
{
    size_t n = r->inputs;
    memset(r->curvature, 0, n * n * sizeof *r->curvature);
    for (size_t i = 0; i < n; i++) {
        r->curvature[i * n + i] = 1 / (deviation_of(i) * deviation_of(i));
        r->step[i] = -r->weights[i] * r->curvature[i * n + i];
    }
    for (const sd_example *e = r->examples;
         e < r->examples + r->count + r->anchors && sd_spend(worker, n * n); e++) {
        if (!e->inputs)
            continue;
        double p = sd_probability_of(take_example(r, e));
        for (size_t i = 0; i < n; i++) {
            r->step[i] += e->weight * (e->truth - p) * r->row[i];
            for (size_t j = 0; j <= i; j++)
                r->curvature[i * n + j] += e->weight * p * (1 - p) * r->row[i] * r->row[j];
        }
    }
    return sd_spend(worker, n * n * n);
}

static void factor(double *lower, size_t n)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++) {
            double rest = lower[i * n + j];
            for (size_t k = 0; k < j; k++)
                rest -= lower[i * n + k] * lower[j * n + k];
            lower[i * n + j] = j < i ? rest / lower[j * n + j] : sqrt(sd_fmax(rest, 1e-9));
        }
}

/* Returns the squared length of the result. */
static double solve_forwards(const double *lower, size_t n, double *x)
{
    double squares = 0;
    for (size_t i = 0; i < n; i++) {
        for (size_t k = 0; k < i; k++)
            x[i] -= lower[i * n + k] * x[k];
        x[i] /= lower[i * n + i];
        squares += x[i] * x[i];
    }
    return squares;
}

static void solve_backwards(const double *lower, size_t n, double *x)
{
    for (size_t i = n; i-- > 0;) {
        for (size_t k = i + 1; k < n; k++)
            x[i] -= lower[k * n + i] * x[k];
        x[i] /= lower[i * n + i];
    }
}

/* Newton's method. Where the scores are far off, a whole step would overshoot. */
static bool fit(const regression *r, sd_worker *worker)
{
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        if (!find_curvature(r, worker))
            return false;
        factor(r->curvature, r->inputs);
        double gain = solve_forwards(r->curvature, r->inputs, r->step), longest = LONGEST_STEP;
        solve_backwards(r->curvature, r->inputs, r->step);
        for (size_t i = 0; i < r->inputs; i++)
            longest = sd_fmax(longest, fabs(r->step[i]) / deviation_of(i));
        for (size_t i = 0; i < r->inputs; i++)
            r->weights[i] += r->step[i] * LONGEST_STEP / longest;
        if (gain < SETTLED)
            break;
    }
    return true;
}

/* One step back from the fit stands for a fit without the example (Pregibon, 1981). */
static float leave_out(const regression *r, const sd_example *example)
{
    double log_odds = take_example(r, example), p = sd_probability_of(log_odds);
    double variance = solve_forwards(r->curvature, r->inputs, r->row);
    return (float)(log_odds -
                   variance * (example->truth - p) / sd_fmax(1e-3, 1 - variance * p * (1 - p)));
}

static void store(const regression *r, sd_model *model)
{
    double constant = r->weights[CONSTANT];
    for (size_t i = 0; i < r->inputs; i++)
        constant -= r->means[i] * r->weights[i];
    for (size_t i = 0; i < SD_FEATURES; i++)
        model->taught[i] = (float)r->weights[FIRST_FEATURE + i];
    model->taught[SD_FEATURE_CONSTANT] = (float)constant;
    for (size_t t = 0; t < model->field_count * SD_FIELD_TRAITS; t++)
        model->fields[t / SD_FIELD_TRAITS].taught[t % SD_FIELD_TRAITS] =
            (float)r->weights[FIRST_TRAIT + t];
}

sd_status sd_learn_lesson(sd_model *model, sd_example *examples, size_t count, size_t anchors,
                          sd_worker *worker)
{
    size_t n = count_inputs(model);
    model->taught = sd_take(&worker->arena, SD_FEATURES, sizeof *model->taught);
    sd_arena_mark mark = sd_mark(&worker->arena);
    double *numbers = sd_take_zeroed(&worker->arena, n, (n + 4) * sizeof *numbers);
    if (!model->taught || !numbers)
        return SD_ERROR_MEMORY;
    regression r = {examples,        count,           anchors,        n, numbers, numbers + n,
                    numbers + 2 * n, numbers + 3 * n, numbers + 4 * n};
    find_means(&r);
    if (!fit(&r, worker))
        return sd_worker_status(worker);
    store(&r, model);
    for (sd_example *e = examples; e < examples + count && sd_spend(worker, n * n); e++)
        e->left_out = e->inputs ? leave_out(&r, e) : e->untaught;
    sd_rewind(&worker->arena, mark);
    return sd_worker_status(worker);
}
