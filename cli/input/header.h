/* Tells the header of a table from a title above it, in a text file and in a sheet alike. */
#ifndef CLI_HEADER_H
#define CLI_HEADER_H

#include "input/grid.h"

/* The header is the row that names the user's column, or else the first that spans the table. The
 * sample has at most SAMPLE_ROWS rows, of which none is blank. */
bool find_header(const struct source *source, const struct grid *sample, size_t *header,
                 bool *has_column);

/* Each passage is what there is to show of a row. `unit` is what its number counts. */
void warn_of_title(const struct source *source, struct passage title, struct passage header,
                   const char *unit);

/* Finds the header of a sheet as that of its CSV, and drops the rows above it. */
bool drop_sheet_title(const struct source *source, struct grid *sheet);

#endif
