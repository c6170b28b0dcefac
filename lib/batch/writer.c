#include "batch/writer.h"

#include "kernels/lane_access.h"

SD_INLINE size_t result_pitch(const sd_stage *stage)
{
    return stage->tile->stride * sd_result_size(stage->writer->form);
}

bool sd_start_stage(sd_stage *stage, size_t rows, sd_arena *arena)
{
    const sd_writer *writer = stage->writer;
    bool turned = !writer->form.row_is_a;
    size_t cell_size = sd_bytes_in_cell(writer->cell), result_size = sd_result_size(writer->form);
    stage->holds_results = turned && result_size <= cell_size && rows >= SD_BLOCK_ROWS;
    stage->size = stage->holds_results ? result_size : cell_size;
    /* Rows that are a power of two apart would crowd into the same cache sets. */
    stage->pitch =
        stage->holds_results
            ? result_pitch(stage)
            : (sd_divide_up(stage->tile->count * cell_size, SD_CACHE_LINE) | 1) * SD_CACHE_LINE;
    size_t run = sd_divide_up(rows * stage->size, SD_TURNED_DEPTH) * SD_TURNED_DEPTH;
    stage->most_rows = turned ? sd_min(run, SD_STAGED_BYTES) / stage->size : 1;
    stage->results = stage->staged =
        sd_take_aligned(arena, stage->most_rows, stage->pitch, SD_VECTOR_ALIGNMENT);
    if (!stage->holds_results)
        stage->results = sd_take_aligned(arena, sd_min(rows, SD_BLOCK_ROWS), result_pitch(stage),
                                         SD_VECTOR_ALIGNMENT);
    if (turned)
        stage->runs = sd_take_aligned(arena, SD_TURNED_BYTES / stage->size, SD_STAGED_BYTES,
                                      SD_VECTOR_ALIGNMENT);
    if (stage->holds_results)
        stage->row_lengths = sd_take(arena, stage->most_rows, sizeof *stage->row_lengths);
    if (sd_needs_divisors(writer->plan, writer->cell))
        stage->divisors =
            sd_take(arena, stage->holds_results ? stage->most_rows : stage->tile->count,
                    sizeof *stage->divisors);
    return !arena->failed;
}

static void set_divisors(const sd_stage *stage, int32_t length, const int32_t *others, size_t count)
{
    sd_divisor divisor = stage->writer->plan->options.method->divisor;
    double scale = stage->writer->plan->similarity_scale, *restrict divisors = stage->divisors;
    for (size_t i = 0; divisors && i < count; i++)
        divisors[i] = sd_scaled_divisor(divisor, scale, length, others[i]);
}

/* `first` is that of the divisors. */
static void make_cells(const sd_stage *stage, void *results, size_t first, size_t count,
                       void *cells)
{
    const sd_writer *writer = stage->writer;
    sd_results_row row = {results, writer->form.real, count,
                          stage->divisors ? stage->divisors + first : NULL};
    sd_current_tier()->make_cells(writer->plan, &row, writer->cell, cells);
}

/* Of the cell for a[i] and b[j]. */
SD_INLINE char *address_of(const sd_writer *writer, size_t i, size_t j, size_t size)
{
    size_t position = writer->condensed
                          ? (size_t)((uint64_t)i * (2 * writer->width - i - 1) / 2) + j - i - 1
                          : i * writer->width + j;
    return writer->cells + position * size;
}

/* Meanwhile it fetches the next row's results. */
SD_INLINE bool put_in_order(const char *next, size_t result_size, const char *restrict cells, const uint16_t *restrict slots,
                            size_t count, char *restrict out, int bits)
{
    enum { AT_ONCE = 16, BYTES_AHEAD = 16 * SD_CACHE_LINE };
    size_t size = (size_t)bits / 8, i = 0;
    for (; i + AT_ONCE <= count; i += AT_ONCE) {
        for (size_t at = 0; at < AT_ONCE * size; at += SD_CACHE_LINE)
            __builtin_prefetch(out + i * size + BYTES_AHEAD + at, 1);
        __builtin_prefetch(next + i * result_size);
        __builtin_prefetch(next + (i + AT_ONCE / 2) * result_size);
        SD_UNROLL
        for (size_t k = 0; k < AT_ONCE; k++)
            memcpy(out + (i + k) * size, cells + slots[i + k] * size, size);
    }
    for (; i < count; i++)
        memcpy(out + i * size, cells + slots[i] * size, size);
    return true;
}

