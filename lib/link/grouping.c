/* The surest pairs join their groups first. One pair is not enough to join groups of several
 * records, or chains would form: a sample of the other pairs between them has to support it. */
#include "link/grouping.h"

#include "link/ranking.h"

enum { WITNESSES = 8, LARGE_GROUP = 4, NANOSECONDS_A_LIKENESS = 300, NANOSECONDS_A_PAIR = 20 };

/* In bounds: what each witness has to give on average, and what all have to for two groups. */
static const double SUPPORT = 0.5, FEWEST_LINKS = 2.5;

typedef struct member {
    uint32_t leader;
    uint32_t next;  /* in a ring */
    uint32_t size;  /* a leader's */
    bool is_linked; /* to any record; without that, even its own rows stay apart */
} member;

typedef struct grouping {
    sd_verdict *verdict;
    sd_worker *worker;
    member *members; /* by record */
    sd_tree refused; /* pairs of groups, which get another try when one has grown */
} grouping;

/* The left record's group is the smaller. No record of a large group is a witness twice. */
static bool is_supported(const grouping *g, uint32_t left, uint32_t right)
{
    const member *m = g->members;
    const sd_model *model = &g->verdict->model;
    size_t smaller = m[m[left].leader].size, larger = m[m[right].leader].size;
    size_t witnesses = larger < LARGE_GROUP ? smaller * larger : sd_min(larger, WITNESSES);
    double needed = g->verdict->links->min_score *
                    sd_fmax(SUPPORT * (double)witnesses, smaller > 1 ? FEWEST_LINKS : 0);
    bool may_object = model->kin.count > 0 && needed > 0;
    for (size_t w = 0; w < witnesses && (needed > 0 || may_object); w++) {
        needed -= sd_vote_of(model, left, right);
        sd_spend(g->worker, g->verdict->linker->field_count * NANOSECONDS_A_LIKENESS);
        right = m[right].next;
        if (larger >= LARGE_GROUP || (w + 1) % larger == 0)
            left = m[left].next;
    }
    return needed <= 0;
}

static void join(member *m, uint32_t smaller, uint32_t larger)
{
    for (uint32_t at = smaller; m[at].leader != larger; at = m[at].next)
        m[at].leader = larger;
    uint32_t next = m[smaller].next;
    m[smaller].next = m[larger].next;
    m[larger].next = next;
    m[larger].size += m[smaller].size;
}

static sd_status try_pair(grouping *g, uint32_t one, uint32_t other)
{
    member *m = g->members;
    bool is_smaller = m[m[one].leader].size <= m[m[other].leader].size;
    uint32_t left = is_smaller ? one : other, right = is_smaller ? other : one;
    uint32_t x = m[left].leader, y = m[right].leader;
    if (x != y && m[y].size > 1) {
        sd_key key = {.rank = sd_hash_more(
                          sd_hash_more(sd_scatter((uint64_t)x << 32 | y), m[x].size), m[y].size)};
        if (sd_tree_find(&g->refused, &key))
            return SD_OK;
        if (!is_supported(g, left, right))
            return sd_tree_add(&g->refused, &key) ? SD_OK : SD_ERROR_MEMORY;
    }
    if (x != y)
        join(m, x, y);
    m[left].is_linked = m[right].is_linked = true;
    return SD_OK;
}

static sd_status join_groups(grouping *g)
{
    const sd_verdict *v = g->verdict;
    sd_positions ranked;
    SD_TRY(sd_rank_pairs(v, v->links->min_score, &ranked));
    for (size_t r = 0; r < ranked.count && sd_spend(g->worker, NANOSECONDS_A_PAIR); r++)
        SD_TRY(try_pair(g, ranked.at[r] / SD_CANDIDATES, v->candidates.right[ranked.at[r]]));
    return sd_worker_status(g->worker);
}

static sd_status number_groups(const grouping *g)
{
    const sd_roster *roster = &g->verdict->linker->rosters[SD_LEFT];
    sd_links *links = g->verdict->links;
    uint32_t *numbers = sd_take_zeroed(&g->worker->arena, roster->count, sizeof *numbers);
    if (!numbers)
        return SD_ERROR_MEMORY;
    for (size_t row = 0; row < links->count; row++) {
        uint32_t record = roster->record_of[row], alone = 0;
        bool is_linked = record != SD_NOBODY && g->members[record].is_linked;
        uint32_t *number = is_linked ? &numbers[g->members[record].leader] : &alone;
        if (*number == 0)
            *number = (uint32_t)++links->group_count;
        links->group[row] = *number - 1;
    }
    return SD_OK;
}

static sd_status report_rows(const grouping *g)
{
    const sd_verdict *v = g->verdict;
    const sd_roster *roster = &v->linker->rosters[SD_LEFT];
    for (size_t row = 0; row < v->links->count; row++) {
        if (roster->record_of[row] == SD_NOBODY)
            continue;
        size_t pair = sd_best_pair(v->model.odds, roster->record_of[row]);
        if (v->candidates.right[pair] == SD_NOBODY)
            continue;
        const uint32_t *rows = roster->rows + roster->row_starts[v->candidates.right[pair]];
        size_t other = rows[rows[0] == row];
        sd_report_pair(v, pair, row, other);
        v->links->rows[row].linked = v->links->group[row] == v->links->group[other];
        if (!sd_spend(g->worker, NANOSECONDS_A_LIKENESS))
            break;
    }
    return sd_worker_status(g->worker);
}

sd_status sd_choose_groups(sd_verdict *verdict)
{
    sd_worker *worker = &verdict->linker->tables.worker;
    size_t records = verdict->linker->rosters[SD_LEFT].count;
    grouping g = {verdict, worker, .members = sd_take(&worker->arena, records, sizeof(member))};
    if (!g.members)
        return SD_ERROR_MEMORY;
    for (uint32_t record = 0; record < records; record++)
        g.members[record] = (member){record, record, 1, false};
    sd_status status = join_groups(&g);
    sd_tree_free(&g.refused);
    SD_TRY(status);
    SD_TRY(number_groups(&g));
    return report_rows(&g);
}
