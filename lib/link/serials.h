/* Columns that only number the rows. */
#ifndef SD_LINK_SERIALS_H
#define SD_LINK_SERIALS_H

#include "core/memory.h"

/* Whether the values are serials, or UUIDs. Serials are one prefix and a number, such as "S17"; no
 * number stands twice, and they lie close together. A failure sticks to the arena. */
bool sd_numbers_rows(const sd_str *values, size_t rows, sd_arena *arena);

#endif
