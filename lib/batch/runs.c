/* Writes rows of b. They wait on a *stage* until they are enough to transpose, as cells or as
 * results, whichever are smaller. Each slot then has a *run* of neighbouring cells. */
#include "batch/writer.h"

_Static_assert(SD_RUN_BYTES / sizeof(double) % SD_BLOCK_ROWS == 0, "whole blocks fill the stage");

typedef struct run_writer {
    sd_writer base;
    const uint32_t *places;
    bool stages_results;
    char *stage, *turned;
    size_t size, pitch; /* in bytes: of what is staged, and from one row to the next */
    size_t rows, most_rows;
    int32_t *row_lengths;
} run_writer;

typedef struct run {
    char *cells;
    size_t skipped, count; /* of the staged rows */
} run;

/* The staged rows end at the position `end`. */
SD_INLINE run run_of(const run_writer *w, size_t slot, size_t end, size_t cell_size)
{
    const sd_output *output = w->base.output;
    size_t column = w->base.tile->column_at[slot], first = end - w->rows;
    size_t i = w->places ? w->places[column] : w->base.first_column + column;
    size_t j = output->condensed ? sd_max(first, i + 1) : first;
    return j < end ? (run){sd_cell_address(output, i, j, cell_size), j - first, end - j}
                   : (run){output->cells, 0, 0};
}

static size_t empty_stage(run_writer *w, size_t end)
{
    enum { SLOTS_AHEAD = 4 };
    const sd_tile *tile = w->base.tile;
    size_t cell_size = sd_bytes_in_cell(w->base.output->cell), side = SD_TURNED_BYTES / w->size,
           written = 0;
    for (size_t slot = 0; slot < tile->count; slot++) {
        size_t nth = slot & (side - 1);
        if (nth == 0)
            sd_current_tier()->transpose(w->stage + slot * w->size, w->pitch, w->rows, w->size,
                                         w->turned, SD_RUN_BYTES);
        run later = run_of(w, sd_min(slot + SLOTS_AHEAD, tile->count - 1), end, cell_size);
        for (size_t at = 0; at < later.count * cell_size; at += SD_CACHE_LINE)
            __builtin_prefetch(later.cells + at, 1);
        run own = run_of(w, slot, end, cell_size);
        char *turned = w->turned + nth * SD_RUN_BYTES + own.skipped * w->size;
        if (w->stages_results) {
            if (slot == 0 || tile->lengths[slot] != tile->lengths[slot - 1])
                sd_set_divisors(&w->base, (size_t)tile->lengths[slot], w->row_lengths, w->rows);
            sd_make_cells(&w->base, turned, own.skipped, own.count, own.cells);
        } else {
            memcpy(own.cells, turned, own.count * cell_size);
        }
        written += own.count;
    }
    w->rows = 0;
    return written;
}

static size_t write_runs(sd_writer *writer, size_t position, const sd_row *rows, size_t count,
                         bool is_last)
{
    run_writer *w = (run_writer *)writer;
    for (size_t r = 0; r < count; r++, w->rows++) {
        if (w->stages_results)
            w->row_lengths[w->rows] = (int32_t)rows[r].symbols.length;
        else
            sd_make_row_cells(writer, &rows[r], writer->results + r * sd_result_pitch(writer),
                              w->stage + w->rows * w->pitch);
    }
    size_t written = w->rows == w->most_rows || is_last ? empty_stage(w, position + count) : 0;
    if (w->stages_results)
        writer->results = w->stage + w->rows * w->pitch;
    return written;
}

sd_writer *sd_new_run_writer(sd_writer start, const uint32_t *places, size_t rows, sd_arena *arena)
{
    const sd_output *output = start.output;
    size_t cell_size = sd_bytes_in_cell(output->cell), result_size = sd_result_size(output->form);
    size_t columns = start.tile->count, result_pitch = sd_result_pitch(&start);
    run_writer *w = sd_take(arena, 1, sizeof *w);
    if (!w)
        return NULL;
    *w = (run_writer){start, places,
                      .stages_results = result_size <= cell_size && rows >= SD_BLOCK_ROWS};
    w->base.write = write_runs;
    w->size = w->stages_results ? result_size : cell_size;
    /* Rows that are a power of two apart would crowd into the same cache sets. */
    w->pitch = w->stages_results
                   ? result_pitch
                   : (sd_divide_up(columns * cell_size, SD_CACHE_LINE) | 1) * SD_CACHE_LINE;
    size_t depth = SD_TURNED_DEPTH / w->size;
    w->most_rows = sd_min(sd_divide_up(rows, depth) * depth, SD_RUN_BYTES / w->size);
    w->base.results = w->stage =
        sd_take_aligned(arena, w->most_rows, w->pitch, SD_VECTOR_ALIGNMENT);
    w->turned =
        sd_take_aligned(arena, SD_TURNED_BYTES / w->size, SD_RUN_BYTES, SD_VECTOR_ALIGNMENT);
    if (w->stages_results)
        w->row_lengths = sd_take(arena, w->most_rows, sizeof *w->row_lengths);
    else
        w->base.results =
            sd_take_aligned(arena, sd_min(rows, SD_BLOCK_ROWS), result_pitch, SD_VECTOR_ALIGNMENT);
    if (sd_needs_divisors(output->plan, output->cell))
        w->base.divisors =
            sd_take(arena, w->stages_results ? w->most_rows : columns, sizeof *w->base.divisors);
    return arena->failed ? NULL : &w->base;
}
