/* A column under the rules of records, as two indexes. Each has the values of one sd_content, and
 * takes the others for missing. */
#include "columns/contents.h"
#include "columns/parsing.h"
#include "lookup/lookup.h"
#include "options/options.h"

struct sd_column_index {
    sd_index *ordinary;
    sd_index *featureless; /* it finds only equals; NULL if there is no such value */
};

static sd_status build_part(const sd_plan *plan, const sd_str *table, size_t nt,
                            const sd_content *contents, sd_content wanted, sd_worker *worker,
                            sd_index **out)
{
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_str *part = sd_take(&worker->arena, nt, sizeof *part);
    if (!part)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < nt; i++)
        part[i] = contents[i] == wanted ? table[i] : (sd_str){NULL, 0};
    SD_TRY(sd_build_index(plan, part, nt, sd_source_of("table", 0), SIZE_MAX, worker->job, out));
    sd_rewind(&worker->arena, mark);
    return SD_OK;
}

static sd_status build_parsed(sd_plan plan, const sd_str *table, size_t nt, sd_worker *worker,
                              sd_column_index *index)
{
    sd_parsed_column column = {.given = {table, nt, sd_source_of("table", 0)}};
    SD_TRY(sd_parse_lone_column(&plan, &column, SD_RIGHT, worker));
    sd_expect_parsed(&plan);
    return sd_build_index(&plan, column.texts, nt, column.given.source, SIZE_MAX, worker->job,
                          &index->ordinary);
}

static sd_status build(const sd_plan *plan, const sd_str *table, size_t nt, sd_worker *worker,
                       sd_column_index *index)
{
    if (plan->parser)
        return build_parsed(*plan, table, nt, worker, index);
    sd_content *contents = sd_take(&worker->arena, nt, sizeof *contents);
    if (!contents)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_find_contents(plan, table, nt, sd_source_of("table", 0), worker, contents));
    SD_TRY(build_part(plan, table, nt, contents, SD_CONTENT_SOME, worker, &index->ordinary));
    size_t row = 0;
    while (row < nt && contents[row] != SD_CONTENT_FEATURELESS)
        row++;
    if (row == nt)
        return SD_OK;
    sd_options equality;
    sd_plan exact;
    SD_TRY(sd_options_init(&equality, "lv:max=0"));
    equality.unit = plan->options.unit;
    equality.ignore = plan->options.ignore;
    SD_TRY(sd_make_plan(&equality, &exact));
    return build_part(&exact, table, nt, contents, SD_CONTENT_FEATURELESS, worker,
                      &index->featureless);
}

sd_status sd_column_index_new(const sd_options *options, const sd_str *table, size_t nt,
                              sd_column_index **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    sd_plan plan;
    sd_job job;
    SD_TRY(sd_make_plan(options, &plan));
    SD_TRY(sd_check_strings(table, nt, sd_source_of("table", 0)));
    SD_TRY(sd_job_start_for(&job, &plan.options, nt));
    sd_column_index *index = sd_allocate(1, sizeof *index);
    if (!index)
        return SD_ERROR_MEMORY;
    *index = (sd_column_index){NULL, NULL};
    sd_worker worker = {0};
    sd_join_job(&worker, &job, true);
    sd_status status = sd_job_finish(&job, build(&plan, table, nt, &worker, index));
    sd_arena_free(&worker.arena);
    if (status == SD_OK)
        *out = index;
    else
        sd_column_index_free(index);
    return status;
}

/* A value that is parsed is a left column of one row. */
static sd_status read_query(const sd_plan *plan, sd_str *x, sd_worker *worker, sd_content *content)
{
    sd_parsed_column column = {.given = {x, 1, sd_source_of("x", 0)}};
    if (!plan->parser)
        return sd_find_contents(plan, x, 1, column.given.source, worker, content);
    SD_TRY(sd_parse_lone_column(plan, &column, SD_LEFT, worker));
    *x = column.texts[0];
    *content = column.contents[0];
    return SD_OK;
}

static sd_status look_up(const sd_column_index *index, sd_query query, sd_str x, sd_content content,
                         sd_job *job, sd_results **out)
{
    const sd_index *part = index->ordinary;
    if (content == SD_CONTENT_FEATURELESS && index->featureless) {
        part = index->featureless;
        query.max_dist = 0;
        query.min_similarity = NAN;
    } else if (content != SD_CONTENT_SOME) {
        x = (sd_str){NULL, 0};
    }
    query.missing = SD_MISSING_UNMATCHED;
    sd_rows rows = sd_lookup_rows(part, sd_selection_of(&query), &x, 1);
    return sd_gather_rows(&rows, job, out);
}

sd_status sd_column_index_lookup(const sd_column_index *index, const sd_query *query, sd_str x,
                                 sd_results **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    if (!index)
        return sd_fail_null("index");
    const sd_plan *plan = &index->ordinary->plan;
    sd_query checked;
    sd_job job;
    SD_TRY(sd_read_query(query, &plan->options, &checked));
    SD_TRY(sd_check_strings(&x, 1, sd_source_of("x", 0)));
    SD_TRY(sd_start_query_job(&job, &checked, 1));
    uint64_t storage[256];
    sd_worker worker;
    sd_start_worker(&worker, storage, sizeof storage);
    sd_join_job(&worker, &job, true);
    sd_content content;
    sd_status status = read_query(plan, &x, &worker, &content);
    status = status == SD_OK ? look_up(index, checked, x, content, &job, out)
                             : sd_job_finish(&job, status);
    sd_arena_free(&worker.arena);
    return status;
}

void sd_column_index_free(sd_column_index *index)
{
    if (!index)
        return;
    sd_index_free(index->ordinary);
    sd_index_free(index->featureless);
    sd_release(index);
}
