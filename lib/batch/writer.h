/* Takes a tile's results, which are in the order of its slots, to the caller's cells.
 *
 * A row of a becomes cells on a *stage*, and these are put in order one by one. Rows of b wait
 * there until they are enough to transpose, as cells or as results, whichever are smaller. Each
 * slot then has a *run* of neighbouring cells. */
#ifndef SD_BATCH_WRITER_H
#define SD_BATCH_WRITER_H

#include "batch/cells.h"
#include "batch/tile.h"

enum { SD_STAGED_BYTES = 512 /* for each slot; the stage stays in the second-level cache */ };

typedef struct sd_writer {
    const sd_plan *plan;
    sd_cell cell;
    sd_result_form form;
    char *cells;
    size_t width; /* the strings in b */
    bool condensed;
} sd_writer;

typedef struct sd_stage {
    const sd_writer *writer;
    const sd_tile *tile;
    size_t first_column;    /* the position of the tile's first string in a or b */
    const uint32_t *places; /* or, if they are out of order, that of each */
    char *results;          /* where those of the next block of rows go */

    /* The rest is the writer's own. */
    bool holds_results;
    char *staged, *runs;
    size_t size, pitch; /* in bytes: of what is staged, and from one row to the next */
    size_t rows, most_rows;
    int32_t *row_lengths;
    double *divisors;
} sd_stage;

/* For up to this many rows on end. False: out of memory. */
bool sd_start_stage(sd_stage *stage, size_t rows, sd_arena *arena);

/* Takes the results of SD_BLOCK_ROWS rows from `position` on; a last block may have fewer. Returns
 * how many cells it wrote. */
size_t sd_write_block(sd_stage *stage, size_t position, const sd_row *rows, size_t count,
                      bool is_last);

#endif
