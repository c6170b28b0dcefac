#include <config.h>

#include "input/pitfalls.h"

#include <math.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/name_list.h"
#include "base/text.h"
#include "workbook/address.h"

/* Whether the first row has a number above a number, or a value that its column has again. */
static bool has_header_like_data(const struct table *table, const struct pick *pick)
{
    for (size_t column = 0; table->rows > 0 && column < table->columns; column++)
        if (is_plain_number(table_heading(table, column)) &&
            is_plain_number(text_trim(table_cell(table, 0, column))))
            return true;
    size_t first = pick_column(pick, 0);
    sd_str heading = table_heading(table, first);
    for (size_t row = 0; heading.size > 0 && row < table->rows; row++)
        if (text_equal(heading, table_cell(table, row, first)))
            return true;
    return false;
}

void warn_of_doubtful_header(const struct input *input)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    const struct pick *pick = input->picks, *end = pick + input->pick_count;
    while (pick < end && pick_width(pick) == 0)
        pick++;
    if (table->first_row == 0 || table->is_list || input->is_header_confirmed || pick == end ||
        (table->columns > 1 && !has_header_like_data(table, pick)))
        return;
    sd_str name = pick_name(pick);
    warning(
        "%s:%zu: '%.*s' is read as the header; confirm it by giving that name to --%scolumn, or "
        "give --%sno-header if it is data",
        source->name, grid_line(&table->grid, 0), SHOWN(name), pick_prefix(source), source->side);
}

/* The blank cells that a merged range covers in a column. *row moves past the range. */
static size_t count_covered(const struct table *table, size_t column, struct cell_range range,
                            size_t *row)
{
    while (*row < table->rows && table_line(table, *row) < range.first.row)
        ++*row;
    if (*row == table->rows)
        return 0;
    /* A range without a value loses none. Its first row may be blank, and so be left out. */
    bool is_empty = table_line(table, *row) == range.first.row
                        ? !table_value(table, *row, range.first.column - 1).data
                        : *row > 0;
    size_t count = 0;
    for (; *row < table->rows && table_line(table, *row) <= range.last.row; ++*row)
        count += !table_value(table, *row, column).data;
    return is_empty ? 0 : count;
}

static void check_merged_cells(const struct input *input, size_t column)
{
    const struct table *table = &input->table;
    const struct cell_range *ranges = table->grid.merges.data, *first = NULL;
    size_t count = 0, row = 0;
    for (size_t i = 0; i < table->grid.merges.size / sizeof *ranges; i++) {
        if (column + 1 < ranges[i].first.column || column + 1 > ranges[i].last.column)
            continue;
        count += count_covered(table, column, ranges[i], &row);
        if (count > 0 && !first)
            first = &ranges[i];
    }
    sd_str name = strings_at(&table->names, column);
    if (first)
        warning(
            "%s:%zu: the column '%.*s' has merged cells, as in %s:%s, and all but the first of "
            "a range are read as empty (%zu such cell%s); unmerge them, and give each the value",
            input->source.name, first->first.row, SHOWN(name), address_name(first->first).text,
            address_name(first->last).text, count, plural(count));
}

void warn_of_merged_cells(const struct input *input, const struct pick *pick)
{
    for (size_t part = 0; part < pick_width(pick); part++)
        check_merged_cells(input, pick_column(pick, part));
}

/* As R, pandas, SQL and spreadsheets write a missing value. A list of words may have each once. */
static void check_placeholders(const struct input *input, size_t column)
{
    enum { LONGEST = 4 };
    static const sd_str spellings[] = {BYTES("NA"),   BYTES("N/A"),  BYTES("n/a"), BYTES("#N/A"),
                                       BYTES("<NA>"), BYTES("NaN"),  BYTES("nan"), BYTES("NULL"),
                                       BYTES("null"), BYTES("None"), BYTES("\\N")};
    const struct table *table = &input->table;
    size_t counts[COUNT_OF(spellings)] = {0}, firsts[COUNT_OF(spellings)] = {0};
    for (size_t row = 0; row < table->rows; row++) {
        sd_str cell = table_cell(table, row, column);
        for (size_t i = 0; cell.size <= LONGEST && i < COUNT_OF(spellings); i++)
            if (text_equal(cell, spellings[i]) && counts[i]++ == 0)
                firsts[i] = row;
    }
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (counts[i] > (table->is_list ? 1 : 0))
            warning(
                "%s:%zu: '%s' is compared as text (%zu such value%s); give --%smissing '%s' if it "
                "stands for a missing value, or --%smissing '' if not",
                input->source.name, table_line(table, firsts[i]), spellings[i].data, counts[i],
                plural(counts[i]), input->source.side, spellings[i].data, input->source.side);
}

