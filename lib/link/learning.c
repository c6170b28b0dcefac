#include "link/learning.h"

enum { NANOSECONDS_A_FIELD = 10 };

/* Pairs that are imagined beside those seen, so that a few cannot teach much. */
static const double IMAGINED_OTHERS = 300, IMAGINED_MATCHES = 3, MATCHES_FOR_HALF_TRUST = 20;
/* So much of what is learned goes to the imagined, however many matches there are. */
static const double DOUBT = 0.05;
static const double MOST_TRUST = 0.9, GOOD_AGREEMENT = 0.9 /* a quantile of the matches */;

typedef struct tally {
    double matches[SD_KNOTS], others[SD_KNOTS];
    double commonness; /* summed over the matches with equal values */
} tally;

/* Pools neighbours until the values never fall. */
static void make_rising(double *values, const double *weights)
{
    struct {
        double sum, weight;
        size_t end;
    } pools[SD_KNOTS], *last = pools;
    for (size_t k = 0; k < SD_KNOTS; k++) {
        last += k > 0;
        last->sum = values[k] * weights[k];
        last->weight = weights[k];
        for (; last > pools && last[-1].sum * last->weight > last->sum * last[-1].weight; last--) {
            last[-1].sum += last->sum;
            last[-1].weight += last->weight;
        }
        last->end = k + 1;
    }
    for (size_t k = 0, p = 0; k < SD_KNOTS; k++) {
        p += k == pools[p].end;
        values[k] = pools[p].sum / pools[p].weight;
    }
}

/* Their number grows by e to the `slope` from no likeness to full. */
static void add_imagined(double *counts, double total, double slope)
{
    double shape[SD_KNOTS];
    for (size_t k = 0; k < SD_KNOTS; k++)
        shape[k] = exp(slope * (double)k / SD_TENTHS);
    total /= sd_sum(shape, SD_KNOTS);
    for (size_t k = 0; k < SD_KNOTS; k++)
        counts[k] += total * shape[k];
}

static double evidence_below(const sd_scale *scale, const double *matches, double share)
{
    double left = share * sd_sum(matches, SD_KNOTS);
    size_t k = 0;
    while (k < SD_EQUAL_KNOT && left > matches[k])
        left -= matches[k++];
    return scale->evidence[k];
}

static void learn_scale(sd_scale *scale, tally *t, double trust)
{
    double found = sd_sum(t->matches, SD_KNOTS), learned[SD_KNOTS], weights[SD_KNOTS];
    scale->usual_commonness = (t->commonness + log(2)) / (t->matches[SD_EQUAL_KNOT] + 1);
    for (size_t k = 0; k < SD_KNOTS; k++)
        t->others[k] += scale->unlisted[k];
    t->others[SD_EQUAL_KNOT] = sd_fmax(0, scale->equal_pairs - t->matches[SD_EQUAL_KNOT]);
    add_imagined(t->matches, IMAGINED_MATCHES + DOUBT * found, 3);
    add_imagined(t->others, IMAGINED_OTHERS, -8);
    double matches = sd_sum(t->matches, SD_KNOTS), others = sd_sum(t->others, SD_KNOTS);
    for (size_t k = 0; k < SD_KNOTS; k++) {
        double m = t->matches[k], u = t->others[k] + m / 100; /* some of them are wrong */
        learned[k] = log(m / matches * others / u);
        weights[k] = m * u / (m + u);
    }
    make_rising(learned, weights);
    trust *= found / (found + MATCHES_FOR_HALF_TRUST);
    for (size_t k = 0; k < SD_KNOTS; k++)
        scale->evidence[k] = trust * learned[k] + (1 - trust) * sd_first_guess(scale, k);
    scale->high = evidence_below(scale, t->matches, GOOD_AGREEMENT);
}

sd_status sd_learn_evidence(sd_evidence *evidence, const sd_candidates *candidates,
                            const float *chances, sd_worker *worker)
{
    const sd_linker *linker = evidence->linker;
    tally tallies[SD_MAX_COLUMNS] = {0};
    for (size_t p = 0; p < candidates->count; p++) {
        const sd_likeness *likeness = candidates->likeness + p * linker->field_count;
        for (size_t f = 0; f < linker->field_count && candidates->right[p] != SD_NOBODY; f++) {
            if (likeness[f] == SD_UNKNOWN)
                continue;
            sd_count_at(tallies[f].matches, sd_position_of(likeness[f]), chances[p]);
            sd_count_at(tallies[f].others, sd_position_of(likeness[f]), 1 - chances[p]);
            if (likeness[f] == SD_EQUAL)
                tallies[f].commonness += chances[p] * sd_commonness_of(linker, p / SD_CANDIDATES,
                                                                       candidates->right[p], f);
        }
        if (!sd_spend(worker, linker->field_count * NANOSECONDS_A_FIELD))
            return sd_worker_status(worker);
    }
    /* A field learns only as far as the others can tell which pairs match. */
    for (size_t f = 0; f < linker->field_count; f++)
        learn_scale(&evidence->scales[f], &tallies[f], MOST_TRUST * sqrt(evidence->support));
    sd_find_extent(evidence);
    return SD_OK;
}
