/* The text of a cell that holds a number, a date or a truth value. */
#ifndef CLI_NUMBERS_H
#define CLI_NUMBERS_H

#include "base/buffer.h"
#include "input/number_cells.h"
#include "workbook/dates.h"

/* `stored` is as the sheet has it, and stays so if it makes no sense. `code` is the cell's format.
 * *kept is set where the text alone would not tell the number. */
bool append_number(struct buffer *out, const char *stored, sd_str code, enum calendar calendar,
                   struct cell_number *kept);

/* For a date that is stored in ISO 8601, and not as a serial. */
bool append_date(struct buffer *out, const char *stored, sd_str code);

bool append_truth(struct buffer *out, bool is_true);

#endif
