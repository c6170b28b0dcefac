/* The surest pairs join their clusters first. One pair is not enough to join larger clusters, or
 * chains would form: the pairs between them have to support it on average.
 *
 * A group is one cluster, or several that labels have put together. They stay clusters of their
 * own, or "UK" would count against every misspelling that wants to join "United Kingdom". */
#include "link/decide/groups.h"

#include "link/decide/rings.h"

enum { SCOUTS = 2, NANOSECONDS_A_PAIR = 20 };

/* The support that a cluster needs to join a larger one, if it would bring others along. */
static const double SURE_SUPPORT = 2;

/* The arrays are by record. */
typedef struct grouping {
    const sd_scores *scores;
    const sd_referee *referee;
    sd_worker *worker;
    sd_groups *told;
    sd_rings clusters, groups;
    uint32_t *rows;    /* of a leader's cluster */
    uint32_t *centres; /* in a leader's cluster: the record with the most pull */
    float *pulls;      /* its rows, and the probabilities of the pairs that lead to it */
    bool *is_linked;   /* to any record; without that, even its own rows stay apart */
    sd_tree refused;   /* pairs of clusters, which get another try when one has grown */
    size_t joins;
    /* If there are verdicts, record r has the ends from end_starts[r] on. End e is side e % 2 of
     * verdict e / 2. */
    uint32_t *end_starts, *ends;
} grouping;

static size_t rows_in(const grouping *g, uint32_t record)
{
    return sd_rows_of(g->scores->lists, record).count;
}

static float log_odds_between(const grouping *g, uint32_t left, uint32_t right)
{
    const sd_scored *pair = sd_find_slot(g->scores, left, right);
    return pair && pair->log_odds != SD_CONFIRMED
               ? pair->log_odds
               : g->referee->score(g->referee->context, left, right);
}

/* The mean lead of the pairs between two clusters, with its slack. It takes all pairs if they are
 * few, and else a sample that starts at the centres. */
static double support_of(const grouping *g, sd_leaders two)
{
    const uint32_t *sizes = g->clusters.sizes, *next = g->clusters.next;
    uint64_t pairs = (uint64_t)sizes[two.smaller] * sizes[two.larger];
    uint32_t left = g->centres[two.smaller], right = g->centres[two.larger];
    double least = sd_log_odds_of(g->scores->threshold), sum = 0, all = 0;
    for (size_t w = 0; w < g->referee->witnesses && w < pairs; w++) {
        double weight = sqrt((double)rows_in(g, left) * (double)rows_in(g, right));
        sum += weight * sd_testimony(log_odds_between(g, left, right) - least);
        all += weight;
        right = next[right];
        if (pairs > g->referee->witnesses || (w + 1) % sizes[two.larger] == 0)
            left = next[left];
    }
    return sum / all + sd_merging_slack((double)sizes[two.larger] / sizes[two.smaller]);
}

static double support_needed(const grouping *g, sd_leaders two)
{
    const uint32_t *sizes = g->clusters.sizes;
    uint32_t lesser = sizes[two.smaller] == sizes[two.larger] &&
                              g->pulls[g->centres[two.smaller]] > g->pulls[g->centres[two.larger]]
                          ? two.larger
                          : two.smaller;
    return g->groups.sizes[g->groups.leaders[lesser]] > sizes[lesser] ? SURE_SUPPORT : 0;
}

/* A record whose own rows are not the same is kept from all others too. */
static bool is_forbidden(const grouping *g, sd_leaders two)
{
    const uint32_t rings[] = {two.smaller, two.larger};
    for (size_t ring = 0; g->ends && ring <= (g->groups.sizes[two.larger] == 1); ring++) {
        uint32_t record = rings[ring];
        do {
            for (uint32_t e = g->end_starts[record]; e < g->end_starts[record + 1]; e++) {
                const sd_verdict *verdict = &g->scores->verdicts[g->ends[e] / 2];
                uint32_t other = verdict->records[1 - g->ends[e] % 2];
                if (!verdict->is_match &&
                    (other == record ? rows_in(g, record) > 1
                                     : g->groups.leaders[other] == rings[!ring]))
                    return true;
            }
        } while ((record = g->groups.next[record]) != rings[ring]);
    }
    return false;
}

