#include "link/sources.h"

#include "link/compare/survey.h"

sd_status sd_check_sources(const sd_query *query, size_t rows)
{
    if (!query->source_rows)
        return sd_fail_null("source_rows");
    if (query->keep == SD_KEEP_ONE_TO_ONE && query->source_count > SD_MAX_SOURCES)
        return sd_fail(SD_ERROR_LIMIT, "there are %zu sources, but the limit for one to one is %d",
                       query->source_count, SD_MAX_SOURCES);
    size_t source = 0, left = rows;
    while (source < query->source_count && query->source_rows[source] <= left)
        left -= query->source_rows[source++];
    if (source < query->source_count || left > 0)
        return sd_fail(SD_ERROR_ARGUMENT, "source_rows must add up to the table's %zu rows", rows);
    return SD_OK;
}

sd_status sd_settle_sources(sd_tables *tables, sd_link_field *field)
{
    const sd_query *query = &tables->query;
    if (query->source_count == 0 || field->is_specified || !sd_comparators[field->type.kind].spec)
        return SD_OK;
    sd_values all = field->sides[SD_LEFT];
    if (!(field->row_conventions = sd_take(&tables->worker.arena, all.count, 1)))
        return SD_ERROR_MEMORY;
    for (size_t source = 0, first = 0; first < all.count; first += query->source_rows[source++]) {
        sd_values part = {all.texts + first, query->source_rows[source],
                          sd_source_at(all.source, first)};
        uint8_t convention = field->type.conventions[SD_LEFT];
        SD_TRY(sd_survey_convention(part, field->type.kind, &tables->worker, &convention));
        memset(field->row_conventions + first, convention, part.count);
    }
    return SD_OK;
}

sd_status sd_mark_sources(sd_link_records *records)
{
    const sd_query *query = &records->tables.query;
    const sd_record_list *list = records->lists;
    if (query->source_count == 0 || query->keep != SD_KEEP_ONE_TO_ONE)
        return SD_OK;
    records->sources =
        sd_take_zeroed(&records->tables.worker.arena, list->count, sizeof *records->sources);
    if (!records->sources)
        return SD_ERROR_MEMORY;
    for (size_t source = 0, row = 0; source < query->source_count; source++)
        for (size_t end = row + query->source_rows[source]; row < end; row++)
            if (list->record_of[row] != SD_NO_RECORD)
                records->sources[list->record_of[row]] |= (uint64_t)1 << source;
    return SD_OK;
}

/* A group's first row from each source goes to its first part, the second to its second, and so on.
 * Parts count from 1. */
typedef struct parting {
    uint32_t first_part;
    uint32_t last_part, last_source; /* of its latest row */
} parting;

sd_status sd_part_equal_rows(sd_tables *tables, size_t *group, size_t *group_count)
{
    const sd_query *query = &tables->query;
    parting *groups = sd_take_zeroed(&tables->worker.arena, *group_count, sizeof *groups);
    uint32_t *next_part =
        sd_take_zeroed(&tables->worker.arena, tables->rows[SD_LEFT] + 1, sizeof *next_part);
    if (!groups || !next_part)
        return SD_ERROR_MEMORY;
    *group_count = 0;
    for (size_t source = 0, row = 0; source < query->source_count; source++)
        for (size_t end = row + query->source_rows[source]; row < end; row++) {
            parting *its = &groups[group[row]];
            bool repeats = its->last_part != 0 && its->last_source == source;
            uint32_t *part = repeats ? &next_part[its->last_part] : &its->first_part;
            if (*part == 0)
                *part = (uint32_t)(*group_count += 1);
            its->last_part = *part;
            its->last_source = (uint32_t)source;
            group[row] = *part - 1;
        }
    return SD_OK;
}
