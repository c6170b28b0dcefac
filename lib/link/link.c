/* The public functions, and the order of the stages. */
#include "link/grouping.h"
#include "link/pairing.h"
#include "link/rarity.h"
#include "link/roster.h"
#include "link/serials.h"
#include "records/review.h"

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

static sd_status check_column(const sd_tables *tables, const sd_link_column *column,
                              size_t position)
{
    if ((unsigned)column->role > SD_ROLE_OFFERED)
        return sd_fail(SD_ERROR_OPTION, "columns[%zu].role is %d: use a value of sd_role", position,
                       (int)column->role);
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(sd_check_strings(sd_link_texts(column, side), tables->rows[side],
                                sd_source_of_column(position, side)));
    return SD_OK;
}

static bool only_numbers_rows(sd_tables *tables, const sd_link_column *column)
{
    for (size_t side = 0; side < tables->sides; side++)
        if (!sd_numbers_rows(sd_link_texts(column, side), tables->rows[side],
                             &tables->worker.arena))
            return false;
    return true;
}

static sd_status sort_columns(sd_linker *linker, const sd_link_column *columns)
{
    sd_tables *tables = &linker->tables;
    SD_TRY(sd_check_columns(columns, linker->column_count));
    if (sd_max(tables->rows[SD_LEFT], tables->rows[SD_RIGHT]) > SD_MAX_LINKED_ROWS)
        return sd_fail(SD_ERROR_LIMIT, "a table has more than %zu rows, the limit for linking",
                       SD_MAX_LINKED_ROWS);
    sd_column *blocks = sd_take(&tables->worker.arena, linker->column_count, sizeof *blocks);
    if (!(tables->columns = blocks))
        return SD_ERROR_MEMORY;
    for (size_t c = 0; c < linker->column_count; c++) {
        SD_TRY(check_column(tables, &columns[c], c));
        if (columns[c].role == SD_ROLE_BLOCK)
            blocks[tables->column_count++] = (sd_column){NULL, columns[c].left, columns[c].right};
        else if (columns[c].role == SD_ROLE_COMPARED || !only_numbers_rows(tables, &columns[c]))
            linker->column_of[linker->field_count++] = c;
    }
    if (tables->worker.arena.failed)
        return SD_ERROR_MEMORY;
    if (linker->field_count > 0)
        return SD_OK;
    if (tables->column_count == linker->column_count)
        return sd_fail(SD_ERROR_ARGUMENT, "there is no column to compare");
    return sd_fail_slip(SD_SLIP_ONLY_ROW_NUMBERS, SD_NOWHERE,
                        "give one SD_ROLE_COMPARED to compare it all the same",
                        "there is no column to compare but for those that only number the rows");
}

static sd_status review_columns(sd_linker *linker, const sd_link_column *columns)
{
    for (size_t c = 0; c < linker->column_count; c++)
        SD_TRY(sd_review_plain_column(&linker->tables,
                                      (sd_column){NULL, columns[c].left, columns[c].right}, c,
                                      columns[c].role == SD_ROLE_BLOCK));
    return SD_OK;
}

static sd_status read_columns(sd_linker *linker, const sd_link_column *columns)
{
    sd_tree spellings = {0};
    sd_status status = SD_OK;
    for (size_t f = 0; status == SD_OK && f < linker->field_count; f++) {
        sd_lexicon *lexicon = &linker->lexicons[f];
        size_t c = linker->column_of[f];
        status = sd_read_column(&linker->tables, &columns[c], c, &spellings, lexicon);
        if (status == SD_OK)
            status = sd_weigh_by_rarity(lexicon, spellings.count, &linker->tables.worker);
    }
    sd_tree_free(&spellings);
    return status;
}

static sd_status run_stages(sd_verdict *verdict, const sd_link_column *columns,
                            const sd_query *query)
{
    sd_linker *linker = verdict->linker;
    sd_tables *tables = &linker->tables;
    SD_TRY(read_query(query, tables));
    SD_TRY(sort_columns(linker, columns));
    SD_TRY(sd_start_tables_job(tables, tables->rows[SD_LEFT]));
    SD_TRY(review_columns(linker, columns));
    SD_TRY(read_columns(linker, columns));
    SD_TRY(sd_make_rosters(linker));
    SD_TRY(sd_find_candidates(linker, &verdict->candidates));
    SD_TRY(sd_fit_model(linker, &verdict->candidates, &verdict->model));
    SD_TRY(sd_start_verdict(verdict));
    return sd_is_one_table(linker) ? sd_choose_groups(verdict) : sd_choose_pairs(verdict);
}

static sd_status link_rows(sd_linker *linker, const sd_link_column *columns, const sd_query *query,
                           sd_links **out)
{
    if (!out)
        return sd_fail_null("out");
    sd_verdict verdict = {.linker = linker};
    sd_status status = sd_close_tables(&linker->tables, run_stages(&verdict, columns, query));
    *out = status == SD_OK ? verdict.links : NULL;
    if (status != SD_OK)
        sd_links_free(verdict.links);
    if (status == SD_ERROR_ENCODING) /* linking has no other unit */
        sd_replace_advice("convert it");
    return status;
}

sd_status sd_link_tables(const sd_link_column *columns, size_t column_count, size_t nl, size_t nr,
                         const sd_query *query, sd_links **out)
{
    sd_linker linker = {.tables = {.sides = 2, .rows = {nl, nr}}, .column_count = column_count};
    return link_rows(&linker, columns, query, out);
}

sd_status sd_link_groups(const sd_link_column *columns, size_t column_count, size_t n,
                         const sd_query *query, sd_links **out)
{
    sd_linker linker = {.tables = {.sides = 1, .rows = {n, n}}, .column_count = column_count};
    return link_rows(&linker, columns, query, out);
}
