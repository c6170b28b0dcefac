/* Takes a tile's results to the caller's cells. They become cells in the order of their slots, on a
 * *stage*. From there a row of a is put back in order cell by cell; rows of b wait until there are
 * enough to transpose, after which each slot has a run of cells that is copied whole. */
#ifndef SD_BATCH_WRITER_H
#define SD_BATCH_WRITER_H

#include "batch/cells.h"
#include "batch/tile.h"

enum {
    SD_TURNED_COLUMNS = SD_WIDEST_SLAB,
    SD_STAGED_BYTES = 512 /* of a run; the stage stays in the second-level cache */
};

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
    size_t first_column;    /* if the columns are b's: the position of the tile's first */
    const uint32_t *places; /* if they are a's: that of each */
    /* The rest is the writer's own. */
    char *cells, *runs;
    size_t pitch, rows, most_rows;
    double *divisors;
} sd_stage;

/* For up to this many rows on end. False: out of memory. */
bool sd_start_stage(sd_stage *stage, size_t rows, sd_arena *arena);

/* Rows come in the order of their positions, up to a last one. It uses up the results, and returns
 * how many cells it wrote. */
size_t sd_write_row(sd_stage *stage, size_t position, const sd_row *row, void *results,
                    bool is_last);

#endif
