#include <config.h>

#include "input/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/name_list.h"
#include "base/names.h"
#include "base/suggest.h"
#include "base/text.h"
#include "input/flaws.h"

static bool starts_with_method(const char *spec)
{
    char name[64];
    snprintf(name, sizeof name, "%.*s", SHOWN(text_trim((sd_str){spec, strcspn(spec, ":")})));
    return sd_method_find(name) != NULL;
}

/* The size of NAME in NAME=SPEC, as far as that can be told without the header. */
static size_t likely_name_size(const struct source *source, const char *typed)
{
    for (const char *at = strchr(typed, '='); at && source->takes_specs; at = strchr(at + 1, '='))
        if (starts_with_method(at + 1))
            return (size_t)(at - typed);
    return strlen(typed);
}

static bool name_first_column(struct input *input)
{
    const char *typed = input->source.columns[0];
    if (input->source.column_count == 0)
        return true;
    input->first_name = strndup(typed, likely_name_size(&input->source, typed));
    input->source.column = input->first_name;
    return input->first_name || fail_memory();
}

bool input_read(struct input *input, const char *path)
{
    if (!name_first_column(input))
        return false;
    bool is_standard = strcmp(path, "-") == 0;
    input->source.name = is_standard ? "standard input" : path;
    FILE *file = is_standard ? stdin : fopen(path, "rb");
    if (!file)
        return fail("cannot open %s: %s", path, strerror(errno));
    bool ok = table_read(&input->table, &input->source, file);
    if (!is_standard)
        fclose(file);
    if (input->table.sheet_label)
        input->source.name = input->table.sheet_label;
    return ok;
}

void append_column_names(const struct table *table)
{
    struct name_list names = {0};
    for (size_t i = 0; i < table->columns; i++)
        name_list_add(&names, strings_at(&table->names, i));
    failure_append("%s", names.text);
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
    if (table->columns > 1 && strpbrk(wanted, ",;\t|"))
        failure_append(", and --%s takes one of them%s", option,
                       input->source.takes_specs ? " at a time" : "");
    const char *prefix = pick_prefix(&input->source);
    if (*prefix)
        failure_append(" (--%s%s applies to this file alone)", prefix, option);
    return false;
}

static bool refuse_namesakes(const struct input *input, size_t column, const char *option)
{
    const struct table *table = &input->table;
    sd_str name = strings_at(&table->names, column);
    struct buffer folded = {0};
    bool ok = true;
    for (size_t other = column + 1; ok && other < table->columns; other++) {
        ok = fold_name(table_heading(table, other), &folded);
        if (ok &&
            text_equal(buffer_text(&folded), strings_at(&table->folded_names.members, column)))
            ok = fail("%s:%zu: columns %zu and %zu are both named '%.*s'; rename one, or give its "
                      "number to --%s%s",
                      input->source.name, grid_line(&table->grid, 0), column + 1, other + 1,
                      SHOWN(name), pick_prefix(&input->source), option);
    }
    buffer_free(&folded);
    return ok;
}

/* A name comes before a number, so that a column named 2024 can be picked. */
static bool find_column(struct input *input, const char *wanted, const char *option, size_t *column)
{
    const struct table *table = &input->table;
    size_t number = 0;
    bool is_position = parse_count(wanted, &number) && number >= 1 && number <= table->columns;
    if (!table_find_name(table, sd_cstr(wanted), column))
        return false;
    if (*column == NOT_FOUND) {
        *column = number - 1;
        return is_position || fail_unknown_column(input, wanted, option);
    }
    if (is_position && *column != number - 1)
        warning("%s: '%s' picks the column of that name, which is column %zu", input->source.name,
                wanted, *column + 1);
    input->is_header_confirmed = true;
    return refuse_namesakes(input, *column, option);
}

/* The longest heading comes first, since one may hold an equals sign. After a heading, even a
 * method that is mistyped is meant as one. */
static bool measure_name(const struct input *input, const char *typed, size_t *size)
{
    for (size_t end = strlen(typed); input->source.takes_specs && end > 0; end--) {
        size_t column = NOT_FOUND;
        if ((!typed[end] || typed[end] == '=') &&
            !table_find_name(&input->table, (sd_str){typed, end}, &column))
            return false;
        *size = end;
        if (column != NOT_FOUND)
            return true;
    }
    *size = likely_name_size(&input->source, typed);
    return true;
}

