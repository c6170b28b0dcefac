#include <config.h>

#include "input/pitfalls.h"

#include "base/message.h"
#include "base/text.h"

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

void warn_of_pitfalls(const struct input *input)
{
    if (input->table.rows == 0) {
        warning("%s has no rows", input->source.name);
        return;
    }
    check_repeated_header(input);
    for (size_t i = 0; i < input->pick_count; i++) {
        if (!input->source.missing)
            check_placeholders(input, input->picks[i].column);
    }
}
