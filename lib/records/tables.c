#include "records/tables.h"

#include "columns/contents.h"
#include "options/options.h"

sd_status sd_check_columns(const void *columns, size_t count)
{
    if (count > SD_MAX_COLUMNS)
        return sd_fail(SD_ERROR_LIMIT, "there are %zu columns, but the limit is %d", count,
                       SD_MAX_COLUMNS);
    return count > 0 && !columns ? sd_fail_null("columns") : SD_OK;
}

sd_status sd_plan_field(const sd_tables *tables, sd_column column, size_t position, sd_field *field)
{
    for (size_t side = 0; side < tables->sides; side++) {
        field->sources[side] = sd_source_of_column(position, side);
        field->texts[side] = sd_texts_of(&column, side);
        SD_TRY(sd_check_strings(field->texts[side], tables->rows[side], field->sources[side]));
    }
    sd_status status = column.options ? sd_make_plan(column.options, &field->plan) : SD_OK;
    if (status != SD_OK)
        sd_blame_column(position);
    return status;
}

static void default_bounds(const sd_tables *tables, sd_field *field)
{
    sd_options *options = &field->plan.options;
    if (!sd_has_bound(options)) {
        field->plan.bound = sd_bound_of(options->max_dist = tables->query.max_dist);
        options->min_similarity = tables->query.min_similarity;
    }
    if (tables->sides == 1)
        sd_default_bound_to_zero(&field->plan);
}

static sd_status plan_fields(sd_tables *tables)
{
    SD_TRY(sd_check_columns(tables->columns, tables->column_count));
    tables->fields =
        sd_take_zeroed(&tables->worker.arena, tables->column_count, sizeof *tables->fields);
    if (!tables->fields)
        return SD_ERROR_MEMORY;
    for (size_t c = 0; c < tables->column_count; c++) {
        const sd_options *options = tables->columns[c].options;
        sd_field *field = &tables->fields[tables->field_count];
        SD_TRY(sd_plan_field(tables, tables->columns[c], c, field));
        if (options)
            default_bounds(tables, field);
        tables->field_count += options != NULL;
        tables->has_blocks |= !options;
    }
    if (tables->field_count == 0)
        return sd_fail(SD_ERROR_ARGUMENT, "no column has options: give one that is to be compared");
    return SD_OK;
}

static sd_status settle_query(sd_tables *tables)
{
    sd_query *query = &tables->query;
    bool bounds_distance = false, bounds_similarity = false;
    for (size_t f = 0; f < tables->field_count; f++) {
        bounds_distance |= !isnan(tables->fields[f].plan.options.max_dist);
        bounds_similarity |= !isnan(tables->fields[f].plan.options.min_similarity);
    }
    sd_settle_ranking(query, bounds_distance, bounds_similarity);
    query->missing = SD_MISSING_UNMATCHED;
    if (tables->sides == 1) {
        query->keep = SD_KEEP_ALL;
        query->ranking = SD_RANK_BY_DISTANCE;
    }
    if (query->keep == SD_KEEP_ONE_TO_ONE && !bounds_distance && !bounds_similarity)
        return sd_fail_slip(SD_SLIP_NEEDS_BOUND, SD_NOWHERE, "set max_dist or min_similarity",
                            "matching one to one needs a bound, or it would pair rows that have "
                            "nothing in common");
    if (query->keep == SD_KEEP_ONE_TO_ONE && query->excluded)
        return sd_fail(SD_ERROR_ARGUMENT, "matching one to one cannot exclude rows");
    return SD_OK;
}

