#include <config.h>

#include "commands/commonest.h"

#include <stdlib.h>

#include "base/message.h"
#include "input/values.h"

size_t *first_rows(const struct input *input, struct groups groups)
{
    size_t *rows = allocate(groups.count, sizeof *rows);
    for (size_t row = input->table.rows; rows && row-- > 0;)
        rows[groups.numbers[row]] = row;
    return rows;
}

static size_t *commonest_rows(const sd_str *values, size_t count, struct groups groups)
{
    size_t *rows = allocate(groups.count, sizeof *rows);
    if (rows && library_ok(sd_commonest_values(values, groups.numbers, count, groups.count, rows)))
        return rows;
    free(rows);
    return NULL;
}

size_t *commonest_in_column(const struct input *input, size_t column, struct groups groups)
{
    sd_str *values = values_of_column(input, column);
    size_t *rows = values ? commonest_rows(values, input->table.rows, groups) : NULL;
    free(values);
    return rows;
}

size_t *commonest_in_pick(const struct input *input, size_t pick, struct groups groups)
{
    return commonest_rows(input->picks[pick].values, input->table.rows, groups);
}
