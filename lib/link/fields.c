#include "link/fields.h"

#include <stdio.h>

#include "columns/contents.h"
#include "link/alternates.h"
#include "link/compare/knowledge.h"
#include "link/compare/survey.h"
#include "link/serials.h"
#include "link/sources.h"
#include "records/review.h"

static const sd_options *options_of(const sd_tables *tables, size_t position)
{
    return tables->query.column_options ? tables->query.column_options[position] : NULL;
}

static bool is_all_blank(const sd_str *values, size_t rows)
{
    while (rows > 0 && sd_is_blank(values[rows - 1]))
        rows--;
    return rows == 0;
}

/* Each table and each source has numbers of its own, if it has the column at all. */
static bool only_numbers_rows(sd_tables *tables, const sd_link_field *field)
{
    size_t sources = tables->query.source_count, numbered = 0;
    for (size_t part = 0, first = 0; part < (sources > 0 ? sources : tables->sides); part++) {
        size_t rows = sources > 0 ? tables->query.source_rows[part] : tables->rows[part];
        if (rows == 0)
            continue;
        const sd_str *values = field->sides[sources > 0 ? SD_LEFT : part].texts + first;
        first += sources > 0 ? rows : 0;
        if (sd_numbers_rows(values, rows, &tables->worker.arena))
            numbered++;
        else if (sources == 0 || !is_all_blank(values, rows))
            return false;
    }
    return numbered > 0;
}

static sd_status plan_column(const sd_tables *tables, const sd_link_column *column, size_t position,
                             sd_link_field *field)
{
    const sd_options *options = options_of(tables, position);
    if ((unsigned)column->role > SD_ROLE_UNUSED)
        return sd_fail(SD_ERROR_OPTION, "columns[%zu].role is %d: use a value of sd_role", position,
                       (int)column->role);
    if (options && column->role == SD_ROLE_BLOCK)
        return sd_fail(SD_ERROR_OPTION, "columns[%zu] is a block, so it cannot have options",
                       position);
    SD_TRY(sd_plan_field(tables, (sd_column){options, column->left, column->right}, position,
                         &field->method));
    field->columns = (uint64_t)1 << position;
    field->is_specified = options != NULL;
    field->method.parsed[SD_LEFT].part_rows = tables->query.source_rows;
    for (size_t side = 0; side < tables->sides; side++)
        field->sides[side] =
            (sd_values){field->method.texts[side], tables->rows[side], field->method.sources[side]};
    return SD_OK;
}

sd_status sd_check_linked_rows(size_t rows)
{
    if (rows <= SD_MAX_LINKED_ROWS)
        return SD_OK;
    return sd_fail(SD_ERROR_LIMIT, "a table has more than %zu rows, the limit for linking",
                   SD_MAX_LINKED_ROWS);
}

static sd_status check_name_sizes(const sd_query *query, size_t count)
{
    const sd_str *const arrays[] = {query->headings, query->left_names, query->right_names};
    static const char *const arguments[] = {"headings", "left_names", "right_names"};
    for (size_t i = 0; i < SD_COUNT_OF(arrays); i++)
        if (arrays[i])
            SD_TRY(sd_check_strings(arrays[i], count, sd_source_of(arguments[i], 0)));
    return SD_OK;
}

