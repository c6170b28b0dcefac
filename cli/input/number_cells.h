/* Which cells of a sheet hold a number, since their text alone may be read as another. */
#ifndef CLI_NUMBER_CELLS_H
#define CLI_NUMBER_CELLS_H

#include "base/buffer.h"

struct cell_number {
    enum {
        NUMBER_NONE,    /* or one whose text is beyond doubt: digits alone, or with an exponent */
        NUMBER_DECIMAL, /* as in 1.234 */
        NUMBER_SHAPED   /* a whole number that is shown as 555-0143, or the like */
    } kind;
    double value; /* of a shaped one */
};

/* A bit for each cell, and the values of the shaped ones. It starts as {0}. */
struct number_cells {
    struct buffer is_decimal, shaped;
    size_t dropped; /* cells that have left the start of the grid since */
};

/* In the order of the cells. */
bool number_cells_add(struct number_cells *numbers, size_t cell, struct cell_number number);
struct cell_number number_cells_find(const struct number_cells *numbers, size_t cell);
void number_cells_free(struct number_cells *numbers);

#endif
