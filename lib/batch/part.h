/* Some rows of the caller's matrix, cut into tasks: one tile of columns and a range of rows each.
 * "Rows" and "columns" are the kernels': in a part that is *turned*, a's strings are the columns.
 */
#ifndef SD_BATCH_PART_H
#define SD_BATCH_PART_H

#include "batch/writer.h"

typedef struct sd_part {
    const sd_engine *engine; /* an idle one */
    const sd_symbols *a, *b;
    size_t a_count; /* that of b is the output's width */
    sd_output output;
    double nanoseconds_a_cell;
} sd_part;

sd_status sd_run_part(const sd_part *part, sd_job *job);

#endif
