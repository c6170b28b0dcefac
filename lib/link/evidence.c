#include "link/evidence.h"

enum {
    FEWEST_SAMPLES = 2000,
    MOST_SAMPLES = 50000,
    NANOSECONDS_A_FIELD = 10,
    NANOSECONDS_A_LIKENESS = 300
};

/* What is believed before anything is learned: the evidence against, of values with nothing in
 * common; and the likeness that equal values have beyond those that are equal but for order. */
static const double DIFFERING = 3, EQUALITY = 0.03;
/* Pairs that are imagined beside those seen, so that a few cannot teach much. */
static const double IMAGINED_OTHERS = 300, IMAGINED_MATCHES = 3, MATCHES_FOR_HALF_TRUST = 20;
/* So much of what is learned goes to the imagined, however many matches there are. */
static const double DOUBT = 0.05;
static const double MOST_TRUST = 0.9, GOOD_AGREEMENT = 0.9 /* a quantile of the matches */;
static const double SHARE_FOR_RARITY = 0.7;

static double position_of(sd_likeness likeness)
{
    return likeness == SD_EQUAL ? SD_EQUAL_KNOT : likeness * ((double)SD_TENTHS / SD_EQUAL);
}

static double first_guess(const sd_scale *scale, size_t knot)
{
    double likeness = knot == SD_EQUAL_KNOT ? 1 + EQUALITY : (double)knot / SD_TENTHS;
    return (scale->information + DIFFERING) * likeness - DIFFERING;
}

static void start_scale(const sd_linker *linker, const sd_lexicon *lexicon, sd_scale *scale)
{
    double left = 0, right = 0, equal = 0, length = 0;
    for (size_t p = 1; p <= lexicon->count; p++) {
        const uint32_t *records = lexicon->phrases[p].records;
        length += lexicon->phrases[p].length;
        left += records[SD_LEFT];
        right += records[SD_RIGHT];
        equal += (double)records[SD_LEFT] * records[SD_RIGHT];
    }
    double own = sd_is_one_table(linker) ? left : 0, most = sd_fmax(1, sd_fmax(left, right));
    double all = (double)linker->rosters[SD_LEFT].count * (double)linker->rosters[SD_RIGHT].count;
    scale->equal_pairs = equal - own;
    scale->filled = left * right / sd_fmax(1, all);
    /* Where there are too few values to tell, long ones are taken to be equal by chance less often.
     */
    double imagined = 2 * pow(sd_fmin(20, length / sd_fmax(1, (double)lexicon->count)), 2.5);
    scale->information =
        sd_fmax(0.1, log((left * right - own + imagined) / (scale->equal_pairs + 1 + most / 2)));
    scale->usual_commonness = log(2 + scale->equal_pairs / most / 2);
    for (size_t k = 0; k < SD_KNOTS; k++)
        scale->evidence[k] = first_guess(scale, k);
    scale->high = scale->evidence[SD_EQUAL_KNOT];
}

static bool is_candidate(const sd_candidates *candidates, size_t left, size_t right)
{
    for (size_t k = 0; k < SD_CANDIDATES; k++)
        if (candidates->right[left * SD_CANDIDATES + k] == right)
            return true;
    return false;
}

static sd_status sample_unlisted(sd_linker *linker, const sd_candidates *candidates,
                                 sd_scale *scales)
{
    size_t nl = linker->rosters[SD_LEFT].count, nr = linker->rosters[SD_RIGHT].count;
    double all = (double)nl * (double)nr;
    size_t samples = sd_floor_within(all, sd_min(FEWEST_SAMPLES + nl, MOST_SAMPLES));
    uint64_t random = 0;
    for (size_t s = 0; s < samples; s++) {
        random = sd_hash_more(random, s);
        size_t left = s * nl / samples, right = (size_t)((random >> 32) * nr >> 32);
        if (is_candidate(candidates, left, right) || (sd_is_one_table(linker) && left == right))
            continue;
        sd_likeness likeness[SD_MAX_COLUMNS];
        sd_liken(linker, left, right, likeness);
        for (size_t f = 0; f < linker->field_count; f++)
            if (likeness[f] != SD_UNKNOWN)
                sd_count_at(scales[f].unlisted, position_of(likeness[f]), all / (double)samples);
        if (!sd_spend(&linker->tables.worker, linker->field_count * NANOSECONDS_A_LIKENESS))
            return sd_worker_status(&linker->tables.worker);
    }
    return SD_OK;
}

static double commonness_of(const sd_linker *linker, size_t left, size_t right, size_t field)
{
    return sd_fmax(linker->rosters[SD_LEFT].commonness[left * linker->field_count + field],
                   linker->rosters[SD_RIGHT].commonness[right * linker->field_count + field]);
}

static void find_extent(sd_evidence *evidence)
{
    evidence->low = evidence->range = 0;
    for (size_t f = 0; f < evidence->linker->field_count; f++) {
        evidence->low += evidence->scales[f].filled * evidence->scales[f].evidence[0];
        evidence->range += sd_worth_of(&evidence->scales[f]);
    }
}

sd_status sd_start_evidence(sd_linker *linker, const sd_candidates *candidates, sd_evidence *out)
{
    sd_scale *scales =
        sd_take_zeroed(&linker->tables.worker.arena, linker->field_count, sizeof *scales);
    if (!scales)
        return SD_ERROR_MEMORY;
    double all = 0, best = 0;
    for (size_t f = 0; f < linker->field_count; f++) {
        start_scale(linker, &linker->lexicons[f], &scales[f]);
        double worth = scales[f].information * sqrt(scales[f].filled);
        all += worth;
        best = sd_fmax(best, worth);
    }
    *out = (sd_evidence){linker, scales, .support = best > 0 ? 1 - best / all : 0};
    find_extent(out);
    return out->support > 0 ? sample_unlisted(linker, candidates, scales) : SD_OK;
}

double sd_weigh(const sd_evidence *evidence, size_t left, size_t right, const sd_likeness *likeness,
                double *parts)
{
    double sum = 0, for_rarity = SHARE_FOR_RARITY * evidence->support;
    for (size_t f = 0; f < evidence->linker->field_count; f++) {
        const sd_scale *scale = &evidence->scales[f];
        double part = 0, like = likeness[f] * (1.0 / SD_EQUAL);
        if (likeness[f] != SD_UNKNOWN)
            part = sd_value_at(scale->evidence, position_of(likeness[f])) +
                   for_rarity * like * like *
                       (scale->usual_commonness - commonness_of(evidence->linker, left, right, f));
        sum += part;
        if (parts)
            parts[f] = part;
    }
    return sum;
}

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
        scale->evidence[k] = trust * learned[k] + (1 - trust) * first_guess(scale, k);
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
            sd_count_at(tallies[f].matches, position_of(likeness[f]), chances[p]);
            sd_count_at(tallies[f].others, position_of(likeness[f]), 1 - chances[p]);
            if (likeness[f] == SD_EQUAL)
                tallies[f].commonness +=
                    chances[p] * commonness_of(linker, p / SD_CANDIDATES, candidates->right[p], f);
        }
        if (!sd_spend(worker, linker->field_count * NANOSECONDS_A_FIELD))
            return sd_worker_status(worker);
    }
    /* A field learns only as far as the others can tell which pairs match. */
    for (size_t f = 0; f < linker->field_count; f++)
        learn_scale(&evidence->scales[f], &tallies[f], MOST_TRUST * sqrt(evidence->support));
    find_extent(evidence);
    return SD_OK;
}
