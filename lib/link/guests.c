#include "link/guests.h"

#include <stdio.h>

#include "link/alternates.h"
#include "link/compare/survey.h"

enum { NANOSECONDS_A_VALUE = 300 };

static sd_status check_columns(const sd_tables *tables, uint64_t used, sd_sides_columns columns)
{
    for (size_t side = 0; side < tables->sides; side++)
        for (uint64_t rest = used; rest != 0; rest &= rest - 1) {
            size_t c = sd_lowest_bit(rest);
            SD_TRY(sd_check_strings(columns[side][c], tables->rows[side],
                                    sd_source_of_column(c, side)));
        }
    return SD_OK;
}

static sd_status list_blocks(sd_tables *tables, uint64_t blocks, sd_sides_columns columns)
{
    sd_column *listed = sd_take(&tables->worker.arena, sd_popcount(blocks), sizeof *listed);
    if (!(tables->columns = listed))
        return SD_ERROR_MEMORY;
    for (; blocks != 0; blocks &= blocks - 1) {
        size_t c = sd_lowest_bit(blocks);
        listed[tables->column_count++] =
            (sd_column){NULL, columns[SD_LEFT][c], columns[tables->sides - 1][c]};
    }
    return SD_OK;
}

static sd_status gather_values(sd_tables *tables, const sd_str *const *columns, size_t side,
                               sd_link_field *field)
{
    for (uint64_t rest = field->columns; rest != 0; rest &= rest - 1) {
        size_t c = sd_lowest_bit(rest);
        sd_values values = {columns[c], tables->rows[side], sd_source_of_column(c, side)};
        if (rest == field->columns)
            field->sides[side] = values;
        else
            SD_TRY(sd_fill_blanks(&field->sides[side], values, &tables->worker));
    }
    field->method.texts[side] = field->sides[side].texts;
    field->method.sources[side] = field->sides[side].source;
    return SD_OK;
}

static sd_status copy_field(const sd_link_records *records, const sd_link_field *host,
                            sd_sides_columns columns, sd_tables *tables, sd_link_field *field)
{
    *field = (sd_link_field){.columns = host->columns,
                             .type = host->type,
                             .is_specified = host->is_specified,
                             .method.plan = host->method.plan,
                             .host = host,
                             .host_values = host->values.data,
                             .hosted = host->value_count};
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(gather_values(tables, columns[side], side, field));
    if (!field->is_specified)
        return SD_OK;
    const sd_parsed_column *settled = host->method.parsed;
    if (field->method.plan.parser)
        sd_give_conventions(&field->method.plan.options, settled[SD_LEFT].convention,
                            settled[records->tables.sides - 1].convention);
    return sd_read_field(tables, &field->method);
}

static void use_blocks_of(const sd_link_records *host, sd_link_records *guests)
{
    for (size_t side = 0; side < guests->tables.sides; side++) {
        uint32_t *block_of = guests->lists[side].block_of;
        for (size_t row = 0; row < guests->tables.rows[side]; row++) {
            if (block_of[row] == SD_NO_BLOCK)
                continue;
            sd_key key = sd_tree_key(&guests->blocks, block_of[row] + 1);
            uint32_t number = sd_tree_find(&host->blocks, &key);
            block_of[row] = number > 0 ? number - 1 : host->blocks.count;
        }
    }
}

static sd_status weigh_values(const sd_model *model, sd_link_records *guests)
{
    sd_worker *worker = &guests->tables.worker;
    for (size_t f = 0; f < guests->field_count; f++) {
        const sd_link_field *field = &guests->fields[f];
        for (size_t v = 0; v < field->value_count && sd_spend(worker, NANOSECONDS_A_VALUE); v++)
            sd_weigh_by_idf(&model->fields[f].frequencies, (sd_link_value *)field->values.data + v);
    }
    return sd_worker_status(worker);
}

sd_status sd_read_guests(const sd_link_records *host, const sd_model *model,
                         sd_sides_columns columns, sd_link_records *guests)
{
    sd_tables *tables = &guests->tables;
    SD_TRY(check_columns(tables, host->used_columns, columns));
    SD_TRY(list_blocks(tables, host->block_columns, columns));
    guests->fields = sd_take(&tables->worker.arena, host->field_count, sizeof *guests->fields);
    if (!guests->fields)
        return SD_ERROR_MEMORY;
    for (size_t f = 0; f < host->field_count; f++)
        SD_TRY(copy_field(host, &host->fields[f], columns, tables,
                          &guests->fields[guests->field_count++]));
    SD_TRY(sd_read_link_records(guests));
    use_blocks_of(host, guests);
    return weigh_values(model, guests);
}

/* Other guests must not settle a value, so all that can be done is to say so. */
static sd_status warn_of_other_convention(const sd_listener *listener, const sd_link_field *field)
{
    const sd_parser *parser = field->method.plan.parser;
    uint8_t own = field->type.conventions[SD_LEFT], shown = own;
    if (!parser || field->type.kind == SD_KIND_PHONE || field->sides[SD_LEFT].count < 2)
        return SD_OK;
    SD_TRY(sd_survey_convention(field->sides[SD_LEFT], field->type.kind, listener->worker, &shown));
    if (shown == own)
        return SD_OK;
    char what[SD_WHAT_SIZE];
    snprintf(what, sizeof what, "has values %s, but the linker reads those that could be either %s",
             parser->readings[shown - SD_SHOWS_FIRST], parser->readings[own - SD_SHOWS_FIRST]);
    sd_problem warning = sd_warning(SD_SLIP_CONTRARY, sd_locate_column(field->sides[SD_LEFT]), what,
                                    "make the linker with left rows that are written like these");
    return sd_tell(listener, &warning);
}

sd_status sd_review_guests(sd_link_records *guests)
{
    sd_tables *tables = &guests->tables;
    sd_listener listener = {tables->query.warn, tables->query.warn_user, ~0U, &tables->worker};
    for (size_t f = 0; f < guests->field_count; f++) {
        const sd_link_field *field = &guests->fields[f];
        const sd_parser *parser = field->is_specified ? field->method.plan.parser : NULL;
        const sd_parsed_column *column = &field->method.parsed[SD_LEFT];
        sd_sightings ambiguous = column->found[SD_AMBIGUOUS];
        if (parser && !parser->first_is_default && ambiguous.count > 0 &&
            field->host->method.parsed[SD_LEFT].is_guess)
            return sd_fail_ambiguous(parser, column->given.texts[ambiguous.first],
                                     sd_source_at(column->given.source, ambiguous.first),
                                     ", and the linker was made without a value that settles that");
        if (parser && listener.warn)
            SD_TRY(sd_warn_of_parsing(&listener, parser, column));
        else if (listener.warn)
            SD_TRY(warn_of_other_convention(&listener, field));
    }
    return SD_OK;
}
