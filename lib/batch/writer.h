/* Writes one row of a tile's results to the caller's cells, back in the order of the columns. */
#ifndef SD_BATCH_WRITER_H
#define SD_BATCH_WRITER_H

#include "batch/cells.h"
#include "batch/tile.h"

typedef struct sd_writer {
    const sd_plan *plan;
    sd_cell cell;
    sd_result_form form;
    /* Finished cells for the results from SD_STEPS_MISSING up to `listed`, so that writing a cell
     * is one look-up whatever its type, scale and bound. */
    const void *list;
    size_t listed;
} sd_writer;

/* `symbols` is the most that two strings have together. False: out of memory. */
bool sd_start_writer(sd_writer *writer, size_t symbols, uint64_t cells, sd_arena *arena);

/* Writes the columns from row->first_column on, `stride` cells apart, the first of them at `out`.
 * `values` has room for a double a column. */
void sd_write_row(const sd_writer *writer, const sd_tile *tile, const sd_row *row,
                  const void *results, double *values, void *out, size_t stride);

#endif