/* As where files were joined end to end. */
static void check_repeated_header(const struct input *input)
{
    const struct table *table = &input->table;
    for (size_t row = 0; table->first_row > 0 && table->columns > 1 && row < table->rows; row++) {
        size_t column = 0;
        while (column < table->columns &&
               text_equal(table_cell(table, row, column), grid_cell(&table->grid, 0, column)))
            column++;
        if (column == table->columns) {
            warning("%s:%zu: this row repeats the header, and is read as data; remove it",
                    input->source.name, table_line(table, row));
            return;
        }
    }
}

/* The library sees a space at either end of a value, but not one beside the joining space. */
static bool has_space_at_seam(const struct table *table, const struct pick *pick, size_t row)
{
    sd_str value = pick->values[row];
    for (size_t part = 0; value.data && part < pick_width(pick); part++) {
        sd_str cell = table_value(table, row, pick_column(pick, part));
        if (text_trim(cell).size < cell.size)
            return text_trim(value).size == value.size;
    }
    return false;
}

static bool check_seams(const struct input *input, const struct pick *pick, sd_options method)
{
    size_t count = 0, first = 0;
    for (size_t row = 0; row < input->table.rows; row++)
        if (has_space_at_seam(&input->table, pick, row) && count++ == 0)
            first = row;
    double distance = 0;
    method.max_dist = method.min_similarity = NAN;
    method.progress = NULL;
    if (count > 0 &&
        !library_ok(sd_compare(&method, sd_cstr("one two"), sd_cstr("one  two"), &distance)))
        return false;
    if (distance > 0)
        warning("%s:%zu: '%.*s' has an extra space between its parts, which counts as a difference "
                "(%zu such value%s); %s evens that out",
                input->source.name, table_line(&input->table, first), SHOWN(pick->values[first]),
                count, plural(count), pick->spec ? "ignore=space in the spec" : "--ignore space");
    return true;
}

static bool is_empty_column(const struct table *table, size_t column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (table_value(table, row, column).data)
            return false;
    return true;
}

/* The library warns only if all parts are empty. */
static void check_empty_parts(const struct input *input, const struct pick *pick)
{
    struct name_list empty = {0};
    for (size_t part = 0; part < pick_width(pick); part++)
        if (is_empty_column(&input->table, pick_column(pick, part)))
            name_list_add(&empty, strings_at(&input->table.names, pick_column(pick, part)));
    if (empty.count > 0 && empty.count < pick_width(pick))
        warning("%s: no row has a value in %s, of the columns '%.*s'", input->source.name,
                empty.text, SHOWN(pick_name(pick)));
}

static bool check_pick(const struct input *input, const struct pick *pick, const sd_options *method)
{
    warn_of_merged_cells(input, pick);
    check_empty_parts(input, pick);
    /* Without a method, linking knows the placeholders. A method for numbers or the like compares
     * no text, and warns of what it cannot read. */
    if (method && (!method->method || (sd_method_reads(method->method) & SD_READS_VALUES)))
        return true;
    for (size_t part = 0; !input->source.missing && part < pick_width(pick); part++)
        check_placeholders(input, pick_column(pick, part));
    return !method || pick_width(pick) == 1 || check_seams(input, pick, *method);
}

bool warn_of_pitfalls(const struct input *input, const sd_options *methods)
{
    if (input->table.rows == 0) {
        warning("%s has no rows", input->source.name);
        return true;
    }
    check_repeated_header(input);
    for (size_t i = 0; i < input->pick_count; i++)
        if (!check_pick(input, &input->picks[i], i < input->compared_count ? &methods[i] : NULL))
            return false;
    return true;
}
