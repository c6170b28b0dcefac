#include <config.h>

#include "input/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/names.h"
#include "base/text.h"
#include "input/foreign.h"
#include "input/header.h"
#include "input/layout.h"
#include "input/midnights.h"
#include "workbook/workbook.h"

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

struct cell_number table_number(const struct table *table, size_t row, size_t column)
{
    const struct grid *grid = &table->grid;
    if (column >= grid_width(grid, table->first_row + row))
        return (struct cell_number){0};
    return number_cells_find(&grid->numbers,
                             grid_first_cell(grid, table->first_row + row) + column);
}

size_t table_line(const struct table *table, size_t row)
{
    return grid_line(&table->grid, table->first_row + row);
}

bool table_find_name(const struct table *table, sd_str name, size_t *column)
{
    struct buffer folded = {0};
    bool ok = fold_name(name, &folded);
    *column = string_set_find(&table->folded_names, buffer_text(&folded));
    buffer_free(&folded);
    return ok;
}

void table_free(struct table *table)
{
    grid_free(&table->grid);
    strings_free(&table->names);
    string_set_free(&table->folded_names);
    free(table->sheet_label);
    *table = (struct table){0};
}

sd_str table_heading(const struct table *table, size_t column)
{
    return table->first_row ? text_trim(grid_cell(&table->grid, 0, column)) : MISSING;
}

/* The first column with a heading keeps it. A name that is made up avoids all of them. */
static bool name_columns(struct table *table)
{
    struct string_set headings = {0};
    struct buffer folded = {0};
    bool *is_first = allocate(table->columns, sizeof *is_first), ok = is_first != NULL;
    for (size_t column = 0; ok && column < table->columns; column++) {
        size_t known = headings.members.count, number;
        ok = fold_name(table_heading(table, column), &folded) &&
             string_set_add(&headings, buffer_text(&folded), &number);
        is_first[column] = ok && number == known && folded.size > 0;
    }
    for (size_t column = 0; ok && column < table->columns; column++) {
        sd_str name = table_heading(table, column);
        char numbered[32];
        if (name.size == 0) {
            snprintf(numbered, sizeof numbered, "column_%zu", column + 1);
            name = sd_cstr(numbered);
        }
        ok = add_distinct_name(&table->names, &table->folded_names, name,
                               is_first[column] ? NULL : &headings);
    }
    string_set_free(&headings);
    buffer_free(&folded);
    free(is_first);
    return ok;
}

/* Where a cell with a stray quote ends is a guess, which the width of its row has to bear out. */
static bool check_stray_quotes(const struct grid *grid, const struct source *source)
{
    size_t count;
    const struct stray_quote *strays = grid_stray_quotes(grid, &count);
    for (size_t i = 0; i < count; i++) {
        size_t other_row = strays[i].row == 0 && grid->row_count > 1;
        if (grid_width(grid, strays[i].row) != grid_width(grid, other_row))
            return fail_stray_quote(source, strays[i].line);
    }
    return true;
}

/* Checks the rows against the first. */
static bool check_widths(const struct table *table, const struct source *source, char delimiter)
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
    }
    if (short_rows > 0)
        warning("%s:%zu: this row has fewer than %zu cells, and the rest are read as empty (%zu "
                "such row%s)",
                source->name, first_short, named, short_rows, plural(short_rows));
    return true;
}

static void take_header(struct table *table, const struct source *source)
{
    table->first_row = !source->no_header && table->grid.row_count > 0;
    table->columns = grid_columns(&table->grid);
}

static bool finish_table(struct table *table)
{
    table->rows = table->grid.row_count - table->first_row;
    if (table->columns > 0)
        return name_columns(table);
    /* A table without any cell is an empty list. */
    table->is_list = true;
    table->columns = 1;
    return add_distinct_name(&table->names, &table->folded_names, sd_cstr(LIST_COLUMN), NULL);
}

