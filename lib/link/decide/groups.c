/* The surest pairs join their groups first. One pair is not enough to join larger groups, or chains
 * would form: the pairs between them have to support it on average. */
#include "link/decide/groups.h"

#include "core/tree.h"

enum { SCOUTS = 2, MOST_RATIO = 100, NANOSECONDS_A_PAIR = 20 };

/* In log-odds: how far the mean witness may be below the threshold, and the most that one counts.
 */
static const double SLACK = 0.45, SLACK_BY_RATIO = 0.35, MOST_FOR = 4, MOST_AGAINST = 7;

/* The arrays are by record. */
typedef struct grouping {
    const sd_scores *scores;
    const sd_referee *referee;
    sd_worker *worker;
    uint32_t *leaders;
    uint32_t *next;    /* in a ring */
    uint32_t *sizes;   /* of a leader's group, in records */
    uint32_t *centres; /* in a leader's group: the record with the most pull */
    float *pulls;      /* its rows, and the probabilities of the pairs that lead to it */
    bool *is_linked;   /* to any record; without that, even its own rows stay apart */
    sd_tree refused;   /* pairs of groups, which get another try when one has grown */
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
    const sd_scored *pairs = g->scores->pairs + left * g->scores->width;
    for (size_t k = 0; k < g->scores->width; k++)
        if (pairs[k].right == right)
            return pairs[k].log_odds;
    return g->referee->score(g->referee->context, left, right);
}

/* Takes all pairs of two small groups, or a sample that starts at their centres. A group is the
 * likelier to take in another, the larger it is beside that one. */
static bool is_supported(const grouping *g, uint32_t smaller, uint32_t larger)
{
    uint64_t pairs = (uint64_t)g->sizes[smaller] * g->sizes[larger];
    if (pairs == 1)
        return true;
    uint32_t left = g->centres[smaller], right = g->centres[larger];
    double least = log(g->scores->threshold / (1 - g->scores->threshold)), sum = 0;
    double ratio = sd_fmin((double)g->sizes[larger] / g->sizes[smaller], MOST_RATIO);
    double slack = SLACK + SLACK_BY_RATIO * log(ratio);
    for (size_t w = 0; w < g->referee->witnesses && w < pairs; w++) {
        double lead =
            sd_fmax(-MOST_AGAINST, sd_fmin(log_odds_between(g, left, right) - least, MOST_FOR));
        sum += (lead + slack) * sqrt((double)rows_in(g, left) * (double)rows_in(g, right));
        right = g->next[right];
        if (pairs > g->referee->witnesses || (w + 1) % g->sizes[larger] == 0)
            left = g->next[left];
    }
    return sum >= 0;
}

static void join(grouping *g, uint32_t smaller, uint32_t larger)
{
    for (uint32_t at = smaller; g->leaders[at] != larger; at = g->next[at])
        g->leaders[at] = larger;
    uint32_t next = g->next[smaller];
    g->next[smaller] = g->next[larger];
    g->next[larger] = next;
    g->sizes[larger] += g->sizes[smaller];
    if (g->pulls[g->centres[smaller]] > g->pulls[g->centres[larger]])
        g->centres[larger] = g->centres[smaller];
    g->joins++;
}

/* A record whose own rows are not the same is kept from all others too. */
static bool is_forbidden(const grouping *g, uint32_t smaller, uint32_t larger)
{
    if (!g->ends)
        return false;
    const uint32_t rings[] = {smaller, larger};
    for (size_t ring = 0; ring <= (g->sizes[larger] == 1); ring++) {
        uint32_t record = rings[ring];
        do {
            for (uint32_t e = g->end_starts[record]; e < g->end_starts[record + 1]; e++) {
                const sd_verdict *verdict = &g->scores->verdicts[g->ends[e] / 2];
                uint32_t other = verdict->records[1 - g->ends[e] % 2];
                if (!verdict->is_match &&
                    (other == record ? rows_in(g, record) > 1 : g->leaders[other] == rings[!ring]))
                    return true;
            }
        } while ((record = g->next[record]) != rings[ring]);
    }
    return false;
}

