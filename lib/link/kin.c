#include "link/kin.h"

enum { NANOSECONDS_A_COUNT = 2 };

static const double DIFFERENT = 0.4, NEGLIGIBLE_CHANCE = 0.01;
static const double FAR_MORE = 10; /* times what independence gives */
static const double FEWEST_KIN = 0.05 /* for each match */, FEWEST_TIES = 0.3 /* for each record */;

typedef struct tally {
    double matches[2][2]; /* by whether the first field differs, and whether the second does */
    double others_equal;  /* in both */
} tally;

static bool differs(sd_likeness likeness)
{
    return likeness < DIFFERENT * SD_EQUAL;
}

static void count_pair(tally *tallies, size_t fields, const sd_likeness *likeness, double chance)
{
    for (size_t f = 0; f < fields; f++) {
        if (likeness[f] == SD_UNKNOWN || (chance < NEGLIGIBLE_CHANCE && likeness[f] != SD_EQUAL))
            continue;
        for (size_t g = f + 1; g < fields; g++) {
            tally *t = &tallies[f * fields + g];
            if (likeness[g] != SD_UNKNOWN && chance >= NEGLIGIBLE_CHANCE)
                t->matches[differs(likeness[f])][differs(likeness[g])] += chance;
            if (likeness[f] == SD_EQUAL && likeness[g] == SD_EQUAL)
                t->others_equal += 1 - chance;
        }
    }
}

/* Fields that also agree together in other pairs, as a town and its postcode do, change together
 * when someone moves. */
static uint64_t find_tied_fields(const sd_evidence *evidence, const tally *tallies)
{
    const sd_linker *linker = evidence->linker;
    size_t fields = linker->field_count;
    double records = (double)linker->rosters[SD_LEFT].count;
    double pairs = records * (double)linker->rosters[SD_RIGHT].count;
    uint64_t tied = 0;
    for (size_t f = 0; f < fields; f++)
        for (size_t g = f + 1; g < fields; g++) {
            double by_chance =
                evidence->scales[f].equal_pairs * evidence->scales[g].equal_pairs / pairs;
            if (tallies[f * fields + g].others_equal > FAR_MORE * by_chance + FEWEST_TIES * records)
                tied |= (uint64_t)1 << f | (uint64_t)1 << g;
        }
    return tied;
}

/* One that is known stays, since its pairs no longer count as matches. */
static void add_kinship(sd_kin *kin, size_t f, size_t g, const tally *t)
{
    for (size_t k = 0; k < kin->count; k++)
        if (kin->kinships[k].fields[0] == f && kin->kinships[k].fields[1] == g)
            return;
    double neither = t->matches[0][0], first = t->matches[1][0], second = t->matches[0][1];
    double both = t->matches[1][1], most = FAR_MORE * (first * second / (neither + 1) + 2);
    /* Two fields that matches seldom agree in are just of no use. */
    bool are_telling = neither >= first + second + both / 2;
    if (are_telling && both > most && both >= FEWEST_KIN * neither)
        kin->kinships[kin->count++] = (sd_kinship){{(uint8_t)f, (uint8_t)g}, log(most / both)};
}

static sd_status learn(sd_kin *kin, const sd_evidence *evidence, const sd_candidates *candidates,
                       const float *chances, sd_worker *worker)
{
    size_t fields = evidence->linker->field_count;
    tally *tallies = sd_take_zeroed(&worker->arena, fields * fields, sizeof *tallies);
    if (!tallies)
        return SD_ERROR_MEMORY;
    for (size_t p = 0; p < candidates->count; p++) {
        if (candidates->right[p] != SD_NOBODY)
            count_pair(tallies, fields, candidates->likeness + p * fields, chances[p]);
        if (!sd_spend(worker, fields * fields * NANOSECONDS_A_COUNT))
            return sd_worker_status(worker);
    }
    uint64_t tied = find_tied_fields(evidence, tallies);
    for (size_t f = 0; f < fields; f++)
        for (size_t g = f + 1; g < fields; g++)
            if (!((tied >> f | tied >> g) & 1))
                add_kinship(kin, f, g, &tallies[f * fields + g]);
    return SD_OK;
}

sd_status sd_learn_kin(sd_kin *kin, const sd_evidence *evidence, const sd_candidates *candidates,
                       const float *chances, sd_worker *worker)
{
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_status status = learn(kin, evidence, candidates, chances, worker);
    sd_rewind(&worker->arena, mark);
    return status;
}

double sd_most_odds_as_kin(const sd_kin *kin, const sd_likeness *likeness)
{
    double most = INFINITY;
    for (const sd_kinship *k = kin->kinships; k < kin->kinships + kin->count; k++)
        if (differs(likeness[k->fields[0]]) && differs(likeness[k->fields[1]]))
            most = sd_fmin(most, k->odds);
    return most;
}
