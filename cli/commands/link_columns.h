/* The columns of link: as the library takes them, and as the user is told of them. */
#ifndef CLI_LINK_COLUMNS_H
#define CLI_LINK_COLUMNS_H

#include <math.h>

#include "commands/job.h"

/* The arrays have an element for each pick. It starts as {0}. */
struct link_columns {
    sd_link_column items[SD_MAX_COLUMNS];
    const sd_options *options[SD_MAX_COLUMNS];
    sd_str headings[SD_MAX_COLUMNS];
    struct buffer heading_texts[SD_MAX_COLUMNS];
    sd_str names[SIDES][SD_MAX_COLUMNS];
    size_t count;
    size_t *source_rows; /* for a stack */
    sd_query query;
};

/* Reads the operands, and adds to columns->query what it needs of them. Free the columns in any
 * case. */
bool read_link_columns(struct job *job, struct link_columns *columns);
void link_columns_free(struct link_columns *columns);

static inline bool is_compared(const sd_links *links, size_t pick)
{
    return !isnan(links->weights[pick]);
}

/* That of the left input, unless it is a plain list. */
sd_str link_column_name(const struct job *job, size_t pick);

/* Where the user named no columns, says which were compared with which, and why the others were
 * not. */
bool announce_link_columns(const struct job *job, const sd_links *links);

#endif