static sd_status try_pair(grouping *g, uint32_t left, uint32_t right, bool is_confirmed)
{
    uint32_t x = g->leaders[left], y = g->leaders[right];
    uint32_t smaller = g->sizes[x] <= g->sizes[y] ? x : y, larger = smaller == x ? y : x;
    if (x != y) {
        const sd_referee *referee = g->referee;
        const uint32_t state[] = {smaller, larger, g->sizes[smaller], g->sizes[larger]};
        sd_key key = {.rank = sd_key_hashed(state, sizeof state).rank};
        if (sd_tree_find(&g->refused, &key))
            return SD_OK;
        if (is_forbidden(g, smaller, larger) ||
            !(is_confirmed || is_supported(g, smaller, larger)) ||
            (referee->allows && !referee->allows(referee->context, smaller, larger, g->next)))
            return sd_tree_add(&g->refused, &key) ? SD_OK : SD_ERROR_MEMORY;
        join(g, smaller, larger);
    }
    g->is_linked[left] = g->is_linked[right] = true;
    return SD_OK;
}

static bool is_enclosed(const grouping *g, uint32_t record)
{
    const sd_scored *pairs = g->scores->pairs + record * g->scores->width;
    size_t inside = 0;
    for (size_t k = 0; k < g->scores->width && pairs[k].right != SD_NO_RECORD; k++)
        inside += g->leaders[pairs[k].right] == g->leaders[record];
    return 2 * inside > g->scores->width;
}

/* In a large group, a record's own group fills its candidates, and hides the other parts of it. */
static sd_status widen(grouping *g, uint32_t leader)
{
    uint32_t record = g->centres[leader];
    for (size_t w = 0; w < SCOUTS && sd_spend(g->worker, NANOSECONDS_A_PAIR);
         w++, record = g->next[record]) {
        if (!is_enclosed(g, record))
            continue;
        sd_scored found[SD_MOST_WIDTH];
        g->referee->look_outside(g->referee->context, record, g->leaders, found);
        for (size_t k = 0; k < g->scores->width && found[k].right != SD_NO_RECORD; k++)
            if (sd_probability_of(found[k].log_odds) >= g->scores->threshold)
                SD_TRY(try_pair(g, record, found[k].right, false));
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
            SD_TRY(try_pair(g, records[2 * v], records[2 * v + 1], true));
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
        SD_TRY(try_pair(g, ranked.at[r] / scores->width, scores->pairs[ranked.at[r]].right, false));
    for (size_t before = 0; before < g->joins;) {
        before = g->joins;
        for (uint32_t record = 0; record < scores->lists->count; record++)
            if (g->leaders[record] == record && 2 * g->sizes[record] > scores->width)
                SD_TRY(widen(g, record));
    }
    return sd_worker_status(g->worker);
}

sd_status sd_choose_groups(const sd_scores *scores, const sd_referee *referee, size_t rows,
                           sd_worker *worker, size_t *group, size_t *group_count)
{
    size_t records = scores->lists->count;
    sd_arena *arena = &worker->arena;
    grouping g = {scores,
                  referee,
                  worker,
                  .leaders = sd_take(arena, records, sizeof(uint32_t)),
                  .next = sd_take(arena, records, sizeof(uint32_t)),
                  .sizes = sd_take(arena, records, sizeof(uint32_t)),
                  .centres = sd_take(arena, records, sizeof(uint32_t)),
                  .pulls = sd_take(arena, records, sizeof(float)),
                  .is_linked = sd_take_zeroed(arena, records, sizeof(bool))};
    uint32_t *numbers = sd_take_zeroed(arena, records, sizeof *numbers);
    if (arena->failed)
        return sd_worker_status(worker);
    for (uint32_t record = 0; record < records; record++) {
        g.leaders[record] = g.next[record] = g.centres[record] = record;
        g.sizes[record] = 1;
        g.pulls[record] = (float)rows_in(&g, record);
    }
    sd_status status = join_groups(&g);
    sd_tree_free(&g.refused);
    SD_TRY(status);
    *group_count = 0;
    for (size_t row = 0; row < rows; row++) {
        uint32_t record = scores->lists->record_of[row], alone = 0;
        bool is_linked = record != SD_NO_RECORD && g.is_linked[record];
        uint32_t *number = is_linked ? &numbers[g.leaders[record]] : &alone;
        if (*number == 0)
            *number = (uint32_t)++ * group_count;
        group[row] = *number - 1;
    }
    return SD_OK;
}
