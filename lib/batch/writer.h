/* What the two writers share, which take a tile's results from the order of its slots to the
 * caller's cells: rows.c where the tile's strings are b's, and runs.c where they are a's. */
#ifndef SD_BATCH_WRITER_H
#define SD_BATCH_WRITER_H

#include "batch/cells.h"
#include "batch/tile.h"

typedef struct sd_output {
    const sd_plan *plan;
    sd_cell cell;
    sd_result_form form;
    char *cells;
    size_t width; /* the strings in b */
    bool condensed;
} sd_output;

/* Each writer's own state starts with this. */
typedef struct sd_writer {
    const sd_output *output;
    const sd_tile *tile;
    size_t first_column; /* the position of the tile's first string in a or b */
    char *results;       /* where those of the next block of rows go */
    double *divisors;    /* if the cells need them */
    /* Takes the results of SD_BLOCK_ROWS rows from `position` on; a last block may have fewer.
     * Returns how many cells it wrote. */
    size_t (*write)(struct sd_writer *writer, size_t position, const sd_row *rows, size_t count,
                    bool is_last);
} sd_writer;

/* For up to this many rows on end. `places`, if set, has the position in a of each of the tile's
 * strings. A writer lives in the arena. NULL: out of memory. */
sd_writer *sd_new_row_writer(sd_writer start, size_t rows, sd_arena *arena);
sd_writer *sd_new_run_writer(sd_writer start, const uint32_t *places, size_t rows, sd_arena *arena);

enum { SD_RUN_BYTES = 512 /* that wait for each slot; all stay in the second-level cache */ };

SD_INLINE size_t sd_result_pitch(const sd_writer *writer)
{
    return writer->tile->stride * sd_result_size(writer->output->form);
}

/* Of the cell for a[i] and b[j]. */
SD_INLINE char *sd_cell_address(const sd_output *output, size_t i, size_t j, size_t size)
{
    size_t position = output->condensed
                          ? (size_t)((uint64_t)i * (2 * output->width - i - 1) / 2) + j - i - 1
                          : i * output->width + j;
    return output->cells + position * size;
}

SD_INLINE void sd_set_divisors(const sd_writer *writer, size_t length, const int32_t *others,
                               size_t count)
{
    const sd_plan *plan = writer->output->plan;
    sd_divisor divisor = plan->options.method->divisor;
    double scale = plan->similarity_scale, *restrict divisors = writer->divisors;
    for (size_t i = 0; divisors && i < count; i++)
        divisors[i] = sd_scaled_divisor(divisor, scale, (double)length, others[i]);
}

/* With the divisors from `first` on. */
SD_INLINE void sd_make_cells(const sd_writer *writer, void *results, size_t first, size_t count,
                             void *cells)
{
    const sd_output *output = writer->output;
    sd_results_row row = {results, output->form.real, count,
                          writer->divisors ? writer->divisors + first : NULL};
    sd_current_tier()->make_cells(output->plan, &row, output->cell, cells);
}

/* In the order of the slots. */
SD_INLINE void sd_make_row_cells(const sd_writer *writer, const sd_row *row, void *results,
                                 void *cells)
{
    const sd_plan *plan = writer->output->plan;
    const sd_tile *tile = writer->tile;
    if (plan->options.method->divides_by_magnitude && writer->divisors)
        for (size_t slot = 0; slot < tile->count; slot++)
            writer->divisors[slot] =
                sd_pair_divisor(plan, row->symbols, tile->columns[tile->column_at[slot]]);
    else
        sd_set_divisors(writer, row->symbols.length, tile->lengths, tile->count);
    sd_make_cells(writer, results, 0, tile->count, cells);
}

#endif
