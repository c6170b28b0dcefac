/* Opens a linker, and links rows with it. */
#include "link/linker/linker.h"

#include "link/fields.h"
#include "link/guests.h"
#include "link/scoring.h"
#include "link/stages.h"
#include "link/trouble.h"

enum {
    MOST_STAND_INS = 2000, /* right rows, in place of the left ones that a linker lacks */
    FEW_ROWS = 20
};

const sd_str *sd_sample_rows(const sd_str *values, size_t rows, size_t count, sd_arena *arena)
{
    sd_str *sample = sd_take(arena, count, sizeof *sample);
    for (size_t i = 0; sample && i < count; i++)
        sample[i] = values[(uint64_t)i * rows / count];
    return sample;
}

/* They show how different things compare, which is most of what the model learns. */
static sd_status add_stand_ins(sd_linker *linker, sd_link_column *columns)
{
    sd_link_records *records = &linker->fitted.records;
    size_t rows = records->tables.rows[SD_RIGHT], count = sd_min(rows, MOST_STAND_INS);
    records->skips_equals = true;
    records->tables.rows[SD_LEFT] = count;
    for (size_t c = 0; c < linker->fitted.column_count; c++)
        if (columns[c].role != SD_ROLE_UNUSED)
            columns[c].left = sd_sample_rows(columns[c].right, rows, count, &linker->arena);
    return linker->arena.failed ? SD_ERROR_MEMORY : SD_OK;
}

static sd_status fit(sd_linker *linker, const sd_query *given, const sd_label *origins)
{
    const sd_linker_contents *its = &linker->stored.contents;
    sd_linking *fitted = &linker->fitted;
    sd_tables *tables = &fitted->records.tables;
    sd_query query;
    SD_TRY(sd_query_init(&query, SD_KEEP_BEST));
    query.threads = given->threads;
    query.progress = given->progress;
    query.progress_user = given->progress_user;
    query.min_similarity = its->min_score;
    query.headings = linker->stored.headings;
    query.column_options = its->column_options;
    query.left_names = its->left_names;
    query.right_names = its->right_names;
    *tables = (sd_tables){.sides = SD_SIDES, .rows = {its->left_rows, its->right.row_count}};
    fitted->column_count = its->column_count;
    fitted->coefficients = &sd_fitted_coefficients;
    fitted->records.outlives_call = true;
    SD_TRY(sd_read_link_query(&query, tables));

    sd_link_column columns[SD_MAX_COLUMNS];
    memcpy(columns, its->columns, its->column_count * sizeof *columns);
    if (its->left_rows == 0)
        SD_TRY(add_stand_ins(linker, columns));
    SD_TRY(sd_open_linking(fitted, columns));
    SD_TRY(sd_check_names(&fitted->records));
    SD_TRY(sd_read_labels(&fitted->records, &its->labels, &fitted->labels));
    if (origins && fitted->labels.count > 0) {
        memcpy(fitted->labels.each, origins, fitted->labels.count * sizeof *origins);
        tables->query.warn = given->warn;
        tables->query.warn_user = given->warn_user;
    }
    SD_TRY(sd_fit_linking(fitted));
    tables->query = query; /* which points to nothing of the caller's that is used again */
    return SD_OK;
}

/* What was made here is valid, so the cause is in the bytes. A metric may just not be registered.
 */
static sd_status blame_bytes(sd_status status)
{
    if (status != SD_ERROR_OPTION && status != SD_ERROR_ARGUMENT && status != SD_ERROR_LIMIT)
        return status;
    sd_failure cause = *sd_this_threads_failure();
    return sd_fail(SD_ERROR_FORMAT, "the linker is damaged: %.400s", cause.message);
}

sd_status sd_open_linker(sd_str bytes, const sd_query *query, const sd_label *origins,
                         sd_linker **out)
{
    sd_linker *linker = sd_allocate(1, sizeof *linker);
    if (!linker) {
        sd_release((void *)bytes.data);
        return SD_ERROR_MEMORY;
    }
    memset(linker, 0, sizeof *linker);
    linker->bytes = bytes;
    sd_job *job = &linker->fitted.records.tables.job;
    sd_status status = sd_decode_linker(bytes, &linker->arena, &linker->stored);
    status = sd_job_finish(job, status == SD_OK ? fit(linker, query, origins) : status);
    job->progress = NULL;
    job->cancelled = false;
    if (status == SD_OK)
        *out = linker;
    else
        sd_linker_free(linker);
    return origins ? status : blame_bytes(status);
}

void sd_linker_free(sd_linker *linker)
{
    if (!linker)
        return;
    sd_close_linking(&linker->fitted, SD_OK);
    for (size_t c = 0; c < SD_MAX_COLUMNS; c++)
        sd_costs_free(linker->stored.costs[c]);
    sd_arena_free(&linker->arena);
    sd_release((void *)linker->bytes.data);
    sd_release(linker);
}

const sd_linker_contents *sd_linker_contents_of(const sd_linker *linker)
{
    return linker ? &linker->stored.contents : NULL;
}

static sd_status read_visit_query(const sd_linker *linker, const sd_query *given, sd_tables *tables)
{
    sd_query *query = &tables->query;
    SD_TRY(sd_read_link_query(given, tables));
    if (query->keep == SD_KEEP_ONE_TO_ONE)
        return sd_fail(SD_ERROR_OPTION, "a linker links each row by itself, so it cannot match one "
                                        "to one: keep must be SD_KEEP_BEST or SD_KEEP_NEAREST");
    if (query->label_tables > 0)
        return sd_fail(SD_ERROR_ARGUMENT,
                       "a linker does not change: give labels to sd_linker_teach");
    if (isnan(query->min_similarity))
        query->min_similarity = linker->stored.contents.min_score;
    return SD_OK;
}

static sd_status link_guests(const sd_linker *linker, const sd_str *const *columns,
                             const sd_query *query, sd_linking *visit, sd_links **out)
{
    const sd_link_records *host = &linker->fitted.records;
    sd_link_records *guests = &visit->records;
    size_t rows = guests->tables.rows[SD_LEFT];
    SD_TRY(sd_check_linked_rows(rows));
    SD_TRY(read_visit_query(linker, query, &guests->tables));
    SD_TRY(sd_start_tables_job(&guests->tables, rows));
    guests->tables.sides = 1; /* the right one has been read */
    SD_TRY(sd_read_guests(host, &visit->model, (sd_sides_columns){columns}, guests));
    SD_TRY(sd_review_guests(guests));
    guests->lists[SD_RIGHT] = host->lists[SD_RIGHT];
    guests->has_few_rows = rows < FEW_ROWS;
    SD_TRY(sd_start_scores(visit));
    SD_TRY(sd_find_links(visit, out));
    /* That a few rows have no link is no sign of trouble. */
    return guests->has_few_rows ? SD_OK : sd_warn_of_trouble(guests, *out);
}

sd_status sd_linker_link(const sd_linker *linker, const sd_str *const *columns, size_t n,
                         const sd_query *query, sd_links **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    if (!linker || (n > 0 && !columns))
        return sd_fail_null(linker ? "columns" : "linker");
    static const sd_str *const no_values[SD_MAX_COLUMNS];
    sd_linking visit = linker->fitted;
    visit.is_visit = true;
    visit.sampled = 0;
    visit.records = (sd_link_records){
        .tables = {.sides = SD_SIDES, .rows = {n, linker->stored.contents.right.row_count}}};
    sd_links *links = NULL;
    sd_status status = link_guests(linker, columns ? columns : no_values, query, &visit, &links);
    return sd_deliver_links(&visit, status, links, out);
}
