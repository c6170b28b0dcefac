/* The groups of one table. */
#include "lookup/forest.h"
#include "records/review.h"
#include "records/search.h"

typedef struct grouping {
    const sd_record_list *list;
    sd_forest forest;
} grouping;

static sd_status link_record(void *context, sd_collector *found)
{
    grouping *g = context;
    size_t first = g->list->block_starts[sd_block_of(g->list, found->row)];
    const sd_match *matches = sd_bare_matches(found);
    for (size_t m = 0; m < found->count; m++)
        sd_link_entries(&g->forest, sd_rows_of(g->list, found->row),
                        sd_rows_of(g->list, first + matches[m].index));
    return SD_OK;
}

static sd_status group_records(sd_tables *tables, size_t *group, size_t *group_count)
{
    sd_records records;
    grouping g = {.list = &records.lists[SD_LEFT]};
    if (!sd_start_forest(&g.forest, group, tables->rows[SD_LEFT]))
        return SD_ERROR_MEMORY;
    sd_status status = sd_make_records(tables, &records);
    if (status == SD_OK)
        status = sd_search_records(&records, SD_WANT_LATER_PAIRS, link_record, &g);
    sd_free_records(&records);
    sd_finish_forest(&g.forest, group_count);
    return status;
}

static sd_status group_one_column(sd_tables *tables, size_t *group, size_t *group_count)
{
    sd_index *index;
    sd_query query;
    SD_TRY(sd_index_one_column(tables, &index, &query));
    sd_status status =
        sd_group_entries(index, &query, &tables->job, SD_ENTRIES_A_QUERY, group, group_count);
    sd_index_free(index);
    return status;
}

sd_status sd_records_groups(const sd_column *columns, size_t column_count, size_t n,
                            const sd_query *query, size_t *group, size_t *group_count)
{
    if (n > 0 && !group)
        return sd_fail_null("group");
    sd_tables tables = {columns, column_count, .sides = 1, .rows = {n, n}};
    sd_status status = sd_open_tables(&tables, query);
    if (status == SD_OK)
        status = sd_review_tables(&tables);
    if (status == SD_OK)
        status = (sd_is_one_column(&tables) ? group_one_column : group_records)(&tables, group,
                                                                                group_count);
    return sd_close_tables(&tables, status);
}
