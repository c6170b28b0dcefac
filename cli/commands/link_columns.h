/* The columns of link: as the library takes them, and as the user is told of them. */
#ifndef CLI_LINK_COLUMNS_H
#define CLI_LINK_COLUMNS_H

#include <math.h>

#include "commands/job.h"

/* Reads the operands, and fills one column for each pick. */
bool read_link_columns(struct job *job, sd_link_column columns[SD_MAX_COLUMNS]);

static inline bool is_compared(const sd_links *links, size_t pick)
{
    return !isnan(links->weights[pick]);
}

/* That of the left input, unless it is a plain list. */
sd_str link_column_name(const struct job *job, size_t pick);

/* Where the user named no columns, says which were compared, and why the others were not. */
bool announce_link_columns(const struct job *job, const sd_links *links);

#endif
