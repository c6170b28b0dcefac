#include <config.h>

#include "workbook/sheet.h"

#include "workbook/escapes.h"
#include "workbook/numbers.h"
#include "workbook/placing.h"
#include "workbook/xml.h"

enum { WORKSHEET = 1, ROWS, ROW, CELL, VALUE, FORMULA, INLINE_STRING, RUN, TEXT, MERGES, MERGE };

enum cell_type { NUMBER, SHARED, STRING, INLINE, BOOLEAN, ERROR, DATE, CELL_TYPES };

struct cell {
    enum cell_type type;
    size_t style;
    struct cell_number number;
    bool has_formula, has_value, is_stored_zero;
};

struct doubt {
    size_t count;
    struct address first;
};

struct reading {
    const struct sheet_context *context;
    struct placing placing;
    struct address at, last_filled;
    struct cell cell;
    struct buffer value, inline_string; /* the texts of that cell's <v> and <is> */
    size_t first_inline_size;           /* of the text of an earlier <is> in that cell */
    struct doubt unsaved, uncalculated;
};

#define fail_cell(reading, flaw)                                                                   \
    fail_damaged((reading)->placing.package, "its cell %s " flaw, address_name((reading)->at).text)

/* A row or a cell without an address follows the one before it. */
static bool start_row(struct reading *reading, const char **attributes)
{
    const char *number = xml_attribute(attributes, "r");
    reading->at = (struct address){reading->at.row + 1, 0};
    return !*number || parse_count(number, &reading->at.row) ||
           fail_damaged(reading->placing.package, "'%.20s' is no number of a row", number);
}

static bool start_cell(struct reading *reading, const char **attributes)
{
    static const char *const types[CELL_TYPES] = {"n", "s", "str", "inlineStr", "b", "e", "d"};
    const char *name = xml_attribute(attributes, "r"), *type = xml_attribute(attributes, "t");
    struct address *at = &reading->at;
    at->column++;
    if (*name && !parse_address(name, at))
        return fail_damaged(reading->placing.package, "'%.20s' is no address of a cell", name);
    if (at->row == 0 || at->row > MAX_SHEET_ROWS || at->column > MAX_SHEET_COLUMNS)
        return fail_cell(reading, "lies outside a sheet");
    struct cell *cell = &reading->cell;
    *cell = (struct cell){0};
    reading->value.size = reading->inline_string.size = 0;
    parse_count(xml_attribute(attributes, "s"), &cell->style);
    while (*type && strcmp(type, types[cell->type]) != 0)
        if (++cell->type == CELL_TYPES)
            return fail_cell(reading, "has an unknown type");
    return true;
}

/* A range that makes no sense changes no value, so it is no reason to refuse the sheet. */
static bool start_merge(struct reading *reading, const char **attributes)
{
    struct cell_range range;
    return !parse_range(xml_attribute(attributes, "ref"), &range) ||
           place_merge(&reading->placing, range);
}

static bool start_element(void *user, int element, const char **attributes)
{
    struct reading *reading = user;
    if (element == CELL)
        return start_cell(reading, attributes);
    if (element == MERGE)
        return start_merge(reading, attributes);
    if (element == INLINE_STRING)
        reading->first_inline_size = reading->inline_string.size;
    return element != ROW || start_row(reading, attributes);
}

static bool append_shared(struct reading *reading, const char *stored)
{
    const struct strings *strings = &reading->context->shared_strings;
    size_t number;
    if (!parse_count(stored + strspn(stored, " \t\n"), &number) || number >= strings->count)
        return fail_cell(reading, "refers to a shared string that is not there");
    sd_str string = strings_at(strings, number);
    return buffer_append(&reading->value, string.data, string.size);
}

static bool append_value(struct reading *reading, sd_str stored)
{
    const struct sheet_context *context = reading->context;
    const struct cell *cell = &reading->cell;
    struct buffer *text = &reading->value;
    switch (cell->type) {
    case NUMBER:
        return append_number(text, stored.data, style_code(&context->styles, cell->style),
                             context->book.calendar, &reading->cell.number);
    case DATE:
        return append_date(text, stored.data, style_code(&context->styles, cell->style));
    case SHARED:
        return append_shared(reading, stored.data);
    case BOOLEAN:
        return append_truth(text, text_holds_any(stored, "1tT"));
    default:
        return append_unescaped(text, stored);
    }
}