bool table_take_grid(struct table *table)
{
    table->first_row = 1;
    table->columns = grid_width(&table->grid, 0);
    return finish_table(table);
}

static bool parse_text(struct table *table, const struct source *source, sd_str text)
{
    struct layout layout;
    if (!layout_detect(source, text, &layout))
        return false;
    if (!layout.is_table)
        return grid_from_lines(&table->grid, source, layout.body) && finish_table(table);
    bool had_quotes = !layout.dialect.no_quotes;
    if (!grid_from_delimited(&table->grid, source, layout.body, &layout.dialect))
        return false;
    if (had_quotes && layout.dialect.no_quotes)
        warning("%s has text after a closing quote, so all its quotes are read as ordinary "
                "text; --%sno-quotes says so",
                source->name, source->side);
    take_header(table, source);
    return check_stray_quotes(&table->grid, source) &&
           check_widths(table, source, layout.dialect.delimiter) && finish_table(table);
}

static bool parse_workbook(struct table *table, struct source source, sd_str bytes)
{
    if (!grid_from_workbook(&table->grid, &source, bytes, &table->sheet_label))
        return false;
    source.name = table->sheet_label;
    if (source.format != INPUT_LIST) {
        if (!drop_sheet_title(&source, &table->grid))
            return false;
        take_header(table, &source);
    }
    return drop_midnights(&source, &table->grid) && finish_table(table);
}

/* The content decides, since exports of text go by the name .xlsx too. The name only tells that a
 * file which is empty, or ends as a zip archive does, is a workbook that has lost its start. */
static bool is_workbook(const struct source *source, sd_str bytes)
{
    return container_of(bytes) == CONTAINER_ZIP ||
           (has_extension(source->name, "xlsx") &&
            (bytes.size == 0 || memmem(bytes.data, bytes.size, "PK\5\6", 4)));
}

bool table_parse(struct table *table, const struct source *source, sd_str bytes)
{
    bytes = bytes.data ? bytes : sd_cstr("");
    if (container_of(bytes) == CONTAINER_OLE)
        return fail_ole(source, bytes);
    if (is_workbook(source, bytes))
        return parse_workbook(table, *source, bytes);
    if (source->format == INPUT_XLSX)
        return fail("%s is no .xlsx workbook; leave out --%sinput-format, or give that of the file",
                    source->name, source->side);
    if (source->sheet && !source->sheet_is_shared)
        return fail_usage("%s is no workbook, so it has no sheet '%s'", source->name,
                          source->sheet);
    struct decoded decoded = {0};
    bool ok =
        decode_text(source, bytes, false, &decoded) && parse_text(table, source, decoded.text);
    table->damage = decoded.damage;
    buffer_free(&decoded.storage);
    return ok;
}

/* Refuses the start of an input if no more of it can make it right: it is binary, or has a field
 * above the limit. Any other fault may come from the cut, and waits for the whole. */
static bool try_start(const struct source *source, sd_str bytes)
{
    struct table trial = {0};
    struct decoded decoded = {0};
    bool was_muted = warnings_mute(true);
    bool ok = decode_text(source, bytes, true, &decoded) &&
              (parse_text(&trial, source, decoded.text) || failure_kind() != FAILURE_FIELD_LIMIT);
    if (ok)
        failure_clear();
    warnings_mute(was_muted);
    buffer_free(&decoded.storage);
    table_free(&trial);
    return ok;
}

static bool read_all(const struct source *source, FILE *file, struct buffer *bytes)
{
    size_t trial_size = FIRST_TRIAL_SIZE;
    while (!feof(file)) {
        bool is_container = container_of(buffer_text(bytes)) != CONTAINER_NONE;
        if (is_container && bytes->size >> 20 >= MAX_WORKBOOK_MIB)
            return fail("%s is above the limit of %d MiB for a workbook; save the sheet as CSV",
                        source->name, MAX_WORKBOOK_MIB);
        if (bytes->size >= trial_size) {
            if (!is_container && !try_start(source, buffer_text(bytes)))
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
