#include <config.h>

#include "input/header.h"

#include "base/joined_name.h"
#include "base/message.h"
#include "base/names.h"

enum { MOST_TITLE_ROWS = 30 };

/* How far most rows are filled; the larger number in a tie. */
static size_t usual_extent(const struct grid *sample)
{
    size_t extents[SAMPLE_ROWS], usual = 0, most = 0;
    for (size_t row = 0; row < sample->row_count; row++) {
        extents[row] = grid_extent(sample, row);
        size_t count = 0;
        for (size_t other = 0; other <= row; other++)
            count += extents[other] == extents[row];
        if (count > most || (count == most && extents[row] > usual)) {
            most = count;
            usual = extents[row];
        }
    }
    return usual;
}

/* A title fills few of the columns. A header may leave its last ones without a name. */
static bool spans_table(const struct grid *sample, size_t row, size_t usual)
{
    size_t extent = grid_extent(sample, row);
    return grid_width(sample, row) >= usual && 2 * extent > usual;
}

/* How many bytes of the name are cells of the row, so that given+family as one heading counts for
 * more than its parts. Some parts will do, since another may be mistyped or a number. */
static bool measure_name_in_row(const struct grid *sample, size_t row, sd_str name, size_t *held)
{
    struct string_set cells = {0};
    struct buffer folded = {0}, split = {0};
    bool ok = true;
    for (size_t column = 0, number; ok && column < grid_width(sample, row); column++)
        ok = fold_name(grid_cell(sample, row, column), &folded) &&
             (folded.size == 0 || string_set_add(&cells, buffer_text(&folded), &number));
    ok = ok && split_joined_name(name, &cells, &split);
    const struct name_part *parts = split.data;
    size_t count = split.size / sizeof *parts;
    *held = 0;
    for (size_t i = 0; ok && i < count && (count == 1 || grid_extent(sample, row) > 1); i++)
        if (parts[i].heading != NOT_FOUND && part_number(parts[i].text) == NOT_FOUND)
            *held += parts[i].text.size;
    string_set_free(&cells);
    buffer_free(&folded);
    buffer_free(&split);
    return ok;
}

bool find_header(const struct source *source, const struct grid *sample, size_t *header,
                 bool *has_column)
{
    sd_str name = sd_cstr(source->column && !source->no_header ? source->column : "");
    size_t usual = usual_extent(sample), full_rows = 0, most_held = 0;
    bool has_spanned = false, is_settled = false;
    size_t rows = source->has_skip || source->no_header ? 1 : MOST_TITLE_ROWS;
    *header = 0;
    for (size_t row = 0; row < rows && row < sample->row_count; row++) {
        bool spans = spans_table(sample, row, usual);
        /* Further down, a cell that happens to equal the name is data. */
        bool may_be_header =
            full_rows <= 1 || grid_line(sample, row) > grid_line(sample, row - 1) + 1;
        size_t held = 0;
        if (name.size > 0 && may_be_header && !measure_name_in_row(sample, row, name, &held))
            return false;
        if (held > most_held || (held > 0 && held == most_held && !is_settled)) {
            *header = row;
            most_held = held;
            is_settled = spans;
        } else if (spans && !has_spanned && most_held == 0) {
            *header = row;
        }
        if (is_settled && most_held == name.size)
            break;
        has_spanned |= spans;
        full_rows += spans && grid_extent(sample, row) >= usual;
    }
    *has_column = most_held > 0;
    return true;
}

void warn_of_title(const struct source *source, struct passage title, struct passage header,
                   const char *unit)
{
    if (header.line > title.line)
        warning("%s:%zu: '%.*s' is skipped as a title, and %s %zu, '%.*s', is the header; "
                "--%sskip N sets how many %ss to skip",
                source->name, title.line, SHOWN(title.text), unit, header.line, SHOWN(header.text),
                source->side, unit);
}

/* The first rows that are not blank, all of one width, as a spreadsheet would save them. */
static bool sample_sheet(struct grid *sample, const struct source *source, const struct grid *sheet)
{
    struct grid_builder builder = {.grid = sample, .source = source};
    size_t width = grid_columns(sheet);
    bool ok = true;
    for (size_t row = 0; ok && row < sheet->row_count && sample->row_count < SAMPLE_ROWS; row++) {
        if (grid_extent(sheet, row) == 0)
            continue;
        size_t line = grid_line(sheet, row);
        for (size_t column = 0; ok && column < width; column++)
            ok = grid_add_cell(&builder, grid_cell(sheet, row, column), line);
        ok = ok && grid_end_row(&builder, line, false);
    }
    return ok;
}

static struct passage first_value_of(const struct grid *sample, size_t row)
{
    size_t column = 0;
    while (text_is_blank(grid_cell(sample, row, column)))
        column++;
    return (struct passage){grid_cell(sample, row, column), grid_line(sample, row)};
}

static void drop_rows_above(struct grid *sheet, const struct source *source, size_t line)
{
    size_t count = 0;
    while (grid_line(sheet, count) < line)
        count++;
    grid_drop_rows(sheet, count);
    sheet->blank_count -= line - 1 - source->skip - count;
}

bool drop_sheet_title(const struct source *source, struct grid *sheet)
{
    if (source->no_header)
        return true;
    struct grid sample = {0};
    size_t header;
    bool has_column;
    bool ok =
        sample_sheet(&sample, source, sheet) && find_header(source, &sample, &header, &has_column);
    if (ok && sample.row_count > 0) {
        warn_of_title(source, first_value_of(&sample, 0), first_value_of(&sample, header), "row");
        drop_rows_above(sheet, source, grid_line(&sample, header));
    }
    grid_free(&sample);
    return ok;
}