/* What follows the first `size` bytes came from an element that the cell has for a second time. */
static bool drop_repetition(const struct reading *reading, struct buffer *texts, size_t size)
{
    sd_str both = buffer_text(texts);
    if (size == 0 || size == both.size)
        return true;
    texts->size = size;
    return text_equal(text_slice(both, 0, size), text_from(both, size)) ||
           fail_cell(reading, "has two different values");
}

static bool read_value(struct reading *reading, sd_str stored)
{
    struct cell *cell = &reading->cell;
    size_t first_size = reading->value.size;
    /* Only a formula that gives text can have saved an empty value. */
    cell->has_value |= stored.size > 0 || cell->type == STRING;
    cell->is_stored_zero |= cell->type == NUMBER && stored.size == 1 && *stored.data == '0';
    return stored.size == 0 ||
           (append_value(reading, stored) && drop_repetition(reading, &reading->value, first_size));
}

/* Where a writer gives both, the type of the cell says which counts. */
static bool takes_inline_string(const struct reading *reading)
{
    return reading->inline_string.size > 0 &&
           (reading->cell.type == INLINE || reading->value.size == 0);
}

static void note(struct doubt *doubt, struct address at)
{
    if (doubt->count++ == 0)
        doubt->first = at;
}

static bool end_cell(struct reading *reading)
{
    const struct cell *cell = &reading->cell;
    struct address at = reading->at, last = reading->last_filled;
    bool is_inline = takes_inline_string(reading);
    sd_str text = buffer_text(is_inline ? &reading->inline_string : &reading->value);
    if (text.size == 0 && !cell->has_formula)
        return true;
    if (at.row < last.row || (at.row == last.row && at.column <= last.column))
        return fail_cell(reading, "comes twice, or out of order");
    reading->last_filled = at;
    if (cell->has_formula && at.row > reading->placing.builder.source->skip) {
        if (!cell->has_value)
            note(&reading->unsaved, at);
        else if (cell->is_stored_zero && reading->context->book.awaits_calculation)
            note(&reading->uncalculated, at);
    }
    bool may_be_moment = !is_inline && (cell->type == NUMBER || cell->type == DATE);
    return place_cell(&reading->placing, at, text, may_be_moment,
                      is_inline ? (struct cell_number){0} : cell->number);
}

static bool end_element(void *user, int element, sd_str text)
{
    struct reading *reading = user;
    reading->cell.has_formula |= element == FORMULA;
    reading->cell.has_value |= element == INLINE_STRING;
    if (element == VALUE)
        return read_value(reading, text);
    if (element == TEXT)
        return append_unescaped(&reading->inline_string, text);
    if (element == INLINE_STRING)
        return drop_repetition(reading, &reading->inline_string, reading->first_inline_size);
    return element != CELL || end_cell(reading);
}

static void warn_of_formulas(const struct source *source, struct doubt doubt, const char *flaw)
{
    if (doubt.count > 0)
        warning(
            "%s:%zu: the formula in %s %s (%zu such cell%s); to calculate it, open the workbook "
            "in a spreadsheet and save it",
            source->name, doubt.first.row, address_name(doubt.first).text, flaw, doubt.count,
            plural(doubt.count));
}

bool sheet_read(struct grid *grid, const struct source *source, struct sheet_context *context,
                size_t sheet, bool *is_empty)
{
    static const struct xml_rule rules[] = {{XML_DOCUMENT, WORKSHEET, "worksheet"},
                                            {ROW, CELL, "c"},
                                            {CELL, VALUE, "v"},
                                            {CELL, FORMULA, "f"},
                                            {CELL, INLINE_STRING, "is"},
                                            {INLINE_STRING, TEXT, "t"},
                                            {INLINE_STRING, RUN, "r"},
                                            {RUN, TEXT, "t"},
                                            {ROWS, ROW, "row"},
                                            {WORKSHEET, ROWS, "sheetData"},
                                            {WORKSHEET, MERGES, "mergeCells"},
                                            {MERGES, MERGE, "mergeCell"},
                                            {0}};
    static const struct xml_reader reader = {rules, start_element, end_element};
    struct package *package = &context->book.package;
    struct reading reading = {
        .context = context,
        .placing = {.builder = {.grid = grid, .source = source}, .package = package}};
    bool ok = placing_finish(
        &reading.placing, xml_read(package, sheet_path(&context->book, sheet), &reader, &reading));
    buffer_free(&reading.value);
    buffer_free(&reading.inline_string);
    *is_empty = reading.last_filled.row == 0;
    if (ok) {
        warn_of_formulas(source, reading.unsaved, "has no saved value, and is read as empty");
        warn_of_formulas(source, reading.uncalculated, "is saved as 0, and may not be calculated");
    }
    return ok;
}
