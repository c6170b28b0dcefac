#include "link/pair/fit.h"

#include <math.h>

#include "core/sort.h"
#include "link/pair/agreement.h"

enum {
    STRANGERS = 4,     /* other rows that each anchor is compared with, to measure chance */
    FEWEST_TESTED = 2, /* anchors, unless there are no more */
    PSEUDO_COUNT = 4
};

#define NEAR 0.2          /* of the median gap between the quantities of strangers */
#define PRIOR_CHANCE 0.05 /* but 1 for short numbers */
#define SURE                                                                                       \
    9.0 /* the log-likelihood ratio that rules out chance, if there is one pair to test            \
         */
#define LEAST_FOUND 0.4

/* The two cells of each anchor that has a value in both. */
typedef struct trial {
    const sd_sample *sample;
    const sd_sampled_cell *parts[SD_MOST_ANCHORS], *wholes[SD_MOST_ANCHORS];
    size_t ranks[SD_MOST_ANCHORS], count;
    bool has_quantities, has_dates;
    double tolerance, prior_chance;
} trial;

typedef struct tally {
    double found, covered;
    size_t count;
} tally;

/* Infinity unless both cells are quantities. Numbers differ by a share, and dates by days. */
static double gap_between(const trial *t, const sd_sampled_cell *a, const sd_sampled_cell *b)
{
    double gap = INFINITY;
    for (size_t i = 0; i < SD_COUNT_OF(a->readings); i++) {
        for (size_t j = 0; j < SD_COUNT_OF(b->readings); j++) {
            double x = a->readings[i], y = b->readings[j];
            gap = fmin(gap, fabs(x - y) / (t->has_dates || x == y ? 1 : fabs(x) + fabs(y)));
        }
    }
    return gap;
}

static bool is_less(const void *x, const void *y)
{
    return *(const double *)x < *(const double *)y;
}

/* Among few anchors, quantities are often near by chance, so only equal ones count. */
static double choose_tolerance(const trial *t)
{
    if (t->count <= SD_HANDFUL)
        return 0;
    double gaps[SD_MOST_ANCHORS];
    for (size_t i = 0; i < t->count; i++)
        gaps[i] = gap_between(t, t->parts[i], t->wholes[(i + t->count / 2) % t->count]);
    sd_sort(gaps, t->count, sizeof *gaps, is_less);
    return isinf(gaps[t->count / 2]) ? 0 : NEAR * gaps[t->count / 2];
}

static void compare(const trial *t, const sd_sampled_cell *part, const sd_sampled_cell *whole,
                    tally *sums)
{
    double found = t->has_quantities ? gap_between(t, part, whole) <= t->tolerance
                                     : sd_share_found(t->sample, part, whole);
    sums->found += found;
    sums->covered +=
        t->has_quantities || found == 0 ? found : sd_share_found(t->sample, whole, part);
    sums->count++;
}

/* Of a rate of `seen` against one of `chance`, which is lower, for one observation. */
static double log_likelihood_ratio(double seen, double chance)
{
    return seen * log(seen / chance) + (seen < 1 ? (1 - seen) * log((1 - seen) / (1 - chance)) : 0);
}

static double beyond(double seen, double chance)
{
    return seen > chance ? (seen - chance) / (1 - chance) : 0;
}

/* What the best anchors give when each is compared with the rows of others. */
static tally measure_chance(const trial *t, size_t count, size_t pseudo_count)
{
    tally sums = {(double)pseudo_count * t->prior_chance, 0, pseudo_count};
    size_t others = sd_min(STRANGERS, count - 1);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 1; k <= others; k++)
            compare(t, t->parts[i], t->wholes[(i + k * count / (others + 1)) % count], &sums);
    return sums;
}

static double mean_found(tally sums)
{
    return sums.found / (double)sd_max(sums.count, 1);
}

static double mean_covered(tally sums)
{
    return sums.covered / (double)sd_max(sums.count, 1);
}

/* Where few rows have a match, only the best anchors are true. So it tests ever more of them, and
 * keeps the surest result. */
static sd_fit run_trial(const trial *t)
{
    const sd_sampled_table *tables = t->sample->tables;
    double tests = (double)tables[SD_LEFT].column_count * (double)tables[SD_RIGHT].column_count;
    /* A person would trust a handful of rows if nearly all of them agree. */
    double surest = t->count <= SD_HANDFUL ? 1 + 0.5 * (double)t->count : SURE + log(tests);
    tally overall = {0}, anchored = {0};
    sd_fit fit = {0};
    for (size_t next = t->count <= SD_HANDFUL ? t->count : FEWEST_TESTED; anchored.count < t->count;
         next += next / 2) {
        while (anchored.count < sd_min(next, t->count))
            compare(t, t->parts[anchored.count], t->wholes[anchored.count], &anchored);
        double seen = mean_found(anchored);
        if (seen < LEAST_FOUND)
            continue;
        if (overall.count == 0)
            overall = measure_chance(t, t->count, PSEUDO_COUNT);
        /* The best anchors may all be of one kind. */
        double chance = fmax(mean_found(overall), mean_found(measure_chance(t, anchored.count, 0)));
        if (beyond(seen, chance) < LEAST_FOUND)
            continue;
        double ratio = (double)anchored.count * log_likelihood_ratio(seen, chance);
        if (ratio < surest)
            continue;
        surest = ratio;
        fit = (sd_fit){beyond(mean_covered(anchored), mean_covered(overall)),
                       t->ranks[anchored.count - 1] + 1, t->count > SD_HANDFUL};
    }
    return fit;
}

static void set_up(trial *t, const sd_sample *sample, const sd_anchors *anchors,
                   sd_side_column part, sd_side_column whole)
{
    const sd_sampled_column *parts = sd_column_at(sample, part),
                            *wholes = sd_column_at(sample, whole);
    *t = (trial){sample,
                 .has_quantities =
                     sd_holds_quantities(parts->holds) && parts->holds == wholes->holds,
                 .has_dates = parts->holds == SD_HOLDS_DATES,
                 .prior_chance = parts->has_short_numbers ? 1 : PRIOR_CHANCE};
    for (size_t i = 0; i < anchors->count; i++) {
        t->parts[t->count] = &parts->cells[anchors->items[i].rows[part.side]];
        t->wholes[t->count] = &wholes->cells[anchors->items[i].rows[whole.side]];
        t->ranks[t->count] = i;
        t->count += t->parts[t->count]->term_count > 0 && t->wholes[t->count]->term_count > 0;
    }
    t->tolerance = t->has_quantities ? choose_tolerance(t) : 0;
}

sd_fit sd_test_fit(const sd_sample *sample, const sd_anchors *anchors, sd_side_column part,
                   sd_side_column whole)
{
    trial t;
    set_up(&t, sample, anchors, part, whole);
    /* The few anchors that have a value may be chance ones, far down the list. */
    return t.count <= SD_HANDFUL && 2 * t.count < anchors->count ? (sd_fit){0} : run_trial(&t);
}

double sd_mean_agreement(const sd_sample *sample, const sd_anchors *anchors, sd_side_column part,
                         sd_side_column whole)
{
    trial t;
    tally sums = {0};
    set_up(&t, sample, anchors, part, whole);
    for (size_t i = 0; i < t.count; i++)
        compare(&t, t.parts[i], t.wholes[i], &sums);
    return (mean_found(sums) + mean_covered(sums)) / 2;
}