sd_status sd_list_fields(sd_link_records *records, const sd_link_column *columns, size_t count)
{
    sd_tables *tables = &records->tables;
    SD_TRY(sd_check_columns(columns, count));
    SD_TRY(check_name_sizes(&tables->query, count));
    SD_TRY(sd_check_linked_rows(sd_max(tables->rows[SD_LEFT], tables->rows[SD_RIGHT])));
    sd_column *blocks = sd_take(&tables->worker.arena, count, sizeof *blocks);
    records->fields = sd_take_zeroed(&tables->worker.arena, count, sizeof *records->fields);
    if (!(tables->columns = blocks) || !records->fields)
        return SD_ERROR_MEMORY;
    bool has_row_numbers = false;
    for (size_t c = 0; c < count; c++) {
        sd_link_field *field = &records->fields[records->field_count];
        if (columns[c].role == SD_ROLE_UNUSED)
            continue;
        SD_TRY(plan_column(tables, &columns[c], c, field));
        if (columns[c].role == SD_ROLE_OFFERED && !field->is_specified &&
            only_numbers_rows(tables, field)) {
            has_row_numbers = true;
            continue;
        }
        records->used_columns |= field->columns;
        if (columns[c].role == SD_ROLE_BLOCK) {
            records->block_columns |= field->columns;
            blocks[tables->column_count++] = (sd_column){NULL, columns[c].left, columns[c].right};
        } else {
            records->field_count++;
        }
    }
    if (tables->worker.arena.failed)
        return SD_ERROR_MEMORY;
    if (records->field_count > 0)
        return SD_OK;
    if (!has_row_numbers)
        return sd_fail(SD_ERROR_ARGUMENT, "there is no column to compare");
    return sd_fail_slip(SD_SLIP_ONLY_ROW_NUMBERS, SD_NOWHERE,
                        "give one SD_ROLE_COMPARED to compare it all the same",
                        "there is no column to compare but for those that only number the rows");
}

static sd_status warn_of_scripts(sd_tables *tables, const sd_link_field *field,
                                 const sd_survey *survey)
{
    size_t left = survey->scripts[SD_LEFT], right = survey->scripts[SD_RIGHT];
    if (!tables->query.warn || left == 0 || right == 0 || left == right)
        return SD_OK;
    char what[SD_WHAT_SIZE];
    snprintf(what, sizeof what, "is in %s script, but its partner in %s script",
             sd_scripts[left].name, sd_scripts[right].name);
    sd_problem warning = sd_warning(SD_SLIP_OTHER_SCRIPT, sd_locate_column(field->sides[SD_LEFT]),
                                    what, "transliterate one of them");
    return sd_tell(&(sd_listener){tables->query.warn, tables->query.warn_user, ~0U, NULL},
                   &warning);
}

static sd_status survey_field(sd_tables *tables, sd_link_field *field, sd_survey *out)
{
    const sd_str *headings = tables->query.headings;
    sd_str heading = headings ? headings[field->sides[SD_LEFT].source.column] : (sd_str){NULL, 0};
    const sd_plan *plan = field->is_specified ? &field->method.plan : NULL;
    SD_TRY(sd_survey_field(field->sides, tables->sides, heading, plan, &tables->worker, out));
    if (plan) {
        SD_TRY(sd_read_field(tables, &field->method));
        if (tables->query.warn)
            SD_TRY(sd_review_field(tables, &field->method));
    }
    return warn_of_scripts(tables, field, out);
}

sd_status sd_type_fields(sd_link_records *records, const sd_link_column *columns, size_t count)
{
    sd_tables *tables = &records->tables;
    for (size_t c = 0; c < count; c++)
        if (!options_of(tables, c) && columns[c].role != SD_ROLE_UNUSED)
            SD_TRY(sd_review_plain_column(tables,
                                          (sd_column){NULL, columns[c].left, columns[c].right}, c,
                                          columns[c].role == SD_ROLE_BLOCK));
    SD_TRY(sd_merge_alternates(records));
    sd_survey *surveys = sd_take(&tables->worker.arena, records->field_count, sizeof *surveys);
    if (!surveys)
        return SD_ERROR_MEMORY;
    for (size_t f = 0; f < records->field_count; f++)
        SD_TRY(survey_field(tables, &records->fields[f], &surveys[f]));
    sd_find_identifying_fields(surveys, records->field_count);
    for (size_t f = 0; f < records->field_count; f++) {
        records->fields[f].type = surveys[f].type;
        SD_TRY(sd_settle_sources(tables, &records->fields[f]));
    }
    return SD_OK;
}
