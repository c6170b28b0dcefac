#include "link/evidence.h"

enum { FEWEST_SAMPLES = 2000, MOST_SAMPLES = 50000, NANOSECONDS_A_LIKENESS = 300 };

/* What is believed before anything is learned: the evidence against, of values with nothing in
 * common; and the likeness that equal values have beyond those that are equal but for order. */
static const double DIFFERING = 3, EQUALITY = 0.03;
static const double SHARE_FOR_RARITY = 0.7;

double sd_first_guess(const sd_scale *scale, size_t knot)
{
    double likeness = knot == SD_EQUAL_KNOT ? 1 + EQUALITY : (double)knot / SD_TENTHS;
    double differing = sd_fmin(DIFFERING, 2 * scale->information);
    return (scale->information + differing) * likeness - differing;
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
    length = sd_fmin(20, length / sd_fmax(1, (double)lexicon->count));
    /* With too few values to tell, long ones are taken to be equal by chance less often. */
    double imagined = 2 * pow(length, 2.5);
    if (linker->field_count > 1)
        scale->by_chance = scale->equal_pairs / (left * right - own + sd_fmax(1, length / 5));
    scale->information =
        sd_fmax(0.1, log((left * right - own + imagined) / (scale->equal_pairs + 1 + most / 2)));
    scale->usual_commonness = log(2 + scale->equal_pairs / most / 2);
    for (size_t k = 0; k < SD_KNOTS; k++)
        scale->evidence[k] = sd_first_guess(scale, k);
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
                sd_count_at(scales[f].unlisted, sd_position_of(likeness[f]), all / (double)samples);
        if (!sd_spend(&linker->tables.worker, linker->field_count * NANOSECONDS_A_LIKENESS))
            return sd_worker_status(&linker->tables.worker);
    }
    return SD_OK;
}

/* A field that is the same throughout tells nothing, however few the rows. */
static double distinction_of(const sd_scale *scale)
{
    return scale->information * (1 - scale->by_chance);
}

void sd_find_extent(sd_evidence *evidence)
{
    evidence->low = evidence->range = 0;
    for (size_t f = 0; f < evidence->linker->field_count; f++) {
        const sd_scale *scale = &evidence->scales[f];
        evidence->low += scale->filled * scale->high - sd_worth_of(scale);
        evidence->range += sd_worth_of(scale);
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
        double worth = distinction_of(&scales[f]) * sqrt(scales[f].filled);
        all += worth;
        best = sd_fmax(best, worth);
    }
    *out = (sd_evidence){linker, scales, .most_information = best,
                         .support = best > 0 ? 1 - best / all : 0};
    sd_find_extent(out);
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
            part =
                sd_value_at(scale->evidence, sd_position_of(likeness[f])) +
                for_rarity * like * like *
                    (scale->usual_commonness - sd_commonness_of(evidence->linker, left, right, f));
        sum += part;
        if (parts)
            parts[f] = part;
    }
    return sum;
}

sd_telling sd_telling_of(const sd_evidence *evidence, const sd_likeness *likeness)
{
    sd_telling told = {0};
    for (size_t f = 0; f < evidence->linker->field_count; f++) {
        const sd_scale *scale = &evidence->scales[f];
        if (likeness[f] == SD_UNKNOWN)
            continue;
        told.known += distinction_of(scale);
        told.agreed = sd_fmax(told.agreed, distinction_of(scale) * likeness[f]);
        told.differing += likeness[f] < SD_EQUAL / 4 ? sd_worth_of(scale) : 0;
    }
    double most = evidence->most_information;
    return (sd_telling){told.known / most, told.agreed / (most * SD_EQUAL),
                        evidence->range > 0 ? told.differing / evidence->range : 0};
}
