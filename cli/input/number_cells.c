#include <config.h>

#include "input/number_cells.h"

#include <limits.h>
#include <stdlib.h>

struct shaped_cell {
    size_t cell;
    double value;
};

bool number_cells_add(struct number_cells *numbers, size_t cell, struct cell_number number)
{
    if (number.kind == NUMBER_NONE)
        return true;
    if (number.kind == NUMBER_SHAPED)
        return buffer_append(&numbers->shaped, &(struct shaped_cell){cell, number.value},
                             sizeof(struct shaped_cell));
    while (numbers->is_decimal.size <= cell / CHAR_BIT)
        if (!buffer_append(&numbers->is_decimal, "", 1))
            return false;
    ((unsigned char *)numbers->is_decimal.data)[cell / CHAR_BIT] |= 1U << cell % CHAR_BIT;
    return true;
}

static int compare_cells(const void *a, const void *b)
{
    const struct shaped_cell *left = a, *right = b;
    return (left->cell > right->cell) - (left->cell < right->cell);
}

struct cell_number number_cells_find(const struct number_cells *numbers, size_t cell)
{
    cell += numbers->dropped;
    const unsigned char *bits = numbers->is_decimal.data;
    if (cell / CHAR_BIT < numbers->is_decimal.size && bits[cell / CHAR_BIT] >> cell % CHAR_BIT & 1)
        return (struct cell_number){NUMBER_DECIMAL, 0};
    struct shaped_cell key = {cell, 0};
    size_t count = numbers->shaped.size / sizeof key;
    const struct shaped_cell *found =
        count > 0 ? bsearch(&key, numbers->shaped.data, count, sizeof key, compare_cells) : NULL;
    return found ? (struct cell_number){NUMBER_SHAPED, found->value} : (struct cell_number){0};
}

void number_cells_free(struct number_cells *numbers)
{
    buffer_free(&numbers->is_decimal);
    buffer_free(&numbers->shaped);
}
