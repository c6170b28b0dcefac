#include "link/rivals.h"

enum {
    NANOSECONDS_A_RECORD = 1000,
    IMAGINED_RECORDS = 8,       /* of which half have a match */
    RECORDS_FOR_HALF_LEAD = 20, /* among a handful, to have no rival proves little */
    REACH = 16,                 /* of a histogram of odds, on each side of 0 */
    KNOTS_A_UNIT = 4,
    KNOTS = 2 * REACH * KNOTS_A_UNIT + 1,
    ROUNDS = 8
};

/* A pair's pull grows by e to this from no agreement to full. */
static const double STEEPNESS = 22;
static const double LONGEST_LEAD = 3; /* as the logarithm of a ratio of pulls */
/* How much counts of the lead, of that among the right record's suitors, and of the share. */
static const double FOR_LEAD = 0.8, FOR_CLAIM = 0.3, FOR_SHARE = 0.65;

typedef struct contest {
    const sd_evidence *evidence;
    const sd_candidates *candidates;
    const float *sums;
    double *claims; /* for one to one: the pulls on each right record; else NULL */
    double least;   /* rivalry, which bounds a lead */
} contest;

static size_t find_pulls(const contest *c, size_t left, double *pulls)
{
    size_t first = left * SD_CANDIDATES, k = 0;
    for (; k < SD_CANDIDATES && c->candidates->right[first + k] != SD_NOBODY; k++) {
        double agreement = sd_agreement_of(c->evidence, c->sums[first + k]);
        pulls[k] = exp(STEEPNESS * sd_fmax(-1, sd_fmin(agreement, 2)));
    }
    return k;
}

static void add_claims(const contest *c, size_t left)
{
    double pulls[SD_CANDIDATES];
    for (size_t k = 0, count = find_pulls(c, left, pulls); k < count; k++)
        c->claims[c->candidates->right[left * SD_CANDIDATES + k]] += pulls[k];
}

static double lead_over(const contest *c, double others, double pull)
{
    return -log(sd_fmax(0, others) / pull + c->least);
}

/* Under one to one, a right record is no rival as far as other left ones claim it. */
static void add_leads(const contest *c, size_t left, float *odds)
{
    const uint32_t *right = c->candidates->right + left * SD_CANDIDATES;
    double pulls[SD_CANDIDATES], rivalry[SD_CANDIDATES], all = 0;
    size_t count = find_pulls(c, left, pulls);
    for (size_t k = 0; k < count; k++)
        all += rivalry[k] = c->claims ? pulls[k] * pulls[k] / c->claims[right[k]] : pulls[k];
    for (size_t k = 0; k < count; k++) {
        double gain = FOR_LEAD * lead_over(c, all - rivalry[k], pulls[k]);
        if (c->claims)
            gain += FOR_CLAIM * lead_over(c, c->claims[right[k]] - pulls[k], pulls[k]);
        odds[left * SD_CANDIDATES + k] += (float)gain;
    }
}

static double gain_from_share(double matched)
{
    return FOR_SHARE * log(sd_odds_of_a_match(matched));
}

/* The share moves the odds, and they the share, until the two agree. */
static double find_share(const float *odds, size_t records)
{
    double counts[KNOTS] = {0}, matched = 0.5;
    for (size_t left = 0; left < records; left++) {
        double best = sd_fmax(-REACH, sd_fmin(odds[sd_best_pair(odds, left)], REACH));
        sd_count_at(counts, (best + REACH) * KNOTS_A_UNIT, 1);
    }
    for (int round = 0; round < ROUNDS; round++) {
        double matches = IMAGINED_RECORDS / 2.0, gain = gain_from_share(matched);
        for (int k = 0; k < KNOTS; k++)
            matches += counts[k] * sd_chance_of((double)k / KNOTS_A_UNIT - REACH + gain);
        matched = matches / (double)(records + IMAGINED_RECORDS);
    }
    return matched;
}

sd_status sd_count_rivals(const sd_evidence *evidence, const sd_candidates *candidates,
                          const float *sums, sd_worker *worker, float *odds, double *matched)
{
    const sd_linker *linker = evidence->linker;
    size_t nl = linker->rosters[SD_LEFT].count, nr = linker->rosters[SD_RIGHT].count;
    contest c = {evidence, candidates, sums,
                 .least = exp(-LONGEST_LEAD * (double)nr / (double)(nr + RECORDS_FOR_HALF_LEAD))};
    sd_arena_mark mark = sd_mark(&worker->arena);
    if (linker->tables.query.keep == SD_KEEP_ONE_TO_ONE &&
        !(c.claims = sd_take_zeroed(&worker->arena, nr, sizeof *c.claims)))
        return SD_ERROR_MEMORY;
    for (size_t left = 0; c.claims && left < nl && sd_spend(worker, NANOSECONDS_A_RECORD); left++)
        add_claims(&c, left);
    for (size_t left = 0; left < nl && sd_spend(worker, NANOSECONDS_A_RECORD); left++)
        add_leads(&c, left, odds);
    sd_rewind(&worker->arena, mark);
    SD_TRY(sd_worker_status(worker));
    *matched = find_share(odds, nl);
    float gain = (float)gain_from_share(*matched);
    for (size_t p = 0; p < candidates->count; p++)
        odds[p] += gain;
    return SD_OK;
}
