#include "link/stages.h"

#include "link/decide/pairs.h"
#include "link/fields.h"
#include "link/fitting.h"
#include "link/labels/obeying.h"
#include "link/labels/restoring.h"
#include "link/result.h"
#include "link/scoring.h"
#include "link/sources.h"
#include "link/teaching.h"
#include "link/trouble.h"

sd_status sd_read_link_query(const sd_query *given, sd_tables *tables)
{
    sd_query *query = &tables->query;
    SD_TRY(given ? sd_copy_query(given, query) : sd_query_init(query, SD_KEEP_BEST));
    if (tables->sides == SD_SIDES && query->source_count > 0)
        return sd_fail(SD_ERROR_ARGUMENT, "only sd_link_groups takes sources");
    if (query->source_count > 0)
        SD_TRY(sd_check_sources(query, tables->rows[SD_LEFT]));
    else
        query->source_rows = NULL;
    if (tables->sides == 1 && (query->source_count == 0 || query->keep != SD_KEEP_ONE_TO_ONE))
        query->keep = SD_KEEP_BEST;
    if (query->keep == SD_KEEP_TIES || query->keep == SD_KEEP_ALL)
        return sd_fail(SD_ERROR_OPTION, "for linking, keep must be SD_KEEP_BEST, "
                                        "SD_KEEP_ONE_TO_ONE or SD_KEEP_NEAREST");
    if (!isnan(query->max_dist))
        return sd_fail(
            SD_ERROR_OPTION,
            "linking has no distances: bound the score with min_similarity, not max_dist");
    if (query->excluded)
        return sd_fail(SD_ERROR_ARGUMENT, "linking cannot exclude rows");
    return SD_OK;
}

sd_status sd_open_linking(sd_linking *linking, const sd_link_column *columns)
{
    sd_link_records *records = &linking->records;
    records->is_one_table = records->tables.sides == 1;
    SD_TRY(sd_list_fields(records, columns, linking->column_count));
    SD_TRY(sd_start_tables_job(&records->tables, records->tables.rows[SD_LEFT]));
    return sd_type_fields(records, columns, linking->column_count);
}

sd_status sd_fit_linking(sd_linking *linking)
{
    sd_link_records *records = &linking->records;
    records->expects_guests = records->outlives_call || linking->labels.count > 0;
    SD_TRY(sd_read_link_records(records));
    SD_TRY(sd_mark_sources(records));
    SD_TRY(sd_fit_frequencies(linking));
    SD_TRY(sd_index_right_records(records, &records->tables.worker, &linking->index));
    SD_TRY(sd_start_scores(linking));
    SD_TRY(sd_fit_weights(linking));
    return sd_teach(linking);
}

sd_status sd_find_links(sd_linking *linking, sd_links **out)
{
    sd_link_records *records = &linking->records;
    bool learns_late = linking->example_count > 0 && !linking->model.taught;
    SD_TRY(sd_score_candidates(linking));
    if (learns_late)
        SD_TRY(sd_teach_by_rehearsal(linking));
    SD_TRY(sd_apply_rules(&linking->rules, records, &linking->scores));
    if (sd_rows_compete(records))
        SD_TRY(sd_compete(&linking->scores, &records->tables.worker));
    if (learns_late)
        SD_TRY(sd_correct_scores(linking));
    SD_TRY(sd_make_links(linking, out));
    return sd_report_labels(linking, *out);
}

sd_status sd_close_linking(sd_linking *linking, sd_status status)
{
    if (!linking->is_visit) {
        sd_arena_free(&linking->index.arena);
        sd_tree_free(&linking->rules.identities);
    }
    return sd_close_link_records(&linking->records, status);
}

sd_status sd_deliver_links(sd_linking *linking, sd_status status, sd_links *links, sd_links **out)
{
    status = sd_close_linking(linking, status);
    *out = status == SD_OK ? links : NULL;
    if (status != SD_OK)
        sd_links_free(links);
    return status;
}

static sd_status run_stages(sd_linking *linking, const sd_link_column *columns,
                            const sd_query *query, sd_links **out)
{
    sd_link_records *records = &linking->records;
    SD_TRY(sd_read_link_query(query, &records->tables));
    SD_TRY(sd_open_linking(linking, columns));
    SD_TRY(sd_read_labels(records, NULL, &linking->labels));
    SD_TRY(sd_restore_in_tables(records, columns, &linking->labels));
    SD_TRY(sd_fit_linking(linking));
    SD_TRY(sd_find_links(linking, out));
    return sd_warn_of_trouble(records, *out);
}

sd_status sd_run_linking(sd_linking *linking, const sd_link_column *columns, const sd_query *query,
                         sd_links **out)
{
    if (!out)
        return sd_fail_null("out");
    sd_links *links = NULL;
    sd_status status = run_stages(linking, columns, query, &links);
    return sd_deliver_links(linking, status, links, out);
}
