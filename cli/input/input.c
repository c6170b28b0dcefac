#include <config.h>

#include "input/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/suggest.h"
#include "base/text.h"

enum { MOST_NAMES_LISTED = 20 };

bool input_read(struct input *input, const char *path)
{
    bool is_standard = strcmp(path, "-") == 0;
    input->source.name = is_standard ? "standard input" : path;
    FILE *file = is_standard ? stdin : fopen(path, "rb");
    if (!file)
        return fail("cannot open %s: %s", path, strerror(errno));
    bool ok = table_read(&input->table, &input->source, file);
    if (!is_standard)
        fclose(file);
    return ok;
}

static void append_column_names(const struct table *table)
{
    for (size_t i = 0; i < table->columns && i < MOST_NAMES_LISTED; i++) {
        sd_str name = strings_at(&table->names, i);
        failure_append("%s'%.*s'", i ? ", " : "", SHOWN(name));
    }
    if (table->columns > MOST_NAMES_LISTED)
        failure_append(" and %zu more", table->columns - MOST_NAMES_LISTED);
}

static bool fail_unknown_column(const struct input *input, const char *wanted, const char *option)
{
    const struct table *table = &input->table;
    struct suggestion suggestion = {.typed = sd_cstr(wanted)};
    for (size_t i = 0; i < table->columns; i++)
        suggestion_offer(&suggestion, strings_at(&table->names, i));
    fail_usage("%s has no column '%s'", input->source.name, wanted);
    failure_append(suggestion_append(&suggestion, "") ? " It has " : "; it has ");
    append_column_names(table);
    if (*input->source.side)
        failure_append(" (--%s%s applies to this file alone)", input->source.side, option);
    return false;
}

/* A name comes before a number, so that a column named 2024 can be picked. */
static bool find_column(const struct input *input, const char *wanted, const char *option,
                        size_t *column)
{
    const struct table *table = &input->table;
    size_t number = 0;
    bool is_position = parse_count(wanted, &number) && number >= 1 && number <= table->columns;
    if (!table_find_name(table, sd_cstr(wanted), column))
        return false;
    if (*column == NOT_FOUND && is_position)
        *column = number - 1;
    else if (is_position && *column != number - 1)
        warning("%s: '%s' picks the column of that name, which is column %zu", input->source.name,
                wanted, *column + 1);
    return *column != NOT_FOUND || fail_unknown_column(input, wanted, option);
}

static bool pick_compared_column(struct input *input)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    input->column = 0;
    if (table->is_list && (source->column_is_shared || table->rows == 0))
        return true;
    if (source->column)
        return find_column(input, source->column, "column", &input->column);
    if (table->columns > 1) {
        fail_usage("%s has %zu columns; pick the one to compare with --%scolumn: ", source->name,
                   table->columns, source->column_is_shared ? "" : source->side);
        append_column_names(table);
        return false;
    }
    if (table->first_row > 0) {
        sd_str name = strings_at(&table->names, 0);
        warning("%s:%zu: '%.*s' is read as the header; confirm it with --%scolumn, or give "
                "--%sno-header if it is data",
                source->name, grid_line(&table->grid, 0), SHOWN(name), source->side, source->side);
    }
    return true;
}

bool input_pick_columns(struct input *input)
{
    const struct table *table = &input->table;
    if (!pick_compared_column(input))
        return false;
    bool is_empty_file = table->is_list && table->rows == 0;
    for (size_t i = 0; i < input->source.block_count && !is_empty_file; i++)
        if (!find_column(input, input->source.blocks[i], "block", &input->blocks[i]))
            return false;
    input->values = allocate(table->rows, sizeof *input->values);
    if (!input->values)
        return false;
    for (size_t row = 0; row < table->rows; row++)
        input->values[row] = table_value(table, row, input->column);
    return true;
}

void input_free(struct input *input)
{
    table_free(&input->table);
    free(input->values);
    input->values = NULL;
}
