#include "link/decide/review.h"

#include "core/sort.h"
#include "link/compare/value.h"

enum { NANOSECONDS_A_RECORD = 200 };

/* An answer that decides this share of all links is worth twice one that only teaches. */
static const double WEIGHTY_SHARE = 0.01;
/* Of a question's worth. Without it, a large table's would all be about one kind of pair. */
static const double NOISE = 0.5;

typedef struct question {
    float worth;
    uint32_t left;
    sd_scored pair;
} question;

typedef struct reviewing {
    const sd_scores *scores;
    const sd_groups *groups; /* NULL for two tables */
    double least;            /* the threshold, in log-odds */
    question *questions;
    size_t count;
    double links;    /* left rows, or pairs of rows that share a group */
    sd_tree asked;   /* records; in two tables, the right ones */
    sd_tree settled; /* pairs of groups that are asked about, or that a label keeps apart */
} reviewing;

static uint32_t first_row(const reviewing *r, size_t side, size_t record)
{
    return sd_rows_of(&r->scores->lists[side], record).at[0];
}

static double rows_around(const reviewing *r, size_t record)
{
    return r->groups->rows[sd_group_of(r->groups, record)];
}

/* `lead` is how far the decision was from the threshold, and `links` how many it makes or breaks.
 */
static void propose(reviewing *r, size_t left, sd_scored pair, double lead, double links)
{
    double doubt = sd_probability_of(lead) * sd_probability_of(-lead);
    double noise = 1 + NOISE * sd_hash_of(left, pair.right) / 0x1p32;
    if (pair.log_odds < SD_CERTAIN)
        r->questions[r->count++] = (question){
            (float)(doubt * (1 + links / r->links / WEIGHTY_SHARE) * noise), (uint32_t)left, pair};
}

static void propose_link(reviewing *r, size_t left)
{
    sd_scored best = r->scores->pairs[sd_best_slot(r->scores, left)];
    if (best.right != SD_NO_RECORD)
        propose(r, left, best, best.log_odds - r->least,
                (double)sd_rows_of(r->scores->lists, left).count);
}

/* The pair that draws the record most to another group. */
static void propose_merger(reviewing *r, size_t left)
{
    const sd_scored *pairs = r->scores->pairs + left * r->scores->width, *best = NULL;
    size_t own = sd_group_of(r->groups, left);
    for (const sd_scored *pair = pairs; pair < pairs + r->scores->width; pair++)
        if (pair->right != SD_NO_RECORD && sd_group_of(r->groups, pair->right) != own &&
            (!best || pair->log_odds > best->log_odds))
            best = pair;
    if (best)
        propose(r, left, *best,
                sd_attraction(r->groups, left, best->right, best->log_odds) - r->least,
                rows_around(r, left) * rows_around(r, best->right));
}

static void propose_split(reviewing *r, const sd_attempt *attempt)
{
    if (attempt->support >= 0)
        propose(r, attempt->left, attempt->pair, attempt->support,
                attempt->rows * sd_fmax(1, rows_around(r, attempt->left) - attempt->rows));
}

static bool is_worth_less(const void *first, const void *second)
{
    const question *x = first, *y = second;
    return x->worth != y->worth ? x->worth < y->worth
           : x->left != y->left ? x->left > y->left
                                : x->pair.right > y->pair.right;
}

static sd_status survey_groups(reviewing *r)
{
    r->links = 1;
    for (size_t group = 0; group < r->groups->count; group++)
        r->links += r->groups->rows[group] * (r->groups->rows[group] - 1.0) / 2;
    for (size_t v = 0; v < r->scores->verdict_count; v++) {
        const sd_verdict *verdict = &r->scores->verdicts[v];
        sd_key key =
            sd_key_of_groups(r->groups, verdict->records[SD_LEFT], verdict->records[SD_RIGHT]);
        if (!verdict->is_match && !sd_tree_add(&r->settled, &key))
            return SD_ERROR_MEMORY;
    }
    return SD_OK;
}

/* One answer about a record often tells the next. But the centre of a group stands for it in the
 * questions about all its parts. */
static sd_status ask(reviewing *r, question q, sd_links *links)
{
    size_t left = q.left, right = q.pair.right;
    sd_key left_key = {.rank = r->groups ? left : right}, right_key = {.rank = right};
    if (sd_tree_find(&r->asked, &left_key) && sd_tree_find(&r->asked, &right_key))
        return SD_OK;
    if (r->groups && sd_group_of(r->groups, left) != sd_group_of(r->groups, right)) {
        sd_key key = sd_key_of_groups(r->groups, left, right);
        uint32_t before = r->settled.count, number = sd_tree_add(&r->settled, &key);
        if (number <= before)
            return number > 0 ? SD_OK : SD_ERROR_MEMORY;
    }
    if (!sd_tree_add(&r->asked, &left_key) || !sd_tree_add(&r->asked, &right_key))
        return SD_ERROR_MEMORY;
    size_t x = first_row(r, SD_LEFT, left), y = first_row(r, SD_RIGHT, right);
    bool is_turned = r->groups && y < x;
    links->review[links->review_count++] =
        (sd_scored_pair){is_turned ? y : x, is_turned ? x : y, sd_probability_of(q.pair.log_odds)};
    return SD_OK;
}

static sd_status choose(reviewing *r, size_t wanted, sd_worker *worker, sd_links *links)
{
    if (r->groups)
        SD_TRY(survey_groups(r));
    for (size_t left = 0; left < r->scores->lists->count && sd_spend(worker, NANOSECONDS_A_RECORD);
         left++)
        (r->groups ? propose_merger : propose_link)(r, left);
    for (size_t j = 0; r->groups && j < r->groups->attempt_count; j++)
        propose_split(r, (const sd_attempt *)r->groups->attempts.data + j);
    if (!(links->review = sd_allocate(sd_min(wanted, r->count), sizeof *links->review)))
        return SD_ERROR_MEMORY;
    sd_make_heap(r->questions, r->count, sizeof *r->questions, is_worth_less);
    while (r->count > 0 && links->review_count < wanted && sd_spend(worker, NANOSECONDS_A_RECORD)) {
        SD_TRY(ask(r, *r->questions, links));
        sd_pop_heap(r->questions, r->count--, sizeof *r->questions, is_worth_less);
    }
    return sd_worker_status(worker);
}

sd_status sd_choose_review(const sd_scores *scores, const sd_groups *groups, size_t wanted,
                           sd_worker *worker, sd_links *links)
{
    sd_arena *arena = &worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    reviewing r = {scores, groups, sd_least_log_odds(scores),
                   sd_take(arena, scores->lists->count, (groups ? 2 : 1) * sizeof *r.questions),
                   .links = (double)links->count};
    sd_status status = r.questions ? choose(&r, wanted, worker, links) : SD_ERROR_MEMORY;
    sd_tree_free(&r.settled);
    sd_tree_free(&r.asked);
    sd_rewind(arena, mark);
    return status;
}