static bool pick_typed_column(struct input *input, const char *typed, struct pick *pick)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    size_t size;
    if (!measure_name(input, typed, &size))
        return false;
    pick->spec = typed[size] ? typed + size + 1 : NULL;
    if (table->is_list && table->rows > 0 && source->column_count > 1)
        return fail_usage("%s is read as a plain list, which has no columns to pick; check the "
                          "name '%s', or give --%sinput-format",
                          source->name, source->column, source->side);
    if (table->is_list && (source->column_is_shared || table->rows == 0))
        return true;
    char *name = strndup(typed, size);
    bool ok = name ? find_column(input, name, "column", &pick->column) : fail_memory();
    free(name);
    return ok;
}

static bool pick_compared_columns(struct input *input)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    for (size_t i = 0; i < source->column_count; i++)
        if (!pick_typed_column(input, source->columns[i], &input->picks[i]))
            return false;
    if (source->column_count == 0 && table->columns > 1) {
        fail_usage("%s has %zu columns; pick the one to compare with --%scolumn: ", source->name,
                   table->columns,
                   source->column_is_shared && !source->is_corpus ? "" : pick_prefix(source));
        append_column_names(table);
        failure_append("; or give --%sinput-format list if each line is one value", source->side);
        return false;
    }
    return true;
}

/* Whether the first row has a number above a number, or a value that its column has again. */
static bool has_header_like_data(const struct input *input)
{
    const struct table *table = &input->table;
    for (size_t column = 0; table->rows > 0 && column < table->columns; column++)
        if (is_plain_number(table_heading(table, column)) &&
            is_plain_number(text_trim(table_cell(table, 0, column))))
            return true;
    sd_str heading = table_heading(table, input->picks->column);
    for (size_t row = 0; heading.size > 0 && row < table->rows; row++)
        if (text_equal(heading, table_cell(table, row, input->picks->column)))
            return true;
    return false;
}

static void warn_of_doubtful_header(const struct input *input)
{
    const struct source *source = &input->source;
    const struct table *table = &input->table;
    if (table->first_row == 0 || table->is_list || input->is_header_confirmed ||
        (table->columns > 1 && !has_header_like_data(input)))
        return;
    sd_str name = strings_at(&table->names, input->picks->column);
    warning(
        "%s:%zu: '%.*s' is read as the header; confirm it by giving that name to --%scolumn, or "
        "give --%sno-header if it is data",
        source->name, grid_line(&table->grid, 0), SHOWN(name), pick_prefix(source), source->side);
}

static bool is_listed(sd_str value, const char *list)
{
    for (const char *next = list;; next++) {
        sd_str item = {next, strcspn(next, ",")};
        next += item.size;
        if (text_equal(text_trim(item), value))
            return true;
        if (*next == '\0')
            return false;
    }
}

static sd_str value_at(const struct input *input, size_t row, size_t column)
{
    const struct source *source = &input->source;
    sd_str cell = table_cell(&input->table, row, column), value = without_guard(cell);
    if (text_is_blank(value) || (source->missing && is_listed(text_trim(value), source->missing)))
        return MISSING;
    return source->keep_guards ? cell : value;
}

sd_str input_label(const struct input *input, size_t row)
{
    return table_value(&input->table, row, input->picks->column);
}

bool input_find_blocks(struct input *input)
{
    const struct source *source = &input->source;
    for (size_t i = 0; i < source->block_count && !table_is_void(&input->table); i++)
        if (!find_column(input, source->blocks[i], "block", &input->blocks[i]))
            return false;
    return true;
}

bool input_take_values(struct input *input)
{
    const struct table *table = &input->table;
    input->pick_count = input->compared_count;
    for (size_t i = 0; i < input->source.block_count; i++)
        input->picks[input->pick_count++].column = input->blocks[i];
    if (!check_flaws(input))
        return false;
    warn_of_doubtful_header(input);
    for (struct pick *pick = input->picks; pick < input->picks + input->pick_count; pick++) {
        pick->values = allocate(table->rows, sizeof *pick->values);
        if (!pick->values)
            return false;
        for (size_t row = 0; row < table->rows; row++)
            pick->values[row] = value_at(input, row, pick->column);
    }
    return true;
}

bool input_pick_columns(struct input *input)
{
    input->compared_count = input->source.column_count > 0 ? input->source.column_count : 1;
    return pick_compared_columns(input) && input_find_blocks(input) && input_take_values(input);
}

void input_free(struct input *input)
{
    table_free(&input->table);
    for (size_t i = 0; i < input->pick_count; i++)
        free(input->picks[i].values);
    free(input->first_name);
    *input = (struct input){0};
}
