/* The columns of a command that matches tables, as the library takes them. */
#ifndef CLI_COLUMNS_H
#define CLI_COLUMNS_H

#include "commands/job.h"

struct columns {
    sd_column items[MAX_COMPARED_COLUMNS + MAX_BLOCK_COLUMNS];
    size_t count;
    sd_query query;
};

/* Sets job->methods[position] from that pick's spec, or else from the options of the command. */
bool settle_method(struct job *job, size_t position);

/* Reads the operands, and settles job->methods. With `is_exact`, a column without a bound gets 0.
 */
bool read_columns(struct job *job, bool is_exact, struct columns *out);

#endif
