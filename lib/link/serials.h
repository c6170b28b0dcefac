/* Columns that only number the rows. */
#ifndef SD_LINK_SERIALS_H
#define SD_LINK_SERIALS_H

#include "core/job.h"

/* Whether all values that are not blank are one prefix and a number, such as "S17", no number
 * stands twice, and they leave few gaps. A failure sticks to the arena. */
bool sd_numbers_rows(const sd_str *values, size_t rows, sd_arena *arena);

#endif
