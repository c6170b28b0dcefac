/* From the cells of a pick to the values that are compared, and to what is shown for them. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "input/input.h"

/* A value is its cell without a guard, and missing if that is blank or if --missing lists it. Of
 * several cells, those that are not missing are joined by a space. */
bool take_values(const struct input *input, struct pick *pick);

/* The same for a column that is no pick. The caller frees them. NULL: out of memory. */
sd_str *values_of_column(const struct input *input, size_t column);

/* For a method that reads numbers. Gives a sheet's number cells an exponent, by which the library
 * knows that their point is a decimal one. */
bool spell_number_cells(const struct input *input, struct pick *pick);

/* What is shown for a row's value: the cell as it was written, or the joined text. */
sd_str pick_label(const struct input *input, const struct pick *pick, size_t row);

/* The value that is compared, but without the exponent that spell_number_cells gives it. */
static inline sd_str pick_value_shown(const struct input *input, const struct pick *pick,
                                      size_t row)
{
    return pick->numbers.count > 0 && pick->values[row].data ? pick_label(input, pick, row)
                                                             : pick->values[row];
}

static inline sd_str input_label(const struct input *input, size_t row)
{
    return pick_label(input, input->picks, row);
}

/* What a span of the first pick's value covers of one cell. */
sd_span span_in_cell(const struct input *input, size_t row, size_t column, sd_span span);

#endif