/* Says whether the two records then share a group. */
static bool unite(grouping *g, uint32_t left, uint32_t right)
{
    const sd_referee *referee = g->referee;
    sd_leaders two = sd_leaders_of(&g->groups, left, right);
    if (two.smaller != two.larger) {
        if (is_forbidden(g, two) ||
            (referee->allows &&
             !referee->allows(referee->context, two.smaller, two.larger, g->groups.next)))
            return false;
        sd_join_rings(&g->groups, two);
    }
    g->is_linked[left] = g->is_linked[right] = true;
    return true;
}

static bool note_attempt(const grouping *g, sd_leaders two, double support)
{
    sd_groups *told = g->told;
    if (!sd_buffer_reserve(&told->attempts, told->attempt_count + 1, sizeof(sd_attempt)))
        return false;
    uint32_t left = g->centres[two.smaller], right = g->centres[two.larger];
    ((sd_attempt *)told->attempts.data)[told->attempt_count++] =
        (sd_attempt){left,
                     {right, support >= 0 ? log_odds_between(g, left, right) : NAN},
                     (uint32_t)sd_min(g->rows[two.smaller], g->rows[two.larger]),
                     (float)support};
    return true;
}

static void join_clusters(grouping *g, sd_leaders two)
{
    sd_join_rings(&g->clusters, two);
    g->rows[two.larger] += g->rows[two.smaller];
    if (g->pulls[g->centres[two.smaller]] > g->pulls[g->centres[two.larger]])
        g->centres[two.larger] = g->centres[two.smaller];
    g->joins++;
}

static sd_status try_pair(grouping *g, uint32_t left, sd_scored pair)
{
    const uint32_t *sizes = g->clusters.sizes;
    sd_leaders two = sd_leaders_of(&g->clusters, left, pair.right);
    if (two.smaller == two.larger) {
        unite(g, left, pair.right);
        return SD_OK;
    }
    const uint32_t state[] = {two.smaller, two.larger, sizes[two.smaller], sizes[two.larger]};
    sd_key key = {.rank = sd_key_hashed(state, sizeof state).rank};
    if (pair.log_odds == SD_CONFIRMED || sd_tree_find(&g->refused, &key))
        return SD_OK;
    bool were_apart = g->groups.leaders[left] != g->groups.leaders[pair.right];
    double support = sizes[two.larger] > 1
                         ? support_of(g, two)
                         : sd_fmax(0, pair.log_odds - sd_log_odds_of(g->scores->threshold));
    support -= support_needed(g, two);
    if (support >= 0 && !unite(g, left, pair.right))
        support = sd_testimony(-INFINITY);
    if (g->told && were_apart && !note_attempt(g, two, support))
        return SD_ERROR_MEMORY;
    if (support < 0)
        return sd_tree_add(&g->refused, &key) ? SD_OK : SD_ERROR_MEMORY;
    join_clusters(g, two);
    return SD_OK;
}

static bool is_enclosed(const grouping *g, uint32_t record)
{
    const sd_scored *pairs = g->scores->pairs + record * g->scores->width;
    size_t inside = 0;
    for (size_t k = 0; k < g->scores->width && pairs[k].right != SD_NO_RECORD; k++)
        inside += g->clusters.leaders[pairs[k].right] == g->clusters.leaders[record];
    return 2 * inside > g->scores->width;
}

/* A large cluster fills the candidates of its own records, and hides the other parts of it. */
static sd_status widen(grouping *g, uint32_t leader)
{
    uint32_t record = g->centres[leader];
    for (size_t w = 0; w < SCOUTS && sd_spend(g->worker, NANOSECONDS_A_PAIR);
         w++, record = g->clusters.next[record]) {
        if (!is_enclosed(g, record))
            continue;
        sd_scored found[SD_MOST_WIDTH];
        g->referee->look_outside(g->referee->context, record, g->clusters.leaders, found);
        for (size_t k = 0; k < g->scores->width && found[k].right != SD_NO_RECORD; k++)
            if (sd_probability_of(found[k].log_odds) >= g->scores->threshold)
                SD_TRY(try_pair(g, record, found[k]));
    }
    return sd_worker_status(g->worker);
}

