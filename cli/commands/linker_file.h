/* The files of --linker and --save. */
#ifndef CLI_LINKER_FILE_H
#define CLI_LINKER_FILE_H

#include "commands/link_columns.h"

bool load_linker(struct job *job, const sd_query *query, sd_linker **linker);

/* Of the last input, after its rows were linked. Under --merge or --unique it has one row for each
 * group. */
bool make_linker(const struct job *job, const struct link_columns *columns, const sd_links *links,
                 sd_linker **linker);

bool write_linker(struct job *job, const sd_linker *linker);

#endif
