#include "link/decide/review.h"
#include "core/sort.h"
#include "core/tree.h"
#include "link/compare/value.h"

enum { NANOSECONDS_A_RECORD = 200 };

typedef struct question {
    float worth;
    uint32_t slot;
} question;

typedef struct reviewing {
    const sd_scores *scores;
    const size_t *group; /* by row; NULL for two tables */
    uint32_t *sizes;     /* by group, in rows */
    question *questions;
    size_t count;
    bool *is_asked[SD_SIDES]; /* by record */
    sd_tree settled; /* pairs of groups that are asked about, or that a label keeps apart */
    double noise, impact, wide, tie, inner;
} reviewing;

static uint32_t first_row(const reviewing *r, size_t side, size_t record)
{
    return sd_rows_of(&r->scores->lists[side], record).at[0];
}

static size_t group_of(const reviewing *r, size_t record)
{
    return r->group[first_row(r, SD_LEFT, record)];
}

static sd_key key_of_groups(const reviewing *r, size_t left, size_t right)
{
    uint64_t x = group_of(r, left), y = group_of(r, right);
    return (sd_key){.rank = x < y ? x << 32 | y : y << 32 | x};
}

/* The noise spreads the questions, which would else all be about one kind of pair. */
static void propose(reviewing *r, size_t slot, double log_odds, double pairs)
{
    double p = sd_probability_of(log_odds / r->wide), noise = sd_hash_of(slot, 0) / 0x1p32;
    r->questions[r->count++] = (question){
        (float)(p * (1 - p) * pow(pairs, r->impact) * (1 + r->noise * noise)), (uint32_t)slot};
}

static void propose_link(reviewing *r, size_t left)
{
    const sd_scores *scores = r->scores;
    size_t slot = sd_best_slot(scores, left);
    double log_odds = scores->pairs[slot].log_odds;
    if (scores->pairs[slot].right == SD_NO_RECORD || log_odds >= SD_CERTAIN)
        return;
    for (size_t p = left * scores->width; p < (left + 1) * scores->width; p++)
        if (p != slot && r->tie && log_odds > 0)
            log_odds = sd_fmin(log_odds,
                               r->tie + scores->pairs[slot].log_odds - scores->pairs[p].log_odds);
    propose(r, slot, log_odds, (double)sd_rows_of(scores->lists, left).count);
}

/* The pair that holds the record in its group, and the one that draws it most to another. */
static void propose_groupings(reviewing *r, size_t left)
{
    const sd_scored *pairs = r->scores->pairs;
    size_t best[2] = {SIZE_MAX, SIZE_MAX}, own = group_of(r, left);
    for (size_t p = left * r->scores->width;
         p < (left + 1) * r->scores->width && pairs[p].right != SD_NO_RECORD; p++) {
        size_t *its = &best[group_of(r, pairs[p].right) == own];
        if (pairs[p].right != left &&
            (*its == SIZE_MAX || pairs[p].log_odds > pairs[*its].log_odds))
            *its = p;
    }
    double rows = (double)sd_rows_of(r->scores->lists, left).count;
    if (best[1] != SIZE_MAX && pairs[best[1]].log_odds < SD_CERTAIN)
        propose(r, best[1], sd_fmax(0, pairs[best[1]].log_odds - r->inner),
                rows * (r->sizes[own] - rows));
    if (best[0] != SIZE_MAX && pairs[best[0]].log_odds < SD_CERTAIN)
        propose(r, best[0], sd_fmin(0, pairs[best[0]].log_odds),
                (double)r->sizes[own] * r->sizes[group_of(r, pairs[best[0]].right)]);
}

static bool is_worth_less(const void *first, const void *second)
{
    const question *x = first, *y = second;
    return x->worth != y->worth ? x->worth < y->worth : x->slot > y->slot;
}

static sd_status settle_by_labels(reviewing *r)
{
    for (size_t v = 0; v < r->scores->verdict_count; v++) {
        const sd_verdict *verdict = &r->scores->verdicts[v];
        sd_key key = key_of_groups(r, verdict->records[SD_LEFT], verdict->records[SD_RIGHT]);
        if (!verdict->is_match && !sd_tree_add(&r->settled, &key))
            return SD_ERROR_MEMORY;
    }
    return SD_OK;
}

/* No record is asked about twice, since one answer often tells the other. */
static sd_status ask(reviewing *r, size_t slot, sd_links *links)
{
    size_t left = slot / r->scores->width, right = r->scores->pairs[slot].right;
    if (r->is_asked[SD_LEFT][left] || r->is_asked[SD_RIGHT][right])
        return SD_OK;
    if (r->group && group_of(r, left) != group_of(r, right)) {
        sd_key key = key_of_groups(r, left, right);
        uint32_t before = r->settled.count, number = sd_tree_add(&r->settled, &key);
        if (number <= before)
            return number > 0 ? SD_OK : SD_ERROR_MEMORY;
    }
    r->is_asked[SD_LEFT][left] = r->is_asked[SD_RIGHT][right] = true;
    size_t x = first_row(r, SD_LEFT, left), y = first_row(r, SD_RIGHT, right);
    bool is_turned = r->group && y < x;
    links->review[links->review_count++] = (sd_scored_pair){
        is_turned ? y : x, is_turned ? x : y, sd_probability_of(r->scores->pairs[slot].log_odds)};
    return SD_OK;
}

static sd_status choose(reviewing *r, size_t wanted, sd_worker *worker, sd_links *links)
{
    SD_TRY(settle_by_labels(r));
    for (size_t row = 0; r->group && row < links->count; row++)
        r->sizes[r->group[row]]++;
    for (size_t left = 0; left < r->scores->lists->count && sd_spend(worker, NANOSECONDS_A_RECORD);
         left++)
        (r->group ? propose_groupings : propose_link)(r, left);
    if (!(links->review = sd_allocate(sd_min(wanted, r->count), sizeof *links->review)))
        return SD_ERROR_MEMORY;
    sd_make_heap(r->questions, r->count, sizeof *r->questions, is_worth_less);
    while (r->count > 0 && links->review_count < wanted && sd_spend(worker, NANOSECONDS_A_RECORD)) {
        SD_TRY(ask(r, r->questions->slot, links));
        sd_pop_heap(r->questions, r->count--, sizeof *r->questions, is_worth_less);
    }
    return sd_worker_status(worker);
}

sd_status sd_choose_review(const sd_scores *scores, size_t wanted, sd_worker *worker,
                           sd_links *links)
{
    sd_arena *arena = &worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    size_t lefts = scores->lists[SD_LEFT].count;
    reviewing r = {scores,
                   links->group,
                   sd_take_zeroed(arena, links->group_count, sizeof *r.sizes),
                   sd_take(arena, lefts, 2 * sizeof *r.questions),
                   .noise = 0.5,
                   .impact = 0.5,
                   .wide = 1,
                   .tie = 0,
                   .inner = 0};
    r.is_asked[SD_LEFT] = sd_take_zeroed(arena, lefts, sizeof(bool));
    r.is_asked[SD_RIGHT] = r.group
                               ? r.is_asked[SD_LEFT]
                               : sd_take_zeroed(arena, scores->lists[SD_RIGHT].count, sizeof(bool));
    sd_status status = arena->failed ? sd_worker_status(worker) : choose(&r, wanted, worker, links);
    sd_tree_free(&r.settled);
    sd_rewind(arena, mark);
    return status;
}
