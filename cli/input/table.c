#include <config.h>

#include "input/table.h"

#include <errno.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "input/decode.h"
#include "input/layout.h"

/* A long input is tried at this size, and at every fourfold, before more of it is read. */
enum { READ_SIZE = 1 << 16, FIRST_TRIAL_SIZE = 4 * MAX_FIELD_SIZE + READ_SIZE };

sd_str table_cell(const struct table *table, size_t row, size_t column)
{
    return grid_cell(&table->grid, table->first_row + row, column);
}

sd_str table_value(const struct table *table, size_t row, size_t column)
{
    sd_str cell = table_cell(table, row, column);
    return text_is_blank(cell) ? MISSING : cell;
}

size_t table_line(const struct table *table, size_t row)
{
    return grid_line(&table->grid, table->first_row + row);
}

bool table_find_name(const struct table *table, sd_str name, size_t *column)
{
    struct buffer folded = {0};
    bool ok = text_fold_name(name, &folded);
    *column = string_set_find(&table->folded_names, buffer_text(&folded));
    buffer_free(&folded);
    return ok;
}

void table_free(struct table *table)
{
    grid_free(&table->grid);
    strings_free(&table->names);
    string_set_free(&table->folded_names);
    *table = (struct table){0};
}

static bool add_column(struct table *table, const struct source *source, sd_str name)
{
    struct buffer folded = {0};
    size_t column = table->names.count, namesake;
    bool ok = text_fold_name(name, &folded) &&
              string_set_add(&table->folded_names, buffer_text(&folded), &namesake);
    buffer_free(&folded);
    if (ok && namesake != column)
        return fail("%s:%zu: columns %zu and %zu are both named '%.*s'; rename one, or give "
                    "--%sno-header if this row is data",
                    source->name, grid_line(&table->grid, 0), namesake + 1, column + 1, SHOWN(name),
                    source->side);
    return ok && strings_append(&table->names, name);
}

static bool name_columns(struct table *table, const struct source *source)
{
    for (size_t column = 0; column < table->columns; column++) {
        sd_str name = table->first_row ? text_trim(grid_cell(&table->grid, 0, column)) : MISSING;
        char numbered[32];
        if (name.size == 0) {
            snprintf(numbered, sizeof numbered, "column_%zu", column + 1);
            name = sd_cstr(numbered);
        }
        if (!add_column(table, source, name))
            return false;
    }
    return true;
}

/* Counts the columns, without those at the right that are empty throughout, and checks the rows
 * against the first. */
static bool measure_rows(struct table *table, const struct source *source, char delimiter)
{
    const struct grid *grid = &table->grid;
    size_t width = 0, named = 0, short_rows = 0, first_short = 0;
    for (size_t row = 0; row < grid->row_count; row++) {
        size_t extent = grid_extent(grid, row);
        if (extent == 0)
            continue;
        if (width == 0) {
            width = grid_width(grid, row);
            named = extent;
        }
        if (extent > width)
            return fail("%s:%zu: this row has %zu cells, but the %s has %zu; put quotes around a "
                        "cell that holds '%c', or give --%sinput-format list if each line is one "
                        "value",
                        source->name, grid_line(grid, row), extent,
                        table->first_row ? "header" : "first row", width, delimiter, source->side);
        if (grid_width(grid, row) < named && short_rows++ == 0)
            first_short = grid_line(grid, row);
        if (extent > table->columns)
            table->columns = extent;
    }
    if (short_rows > 0)
        warning("%s:%zu: this row has fewer than %zu cells, and the rest are read as empty (%zu "
                "such row%s)",
                source->name, first_short, named, short_rows, plural(short_rows));
    return true;
}

static bool parse_text(struct table *table, const struct source *source, sd_str text)
{
    struct layout layout;
    if (!layout_detect(source, text, &layout))
        return false;
    if (layout.is_table) {
        bool had_quotes = !layout.dialect.no_quotes;
        if (!grid_from_delimited(&table->grid, source, layout.body, &layout.dialect))
            return false;
        if (had_quotes && layout.dialect.no_quotes)
            warning("%s has text after a closing quote, so all its quotes are read as ordinary "
                    "text; --%sno-quotes says so",
                    source->name, source->side);
        table->first_row = !source->no_header && table->grid.row_count > 0;
        if (!measure_rows(table, source, layout.dialect.delimiter) || !name_columns(table, source))
            return false;
    } else if (!grid_from_lines(&table->grid, source, layout.body)) {
        return false;
    }
    table->rows = table->grid.row_count - table->first_row;
    if (table->columns > 0)
        return true;
    /* A table without any cell is an empty list. */
    table->is_list = true;
    table->columns = 1;
    return add_column(table, source, sd_cstr("value"));
}

bool table_parse(struct table *table, const struct source *source, sd_str bytes)
{
    struct buffer storage = {0};
    sd_str text;
    bool ok = decode_text(source, bytes.data ? bytes : sd_cstr(""), false, &storage, &text) &&
              parse_text(table, source, text);
    buffer_free(&storage);
    return ok;
}

/* Refuses the start of an input if no more of it can make it right: it is binary, or has a field
 * above the limit. Any other fault may come from the cut, and waits for the whole. */
static bool try_start(const struct source *source, sd_str bytes)
{
    struct table trial = {0};
    struct buffer storage = {0};
    sd_str text;
    bool was_muted = warnings_mute(true);
    bool ok = decode_text(source, bytes, true, &storage, &text) &&
              (parse_text(&trial, source, text) || failure_kind() != FAILURE_FIELD_LIMIT);
    if (ok)
        failure_clear();
    warnings_mute(was_muted);
    buffer_free(&storage);
    table_free(&trial);
    return ok;
}

static bool read_all(const struct source *source, FILE *file, struct buffer *bytes)
{
    size_t trial_size = FIRST_TRIAL_SIZE;
    while (!feof(file)) {
        if (bytes->size >= trial_size) {
            if (!try_start(source, buffer_text(bytes)))
                return false;
            trial_size = trial_size > SIZE_MAX / 4 ? SIZE_MAX : 4 * trial_size;
        }
        if (!buffer_reserve(bytes, READ_SIZE))
            return false;
        bytes->size += fread((char *)bytes->data + bytes->size, 1, READ_SIZE, file);
        if (ferror(file))
            return fail("cannot read %s: %s", source->name, strerror(errno));
    }
    return true;
}

bool table_read(struct table *table, const struct source *source, FILE *file)
{
    struct buffer bytes = {0};
    bool ok = read_all(source, file, &bytes) && table_parse(table, source, buffer_text(&bytes));
    buffer_free(&bytes);
    return ok;
}
