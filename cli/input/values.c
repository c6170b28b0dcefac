#include <config.h>

#include "input/values.h"

#include <float.h>
#include <stdio.h>

#include "base/formula.h"
#include "base/text.h"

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
    const struct source *source = &input_file_of(input, row)->source;
    sd_str cell = table_cell(&input->table, row, column), value = without_guard(cell);
    if (text_is_blank(value) || (source->missing && is_listed(text_trim(value), source->missing)))
        return MISSING;
    return source->keep_guards ? cell : value;
}

static bool append_part(struct buffer *text, sd_str value)
{
    return !value.data || (buffer_append(text, " ", text->size > 0) &&
                           buffer_append(text, value.data, value.size));
}

static bool join_parts(const struct input *input, struct pick *pick)
{
    struct buffer text = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < input->table.rows; row++) {
        text.size = 0;
        for (size_t part = 0; ok && part < pick_width(pick); part++)
            ok = append_part(&text, value_at(input, row, pick_column(pick, part)));
        ok = ok && strings_append(&pick->joined, buffer_text(&text));
    }
    buffer_free(&text);
    return ok;
}

static sd_str joined_at(const struct pick *pick, size_t row)
{
    sd_str text = strings_at(&pick->joined, row);
    return text.size > 0 ? text : MISSING;
}

sd_str *values_of_column(const struct input *input, size_t column)
{
    sd_str *values = allocate(input->table.rows, sizeof *values);
    for (size_t row = 0; values && row < input->table.rows; row++)
        values[row] = value_at(input, row, column);
    return values;
}

bool take_values(const struct input *input, struct pick *pick)
{
    if (pick_width(pick) == 1) {
        pick->values = values_of_column(input, pick_column(pick, 0));
        return pick->values != NULL;
    }
    pick->values = allocate(input->table.rows, sizeof *pick->values);
    if (!pick->values || !join_parts(input, pick))
        return false;
    for (size_t row = 0; row < input->table.rows; row++)
        pick->values[row] = joined_at(pick, row);
    return true;
}

static bool has_number_cell(const struct input *input, const struct pick *pick, size_t row)
{
    for (size_t part = 0; pick->values[row].data && part < pick_width(pick); part++)
        if (table_number(&input->table, row, pick_column(pick, part)).kind != NUMBER_NONE)
            return true;
    return false;
}

static bool append_exact_part(struct buffer *text, sd_str value, struct cell_number number)
{
    char digits[DBL_MAX_10_EXP + 2];
    if (value.data && number.kind == NUMBER_SHAPED) {
        snprintf(digits, sizeof digits, "%.0f", number.value);
        value = sd_cstr(digits);
    }
    return append_part(text, value) &&
           (!value.data || number.kind == NUMBER_NONE || buffer_print(text, "e0"));
}

bool spell_number_cells(const struct input *input, struct pick *pick)
{
    const struct table *table = &input->table;
    struct buffer text = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < table->rows; row++) {
        if (!has_number_cell(input, pick, row))
            continue;
        text.size = 0;
        for (size_t part = 0; ok && part < pick_width(pick); part++)
            ok = append_exact_part(&text, value_at(input, row, pick_column(pick, part)),
                                   table_number(table, row, pick_column(pick, part)));
        ok = ok && strings_append(&pick->numbers, buffer_text(&text));
    }
    buffer_free(&text);
    /* Only now have the strings stopped moving. */
    for (size_t row = 0, next = 0; ok && next < pick->numbers.count; row++)
        if (has_number_cell(input, pick, row))
            pick->values[row] = strings_at(&pick->numbers, next++);
    return ok;
}

sd_str pick_label(const struct input *input, const struct pick *pick, size_t row)
{
    return pick_width(pick) > 1 ? joined_at(pick, row)
                                : table_value(&input->table, row, pick_column(pick, 0));
}

sd_span span_in_cell(const struct input *input, size_t row, size_t column, sd_span span)
{
    for (size_t part = 0, start = 0; part < pick_width(input->picks); part++) {
        size_t size = value_at(input, row, pick_column(input->picks, part)).size;
        size_t end = start + size;
        if (pick_column(input->picks, part) == column && span.start < end && span.end > start)
            return (sd_span){span.start > start ? span.start - start : 0,
                             span.end < end ? span.end - start : size};
        start = end + (size > 0);
    }
    return (sd_span){0};
}
