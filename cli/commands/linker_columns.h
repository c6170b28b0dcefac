/* --linker: the linker as the right input, and the new file's columns in the linker's order. */
#ifndef CLI_LINKER_COLUMNS_H
#define CLI_LINKER_COLUMNS_H

#include "commands/link_columns.h"

/* In place of read_link_columns. The inputs and the columns point into the linker afterwards. */
bool read_linker_columns(struct job *job, const sd_linker_contents *linker,
                         struct link_columns *columns);

#endif