static sd_status drop_blanks(sd_tables *tables, sd_field *field, size_t side)
{
    size_t rows = tables->rows[side];
    sd_arena *arena = &tables->worker.arena;
    sd_content *contents = field->contents[side] = sd_take(arena, rows, sizeof *contents);
    if (!contents)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_find_contents(&field->plan, field->texts[side], rows, field->sources[side],
                            &tables->worker, contents));
    sd_str *copy = NULL;
    for (size_t row = 0; row < rows; row++) {
        if (contents[row] != SD_CONTENT_BLANK || !field->texts[side][row].data)
            continue;
        if (!copy) {
            if (!(copy = sd_take(arena, rows, sizeof *copy)))
                return SD_ERROR_MEMORY;
            field->texts[side] = memcpy(copy, field->texts[side], rows * sizeof *copy);
        }
        copy[row] = (sd_str){NULL, 0};
    }
    return SD_OK;
}

static sd_status parse_field(sd_tables *tables, sd_field *field)
{
    for (size_t side = 0; side < tables->sides; side++)
        field->parsed[side].given =
            (sd_values){field->texts[side], tables->rows[side], field->sources[side]};
    SD_TRY(sd_parse_columns(&field->plan, field->parsed, tables->sides, &tables->worker));
    sd_expect_parsed(&field->plan);
    for (size_t side = 0; side < tables->sides; side++) {
        field->texts[side] = field->parsed[side].texts;
        field->contents[side] = field->parsed[side].contents;
    }
    return SD_OK;
}

static bool has_content(const sd_tables *tables, const sd_field *field, sd_content content)
{
    for (size_t side = 0; side < tables->sides; side++)
        for (size_t row = 0; row < tables->rows[side]; row++)
            if (field->contents[side][row] == content)
                return true;
    return false;
}

sd_status sd_read_field(sd_tables *tables, sd_field *field)
{
    if (field->plan.parser) {
        SD_TRY(parse_field(tables, field));
    } else {
        for (size_t side = 0; side < tables->sides; side++)
            SD_TRY(drop_blanks(tables, field, side));
    }
    field->texts[SD_RIGHT] = field->texts[tables->sides - 1];
    field->sources[SD_RIGHT] = field->sources[tables->sides - 1];
    return SD_OK;
}

static void find_gaps(sd_tables *tables, sd_field *field)
{
    /* With no other column, a blank would leave nothing to match by. */
    field->plan.options.optional &= tables->column_count > 1;
    field->has_gaps = field->plan.options.optional && has_content(tables, field, SD_CONTENT_BLANK);
    tables->has_blocks |= !field->has_gaps && has_content(tables, field, SD_CONTENT_FEATURELESS);
}

sd_status sd_start_tables_job(sd_tables *tables, uint64_t work)
{
    sd_join_job(&tables->worker, &tables->job, true);
    return sd_start_query_job(&tables->job, &tables->query, work);
}

sd_status sd_open_tables(sd_tables *tables, const sd_query *query)
{
    SD_TRY(sd_copy_query(query, &tables->query));
    SD_TRY(plan_fields(tables));
    SD_TRY(settle_query(tables));
    uint64_t work = tables->rows[SD_RIGHT] + (uint64_t)tables->rows[SD_LEFT] * SD_ENTRIES_A_QUERY;
    SD_TRY(sd_start_tables_job(tables, work));
    for (size_t f = 0; f < tables->field_count; f++) {
        SD_TRY(sd_read_field(tables, &tables->fields[f]));
        find_gaps(tables, &tables->fields[f]);
    }
    return SD_OK;
}

sd_status sd_close_tables(sd_tables *tables, sd_status status)
{
    for (size_t f = 0; f < tables->field_count; f++)
        sd_corpus_free(tables->fields[f].corpus);
    sd_arena_free(&tables->worker.arena);
    return sd_job_finish(&tables->job, status);
}

sd_status sd_index_one_column(sd_tables *tables, sd_index **index, sd_query *query)
{
    const sd_field *field = tables->fields;
    *query = tables->query;
    query->max_dist = field->plan.options.max_dist;
    query->min_similarity = field->plan.options.min_similarity;
    return sd_build_index(&field->plan, field->texts[SD_RIGHT], tables->rows[SD_RIGHT],
                          field->sources[SD_RIGHT], tables->rows[SD_LEFT], &tables->job, index);
}
