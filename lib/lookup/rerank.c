/* Ranks a shortlist with a second method. */
#include "batch/operands.h"
#include "lookup/rows.h"
#include "options/options.h"
#include "qgram/corpus.h"

enum { NANOSECONDS_A_PAIR = 150 };

typedef struct reranking {
    sd_plan plan;
    const sd_results *shortlist;
    const sd_str *table;
} reranking;

static sd_status rank_row(const sd_rows *rows, size_t row, sd_preparer *preparer,
                          sd_collector *found, sd_worker *worker)
{
    const reranking *r = rows->context;
    const sd_plan *plan = &r->plan;
    size_t first = r->shortlist->starts[row], count = r->shortlist->starts[row + 1] - first;
    sd_pair pair = {.plan = plan, .worker = worker};
    SD_TRY(sd_prepare_string(preparer, rows->texts[row], sd_source_of("x", row), &worker->arena,
                             &pair.a));
    sd_arena_mark mark = sd_mark(&worker->arena);
    for (size_t i = 0; i < count && sd_advance(worker, 0); i++) {
        uint32_t position = (uint32_t)r->shortlist->matches[first + i].index;
        sd_rewind(&worker->arena, mark);
        SD_TRY(sd_prepare_string(preparer, r->table[position], sd_source_of("table", position),
                                 &worker->arena, &pair.b));
        sd_positions positions = {&position, 1};
        bool kept = true;
        if (pair.a.data && pair.b.data && found->bound >= 0) {
            double divisor = sd_pair_divisor(plan, pair.a, pair.b);
            double bound = sd_wanted_distance(found->bound, &rows->selection, plan, divisor);
            pair.alphabet = sd_prepared_alphabet(preparer);
            pair.bound = sd_steps_within(plan, bound, pair.a.length, pair.b.length);
            kept = sd_consider(found, &rows->selection, plan, positions, sd_pair_steps(&pair),
                               divisor);
        } else if (!pair.a.data && !pair.b.data) {
            kept = sd_consider_missing(found, &rows->selection, positions);
        }
        if (!kept)
            return SD_ERROR_MEMORY;
    }
    sd_finish_collector(found, &rows->selection);
    return sd_worker_status(worker);
}

static sd_status answer_shortlists(const sd_rows *rows, const sd_row_batch *batch,
                                   sd_worker *worker)
{
    sd_arena_mark mark = sd_mark(&worker->arena);
    for (size_t i = 0; i < batch->count; i++) {
        size_t member = batch->members[i];
        sd_preparer preparer;
        sd_preparer_init(&preparer, &((const reranking *)rows->context)->plan);
        sd_status status = rank_row(rows, batch->first_row + member, &preparer,
                                    &batch->collectors[member], worker);
        sd_preparer_free(&preparer);
        SD_TRY(status);
        sd_rewind(&worker->arena, mark);
    }
    return SD_OK;
}

static sd_status check_shortlist(const sd_results *shortlist, size_t nx, size_t nt)
{
    if (!shortlist)
        return sd_fail_null("shortlist");
    if (shortlist->count != nx)
        return sd_fail(
            SD_ERROR_ARGUMENT,
            "the shortlist has %zu queries, but `x` has %zu: pass the strings that were looked up",
            shortlist->count, nx);
    for (size_t i = 0; i < shortlist->starts[nx]; i++)
        if (shortlist->matches[i].index >= nt)
            return sd_fail(SD_ERROR_ARGUMENT,
                           "the shortlist names entry %zu, but `table` has %zu: pass the table "
                           "that was indexed",
                           shortlist->matches[i].index, nt);
    return SD_OK;
}

sd_status sd_rerank(const sd_options *options, const sd_query *query, const sd_results *shortlist,
                    const sd_str *x, size_t nx, const sd_str *table, size_t nt, sd_results **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    reranking r = {.shortlist = shortlist, .table = table};
    sd_query checked;
    sd_job job;
    SD_TRY(sd_make_plan(options, &r.plan));
    SD_TRY(sd_read_query(query, &r.plan.options, &checked));
    SD_TRY(sd_check_strings(x, nx, sd_source_of("x", 0)));
    SD_TRY(sd_check_strings(table, nt, sd_source_of("table", 0)));
    SD_TRY(check_shortlist(shortlist, nx, nt));
    SD_TRY(sd_start_query_job(&job, &checked, nx));
    sd_rows rows = {.count = nx,
                    .texts = x,
                    .selection = sd_selection_of(&checked),
                    .answer = answer_shortlists,
                    .context = &r,
                    .nanoseconds_a_row =
                        NANOSECONDS_A_PAIR * (1 + (double)shortlist->starts[nx] / (double)(nx + 1)),
                    .progress_a_row = 1};
    if (!sd_lacks_corpus(&r.plan))
        return sd_gather_rows(&rows, &job, out);
    sd_corpus *corpus = NULL;
    SD_TRY(sd_build_corpus(&r.plan, table, nt, sd_source_of("table", 0), &job, &corpus));
    sd_use_corpus(&r.plan, corpus);
    sd_status status = sd_gather_rows(&rows, &job, out);
    sd_corpus_free(corpus);
    return status;
}