typedef struct run {
    char *cells;
    size_t skipped, count; /* of the staged rows */
} run;

/* The staged rows end at the position `end`. */
SD_INLINE run run_of(const sd_stage *stage, size_t slot, size_t end, size_t cell_size)
{
    size_t column = stage->tile->column_at[slot], first = end - stage->rows;
    size_t i = stage->places ? stage->places[column] : stage->first_column + column;
    size_t j = stage->writer->condensed ? sd_max(first, i + 1) : first;
    return j < end ? (run){address_of(stage->writer, i, j, cell_size), j - first, end - j}
                   : (run){stage->writer->cells, 0, 0};
}

static size_t write_runs(sd_stage *stage, size_t end)
{
    enum { SLOTS_AHEAD = 4 };
    const sd_tile *tile = stage->tile;
    size_t cell_size = sd_bytes_in_cell(stage->writer->cell), size = stage->size, written = 0;
    size_t side = SD_TURNED_BYTES / size;
    for (size_t slot = 0; slot < tile->count; slot++) {
        size_t nth = slot & (side - 1);
        if (nth == 0)
            sd_current_tier()->transpose(stage->staged + slot * size, stage->pitch, stage->rows,
                                         size, stage->runs, SD_STAGED_BYTES);
        run later = run_of(stage, sd_min(slot + SLOTS_AHEAD, tile->count - 1), end, cell_size);
        for (size_t at = 0; at < later.count * cell_size; at += SD_CACHE_LINE)
            __builtin_prefetch(later.cells + at, 1);
        run own = run_of(stage, slot, end, cell_size);
        char *turned = stage->runs + nth * SD_STAGED_BYTES + own.skipped * size;
        if (stage->holds_results) {
            if (slot == 0 || tile->lengths[slot] != tile->lengths[slot - 1])
                set_divisors(stage, tile->lengths[slot], stage->row_lengths, stage->rows);
            make_cells(stage, turned, own.skipped, own.count, own.cells);
        } else {
            memcpy(own.cells, turned, own.count * size);
        }
        written += own.count;
    }
    stage->rows = 0;
    return written;
}

static size_t write_row(const sd_stage *stage, size_t position, size_t first_column, const char *cells, const char *next_results)
{
    size_t count = stage->tile->count - first_column;
    WITH_BITS(stage->size * 8, put_in_order, next_results, sd_result_size(stage->writer->form), cells, stage->tile->slot_of + first_column,
              count,
              address_of(stage->writer, position, stage->first_column + first_column, stage->size));
    return count;
}

size_t sd_write_block(sd_stage *stage, size_t position, const sd_row *rows, size_t count,
                      bool is_last)
{
    const sd_tile *tile = stage->tile;
    size_t written = 0;
    for (size_t r = 0; r < count; r++) {
        char *results = stage->results + r * result_pitch(stage), *cells = stage->staged + stage->rows * stage->pitch;
        if (stage->writer->form.row_is_a && stage->writer->form.real && stage->size == sizeof(double))
            cells = results;
        int32_t length = (int32_t)rows[r].symbols.length;
        if (stage->holds_results) {
            stage->row_lengths[stage->rows] = length;
        } else {
            set_divisors(stage, length, tile->lengths, tile->count);
            make_cells(stage, results, 0, tile->count, cells);
        }
        if (stage->writer->form.row_is_a)
            written += write_row(stage, position + r, rows[r].first_column, cells, results + result_pitch(stage));
        else
            stage->rows++;
    }
    if (stage->rows == stage->most_rows || (stage->rows > 0 && is_last))
        written += write_runs(stage, position + count);
    if (stage->holds_results)
        stage->results = stage->staged + stage->rows * stage->pitch;
    return written;
}
