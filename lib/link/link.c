/* The public functions, and the order of the stages. */
#include "link/fields.h"
#include "link/fitting.h"
#include "link/result.h"
#include "link/scoring.h"
#include "link/trouble.h"

/* Probabilities give the best F1 at a threshold of half that F1 (Lipton and others, 2014). */
static const double THRESHOLD = 0.4;

static sd_status read_query(const sd_query *given, sd_tables *tables)
{
    sd_query *query = &tables->query;
    SD_TRY(given ? sd_copy_query(given, query) : sd_query_init(query, SD_KEEP_BEST));
    if (tables->sides == 1)
        query->keep = SD_KEEP_BEST;
    if (query->keep != SD_KEEP_BEST && query->keep != SD_KEEP_ONE_TO_ONE)
        return sd_fail(SD_ERROR_OPTION, "a row is linked to one other at most: "
                                        "keep must be SD_KEEP_BEST or SD_KEEP_ONE_TO_ONE");
    if (!isnan(query->max_dist))
        return sd_fail(
            SD_ERROR_OPTION,
            "linking has no distances: bound the score with min_similarity, not max_dist");
    if (query->excluded)
        return sd_fail(SD_ERROR_ARGUMENT, "linking cannot exclude rows");
    return SD_OK;
}

static sd_status start_scores(sd_linker *linker)
{
    sd_link_records *records = &linker->records;
    double given = records->tables.query.min_similarity;
    linker->scores = (sd_scores){records->lists, SD_CANDIDATES,
                                 sd_take_last(&records->tables.worker.arena, records->lists->count,
                                              SD_CANDIDATES * sizeof(sd_scored)),
                                 isnan(given) ? THRESHOLD : given};
    return linker->scores.pairs ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status run_stages(sd_linker *linker, const sd_link_column *columns, const sd_query *query,
                            sd_links **out)
{
    sd_link_records *records = &linker->records;
    sd_tables *tables = &records->tables;
    SD_TRY(read_query(query, tables));
    SD_TRY(sd_list_fields(records, columns, linker->column_count));
    SD_TRY(sd_start_tables_job(tables, tables->rows[SD_LEFT]));
    SD_TRY(sd_type_fields(records, columns, linker->column_count));
    SD_TRY(sd_read_link_records(records));
    SD_TRY(sd_fit_frequencies(linker));
    SD_TRY(sd_index_right_records(records, &tables->worker, &linker->index));
    SD_TRY(start_scores(linker));
    SD_TRY(sd_fit_weights(linker));
    SD_TRY(sd_score_candidates(linker));
    SD_TRY(sd_make_links(linker, out));
    return sd_warn_of_trouble(records, *out);
}

sd_status sd_run_linker(sd_linker *linker, const sd_link_column *columns, const sd_query *query,
                        sd_links **out)
{
    if (!out)
        return sd_fail_null("out");
    sd_links *links = NULL;
    sd_status status = run_stages(linker, columns, query, &links);
    sd_arena_free(&linker->index.arena);
    sd_free_link_fields(&linker->records);
    status = sd_close_tables(&linker->records.tables, status);
    *out = status == SD_OK ? links : NULL;
    if (status != SD_OK)
        sd_links_free(links);
    if (status == SD_ERROR_ENCODING) /* linking has no other unit */
        sd_replace_advice("convert it");
    return status;
}

sd_status sd_link_tables(const sd_link_column *columns, size_t column_count, size_t nl, size_t nr,
                         const sd_query *query, sd_links **out)
{
    sd_linker linker = {.records.tables = {.sides = 2, .rows = {nl, nr}},
                        .column_count = column_count,
                        .coefficients = &sd_fitted_coefficients};
    return sd_run_linker(&linker, columns, query, out);
}

sd_status sd_link_groups(const sd_link_column *columns, size_t column_count, size_t n,
                         const sd_query *query, sd_links **out)
{
    sd_linker linker = {.records.tables = {.sides = 1, .rows = {n, n}},
                        .column_count = column_count,
                        .coefficients = &sd_fitted_coefficients};
    return sd_run_linker(&linker, columns, query, out);
}
