/* A sheet lists only the cells that have a value. This puts them into a grid, with the gaps. */
#ifndef CLI_PLACING_H
#define CLI_PLACING_H

#include "input/grid.h"
#include "workbook/address.h"
#include "workbook/package.h"

/* Set the first two, and leave the rest 0. */
struct placing {
    struct grid_builder builder;
    const struct package *package;
    struct address last;
    struct cell_number last_number;
    size_t bytes;
    struct buffer line, cell;
};

/* Cells come row by row, from left to right. Text that only looks like a date is no moment. */
bool place_cell(struct placing *placing, struct address address, sd_str text, bool may_be_moment,
                struct cell_number number);

bool place_merge(struct placing *placing, struct cell_range range);

/* Ends the last row if the sheet is complete, and frees the rest in any case. */
bool placing_finish(struct placing *placing, bool complete);

#endif
