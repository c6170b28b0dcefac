/* Looks up strings in an index, or in a table for which it builds one. */
#include "lookup/lookup.h"

#include "lookup/few.h"
#include "lookup/seek.h"
#include "options/options.h"

sd_status sd_look_up_texts(const sd_index *index, const sd_selection *selection,
                           const sd_str *texts, sd_source source, const sd_row_batch *batch,
                           sd_worker *worker)
{
    sd_probe *probes = sd_take(&worker->arena, batch->count, sizeof *probes);
    sd_status status = probes ? SD_OK : SD_ERROR_MEMORY;
    sd_decoder decoder;
    sd_decoder_inherit(&decoder, &index->decoder);
    for (size_t i = 0; status == SD_OK && i < batch->count; i++) {
        size_t row = batch->first_row + batch->members[i];
        probes[i] = (sd_probe){.found = &batch->collectors[batch->members[i]]};
        status = sd_decode(&decoder, texts[row], sd_source_at(source, row), &worker->arena,
                           &probes[i].symbols);
    }
    if (status == SD_OK)
        status =
            sd_seek(index, selection, sd_decoder_alphabet(&decoder), probes, batch->count, worker);
    sd_decoder_free(&decoder);
    return status;
}

static sd_status answer_texts(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker)
{
    return sd_look_up_texts(rows->context, &rows->selection, rows->texts, rows->source, batch,
                            worker);
}

sd_rows sd_lookup_rows(const sd_index *index, sd_selection selection, const sd_str *x, size_t nx)
{
    return (sd_rows){.count = nx,
                     .texts = x,
                     .source = sd_source_of("x", 0),
                     .selection = selection,
                     .answer = answer_texts,
                     .context = index,
                     .nanoseconds_a_row = sd_query_nanoseconds(index),
                     .progress_a_row = 1};
}

static sd_status start_lookup(const sd_index *index, const sd_query *given, const sd_str *x,
                              size_t nx, sd_rows *rows, sd_job *job)
{
    if (!index)
        return sd_fail_null("index");
    sd_query query;
    SD_TRY(sd_read_query(given, &index->plan.options, &query));
    SD_TRY(sd_check_strings(x, nx, sd_source_of("x", 0)));
    *rows = sd_lookup_rows(index, sd_selection_of(&query), x, nx);
    return sd_start_query_job(job, &query, nx);
}

sd_status sd_index_lookup(const sd_index *index, const sd_query *query, const sd_str *x, size_t nx,
                          sd_results **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    sd_rows rows;
    sd_job job;
    SD_TRY(start_lookup(index, query, x, nx, &rows, &job));
    return sd_gather_rows(&rows, &job, out);
}

sd_status sd_index_join(const sd_index *index, const sd_query *query, const sd_str *x, size_t nx,
                        sd_row_fn receive, void *user)
{
    if (!receive)
        return sd_fail_null("receive");
    sd_rows rows;
    sd_job job;
    SD_TRY(start_lookup(index, query, x, nx, &rows, &job));
    return sd_job_finish(&job, sd_answer_rows(&rows, &job, receive, user));
}

static int store_best(void *out, size_t row, const sd_match *matches, size_t count)
{
    ((sd_match *)out)[row] = count > 0 ? matches[0] : (sd_match){SD_NO_MATCH, INFINITY};
    return 0;
}

static int store_presence(void *out, size_t row, const sd_match *matches, size_t count)
{
    (void)matches;
    ((bool *)out)[row] = count > 0;
    return 0;
}

sd_status sd_index_best(const sd_index *index, sd_str x, sd_match *out)
{
    if (!out)
        return sd_fail_null("out");
    sd_query query;
    sd_query_init(&query, SD_KEEP_BEST);
    query.threads = 1;
    return sd_index_join(index, &query, &x, 1, store_best, out);
}

static sd_status match_in_table(const sd_options *options, const sd_str *x, size_t nx,
                                const sd_str *table, size_t nt, sd_row_fn store, void *out)
{
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    SD_TRY(sd_check_strings(x, nx, sd_source_of("x", 0)));
    SD_TRY(sd_check_strings(table, nt, sd_source_of("table", 0)));
    if (nx > 0 && !out)
        return sd_fail_null("out");
    sd_default_bound_to_zero(&plan);
    sd_query open, query;
    sd_query_init(&open, SD_KEEP_BEST);
    SD_TRY(sd_read_query(&open, &plan.options, &query));
    sd_job job;
    SD_TRY(sd_job_start_for(&job, &plan.options, nt + (uint64_t)nx * SD_ENTRIES_A_QUERY));
    sd_selection best = sd_selection_of(&query);
    best.any_will_do = store == store_presence;
    bool done;
    sd_status status = sd_look_up_in_few(&plan, &best, x, nx, table, nt, &job, store, out, &done);
    if (done || status != SD_OK)
        return sd_job_finish(&job, status);
    sd_index *index = NULL;
    status = sd_build_index(&plan, table, nt, sd_source_of("table", 0), nx, &job, &index);
    if (status == SD_OK) {
        sd_rows rows = sd_lookup_rows(index, best, x, nx);
        rows.progress_a_row = SD_ENTRIES_A_QUERY;
        status = sd_answer_rows(&rows, &job, store, out);
    }
    sd_index_free(index);
    return sd_job_finish(&job, status);
}

sd_status sd_amatch(const sd_options *options, const sd_str *x, size_t nx, const sd_str *table,
                    size_t nt, sd_match *out)
{
    return match_in_table(options, x, nx, table, nt, store_best, out);
}

sd_status sd_ain(const sd_options *options, const sd_str *x, size_t nx, const sd_str *table,
                 size_t nt, bool *out)
{
    return match_in_table(options, x, nx, table, nt, store_presence, out);
}
