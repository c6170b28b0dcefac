/* Reads one sheet of an .xlsx workbook. */
#ifndef CLI_WORKBOOK_H
#define CLI_WORKBOOK_H

#include "input/grid.h"

/* No workbook is read that is larger, or unpacks to more. */
enum { MAX_WORKBOOK_MIB = 2048 };

/* Gives the rows that the sheet's CSV would, but for the empty cells at their ends; or one cell a
 * row, if the source is a list. Their lines are the sheet's row numbers. Sets *label, which the
 * caller frees, to the name for messages. */
bool grid_from_workbook(struct grid *grid, const struct source *source, sd_str bytes, char **label);

#endif