static sd_status obey_verdicts(grouping *g)
{
    const sd_scores *scores = g->scores;
    sd_arena *arena = &g->worker->arena;
    size_t ends = SD_SIDES * scores->verdict_count;
    if (ends == 0)
        return SD_OK;
    uint32_t *records = sd_take(arena, ends, sizeof *records);
    g->ends = sd_take(arena, ends, sizeof *g->ends);
    g->end_starts = sd_take_zeroed(arena, scores->lists->count + 2, sizeof *g->end_starts);
    if (!records || !g->ends || !g->end_starts)
        return SD_ERROR_MEMORY;
    for (size_t e = 0; e < ends; e++)
        records[e] = scores->verdicts[e / 2].records[e % 2];
    sd_sort_by_key(records, 1, ends, scores->lists->count, g->end_starts, g->ends);
    for (size_t v = 0; v < scores->verdict_count && sd_spend(g->worker, NANOSECONDS_A_PAIR); v++)
        if (scores->verdicts[v].is_match)
            unite(g, records[2 * v], records[2 * v + 1]);
    return sd_worker_status(g->worker);
}

static sd_status join_groups(grouping *g)
{
    const sd_scores *scores = g->scores;
    sd_positions ranked;
    SD_TRY(sd_rank_slots(scores, scores->threshold, g->worker, &ranked));
    for (size_t r = 0; r < ranked.count; r++) {
        sd_scored pair = scores->pairs[ranked.at[r]];
        g->pulls[pair.right] += (float)sd_probability_of(pair.log_odds);
    }
    SD_TRY(obey_verdicts(g));
    for (size_t r = 0; r < ranked.count && sd_spend(g->worker, NANOSECONDS_A_PAIR); r++)
        SD_TRY(try_pair(g, ranked.at[r] / scores->width, scores->pairs[ranked.at[r]]));
    for (size_t before = 0; before < g->joins;) {
        before = g->joins;
        for (uint32_t record = 0; record < scores->lists->count; record++)
            if (g->clusters.leaders[record] == record &&
                2 * g->clusters.sizes[record] > scores->width)
                SD_TRY(widen(g, record));
    }
    return sd_worker_status(g->worker);
}

sd_status sd_choose_groups(const sd_scores *scores, const sd_referee *referee, size_t rows,
                           sd_worker *worker, sd_groups *told, size_t *group, size_t *group_count)
{
    size_t records = scores->lists->count;
    sd_arena *arena = &worker->arena;
    grouping g = {scores,
                  referee,
                  worker,
                  told,
                  .clusters = sd_start_rings(records, arena),
                  .groups = sd_start_rings(records, arena),
                  .rows = sd_take(arena, records, sizeof(uint32_t)),
                  .centres = sd_take(arena, records, sizeof(uint32_t)),
                  .pulls = sd_take(arena, records, sizeof(float)),
                  .is_linked = sd_take_zeroed(arena, records, sizeof(bool))};
    uint32_t *numbers = sd_take_zeroed(arena, records, sizeof *numbers);
    if (arena->failed)
        return sd_worker_status(worker);
    for (uint32_t record = 0; record < records; record++) {
        g.centres[record] = record;
        g.rows[record] = (uint32_t)rows_in(&g, record);
        g.pulls[record] = (float)rows_in(&g, record);
    }
    sd_status status = join_groups(&g);
    sd_tree_free(&g.refused);
    SD_TRY(status);
    *group_count = 0;
    for (size_t row = 0; row < rows; row++) {
        uint32_t record = scores->lists->record_of[row], alone = 0;
        bool is_linked = record != SD_NO_RECORD && g.is_linked[record];
        uint32_t *number = is_linked ? &numbers[g.groups.leaders[record]] : &alone;
        if (*number == 0)
            *number = (uint32_t)++ * group_count;
        group[row] = *number - 1;
    }
    return SD_OK;
}
