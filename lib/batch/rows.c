/* Writes rows of a, whose cells it puts back in the order of the columns one by one. */
#include "batch/writer.h"
#include "kernels/lane_access.h"

enum { MOST_LISTED = 1 << 14, CELLS_A_LISTED = 16, NOT_STEPS = -SD_STEPS_MISSING };

typedef struct row_writer {
    sd_writer base;
    char *cells; /* of one row, by slot */
    /* Finished cells for the results from SD_STEPS_MISSING up to `listed`, which spare that pass.
     */
    const char *list;
    size_t listed;
} row_writer;

/* With a list, `from` has the results, and else the cells. They are read in no order, so a
 * processor cannot foresee the `next` row's results. */
SD_INLINE bool put_in_order(const char *restrict list, const void *restrict from, const char *next,
                            const uint16_t *restrict slots, size_t count, char *restrict out,
                            bool is_listed, int bits)
{
    enum { AT_ONCE = 16, BYTES_AHEAD = 16 * SD_CACHE_LINE };
    ptrdiff_t size = bits / 8;
    const char *cells = is_listed ? list : from;
    const int32_t *results = from;
    size_t i = 0;
    for (; i + AT_ONCE <= count; i += AT_ONCE, out += AT_ONCE * size) {
        if (is_listed)
            __builtin_prefetch(next + i * sizeof *results);
        for (ptrdiff_t at = 0; at < AT_ONCE * size; at += SD_CACHE_LINE)
            __builtin_prefetch(out + BYTES_AHEAD + at, 1);
        SD_UNROLL
        for (size_t k = 0; k < AT_ONCE; k++)
            memcpy(out + k * size,
                   cells + (is_listed ? results[slots[i + k]] : slots[i + k]) * size, size);
    }
    for (; i < count; i++, out += size)
        memcpy(out, cells + (is_listed ? results[slots[i]] : slots[i]) * size, size);
    return true;
}

static size_t write_row(const row_writer *w, size_t position, const sd_row *row, char *results)
{
    const sd_output *output = w->base.output;
    const sd_tile *tile = w->base.tile;
    const uint16_t *slots = tile->slot_of + row->first_column;
    size_t size = sd_bytes_in_cell(output->cell), count = tile->count - row->first_column;
    char *out = sd_cell_address(output, position, w->base.first_column + row->first_column, size);
    if (sd_most_steps(output->plan, row->symbols.length + tile->longest) < (double)w->listed) {
        WITH_BITS(size * 8, put_in_order, w->list, results, results + sd_result_pitch(&w->base),
                  slots, count, out, true);
        return count;
    }
    char *cells = output->form.real && size == sizeof(double) ? results : w->cells;
    sd_make_row_cells(&w->base, row, results, cells);
    WITH_BITS(size * 8, put_in_order, NULL, cells, NULL, slots, count, out, false);
    return count;
}

static size_t write_rows(sd_writer *writer, size_t position, const sd_row *rows, size_t count,
                         bool is_last)
{
    (void)is_last;
    size_t written = 0;
    for (size_t r = 0; r < count; r++)
        written += write_row((row_writer *)writer, position + r, &rows[r],
                             writer->results + r * sd_result_pitch(writer));
    return written;
}

static void make_list(row_writer *w, size_t listed, sd_arena *arena)
{
    size_t size = sd_bytes_in_cell(w->base.output->cell), count = NOT_STEPS + listed;
    int32_t *results = sd_take(arena, count, sizeof *results);
    char *list = sd_take(arena, count, size);
    if (!results || !list)
        return;
    for (size_t i = 0; i < count; i++)
        results[i] = (int32_t)i - NOT_STEPS;
    sd_make_cells(&w->base, results, 0, count, list);
    w->list = list + NOT_STEPS * size;
    w->listed = listed;
}

sd_writer *sd_new_row_writer(sd_writer start, size_t rows, sd_arena *arena)
{
    const sd_output *output = start.output;
    size_t columns = start.tile->count;
    row_writer *w = sd_take(arena, 1, sizeof *w);
    if (!w)
        return NULL;
    *w = (row_writer){start, .cells = sd_take(arena, columns, sd_bytes_in_cell(output->cell))};
    w->base.write = write_rows;
    w->base.results = sd_take_aligned(arena, sd_min(rows, SD_BLOCK_ROWS), sd_result_pitch(&start),
                                      SD_VECTOR_ALIGNMENT);
    if (sd_needs_divisors(output->plan, output->cell))
        w->base.divisors = sd_take(arena, columns, sizeof *w->base.divisors);
    else if (!output->form.real && rows >= SD_BLOCK_ROWS)
        make_list(w, sd_min(sd_min(rows, MOST_LISTED) * columns / CELLS_A_LISTED, MOST_LISTED),
                  arena);
    return arena->failed ? NULL : &w->base;
}
