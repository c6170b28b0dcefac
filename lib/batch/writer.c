#include "batch/writer.h"

#include "kernels/lane_access.h"

bool sd_start_stage(sd_stage *stage, size_t rows, sd_arena *arena)
{
    const sd_writer *writer = stage->writer;
    size_t size = sd_bytes_in_cell(writer->cell), count = stage->tile->count;
    /* Rows that are a power of two apart would crowd into the same cache sets. */
    stage->pitch = (sd_divide_up(count * size, SD_CACHE_LINE) | 1) * SD_CACHE_LINE;
    size_t run =
        sd_min(sd_divide_up(rows * size, SD_TURNED_DEPTH) * SD_TURNED_DEPTH, SD_STAGED_BYTES);
    stage->most_rows = stage->places ? run / size : 1;
    stage->cells = sd_take_aligned(arena, stage->most_rows, stage->pitch, SD_VECTOR_ALIGNMENT);
    if (stage->places)
        stage->runs = sd_take_aligned(arena, SD_TURNED_BYTES, SD_STAGED_BYTES, SD_VECTOR_ALIGNMENT);
    if (sd_needs_divisors(writer->plan, writer->cell))
        stage->divisors = sd_take(arena, count, sizeof *stage->divisors);
    return !arena->failed;
}

/* Of the cell for a[i] and b[j]. */
SD_INLINE char *address_of(const sd_writer *writer, size_t i, size_t j, size_t size)
{
    size_t position = writer->condensed
                          ? (size_t)((uint64_t)i * (2 * writer->width - i - 1) / 2) + j - i - 1
                          : i * writer->width + j;
    return writer->cells + position * size;
}

SD_INLINE bool put_in_order(const char *restrict cells, const uint16_t *restrict slots,
                            size_t count, char *restrict out, int bits)
{
    enum { AT_ONCE = 16, BYTES_AHEAD = 16 * SD_CACHE_LINE };
    size_t size = (size_t)bits / 8, i = 0;
    for (; i + AT_ONCE <= count; i += AT_ONCE) {
        for (size_t at = 0; at < AT_ONCE * size; at += SD_CACHE_LINE)
            __builtin_prefetch(out + i * size + BYTES_AHEAD + at, 1);
        SD_UNROLL
        for (size_t k = 0; k < AT_ONCE; k++)
            memcpy(out + (i + k) * size, cells + slots[i + k] * size, size);
    }
    for (; i < count; i++)
        memcpy(out + i * size, cells + slots[i] * size, size);
    return true;
}

/* The cells that a slot has among the staged rows, which end at `end`. */
typedef struct run {
    char *out;
    size_t skipped, bytes;
} run;

SD_INLINE run run_of(const sd_stage *stage, size_t slot, size_t end, size_t size)
{
    size_t i = stage->places[stage->tile->column_at[slot]], first = end - stage->rows;
    size_t j = stage->writer->condensed ? sd_min(sd_max(first, i + 1), end) : first;
    if (j == end)
        return (run){stage->writer->cells, 0, 0};
    return (run){address_of(stage->writer, i, j, size), (j - first) * size, (end - j) * size};
}

static size_t write_runs(sd_stage *stage, size_t end)
{
    enum { SLOTS_AHEAD = 4 };
    size_t size = sd_bytes_in_cell(stage->writer->cell), count = stage->tile->count;
    size_t side = SD_TURNED_BYTES / size, bytes = 0;
    const sd_tier *tier = sd_current_tier();
    for (size_t first = 0; first < count; first += side) {
        tier->transpose(stage->cells + first * size, stage->pitch, stage->rows, size, stage->runs,
                        SD_STAGED_BYTES);
        for (size_t slot = first; slot < sd_min(first + side, count); slot++) {
            run later = run_of(stage, sd_min(slot + SLOTS_AHEAD, count - 1), end, size);
            for (size_t at = 0; at < later.bytes; at += SD_CACHE_LINE)
                __builtin_prefetch(later.out + at, 1);
            run own = run_of(stage, slot, end, size);
            memcpy(own.out, stage->runs + (slot - first) * SD_STAGED_BYTES + own.skipped,
                   own.bytes);
            bytes += own.bytes;
        }
    }
    stage->rows = 0;
    return bytes / size;
}

static void set_divisors(const sd_stage *stage, size_t length)
{
    sd_divisor divisor = stage->writer->plan->options.method->divisor;
    double scale = stage->writer->plan->similarity_scale, *restrict divisors = stage->divisors;
    const int32_t *lengths = stage->tile->lengths;
    for (size_t slot = 0, count = stage->tile->count; slot < count; slot++)
        divisors[slot] = sd_scaled_divisor(divisor, scale, (double)length, lengths[slot]);
}

size_t sd_write_row(sd_stage *stage, size_t position, const sd_row *row, void *results,
                    bool is_last)
{
    const sd_writer *writer = stage->writer;
    const sd_tile *tile = stage->tile;
    if (stage->divisors)
        set_divisors(stage, row->symbols.length);
    sd_current_tier()->make_cells(
        writer->plan, &(sd_results_row){results, writer->form.real, tile->count, stage->divisors},
        writer->cell, stage->cells + stage->rows * stage->pitch);
    if (stage->places)
        return ++stage->rows == stage->most_rows || is_last ? write_runs(stage, position + 1) : 0;
    size_t size = sd_bytes_in_cell(writer->cell), count = tile->count - row->first_column;
    WITH_BITS(size * 8, put_in_order, stage->cells, tile->slot_of + row->first_column, count,
              address_of(writer, position, stage->first_column + row->first_column, size));
    return count;
}
