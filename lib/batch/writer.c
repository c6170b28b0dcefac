#include "batch/writer.h"

#include "kernels/lane_access.h"

enum { MOST_LISTED = 1 << 14, NOT_STEPS = -SD_STEPS_MISSING };

bool sd_start_writer(sd_writer *writer, size_t symbols, uint64_t cells, sd_arena *arena)
{
    if (writer->form.real || sd_needs_lengths(writer->plan, writer->cell))
        return true;
    size_t worthwhile = sd_floor_within((double)cells / 4, MOST_LISTED);
    size_t count =
        NOT_STEPS + sd_floor_within(sd_most_steps(writer->plan, symbols) + 1, worthwhile);
    size_t size = sd_cell_size(writer->cell);
    double *values = sd_take(arena, count, sizeof *values);
    char *list = sd_take(arena, count, size);
    if (!values || !list)
        return false;
    for (size_t i = 0; i < count; i++)
        values[i] = sd_steps_of_result((int32_t)i - NOT_STEPS);
    sd_bound_distances(writer->plan, values, count);
    sd_store_cells(writer->cell, values, count, list, 1);
    writer->list = list + NOT_STEPS * size;
    writer->listed = count - NOT_STEPS;
    return true;
}

/* The results are read in no order, so a processor cannot foresee those of the next row. */
SD_INLINE bool write_listed(const char *restrict list, const int32_t *restrict results,
                            const int32_t *next_row, const uint16_t *restrict slots, size_t count,
                            char *restrict out, size_t stride, int bits)
{
    enum { A_LINE = SD_CACHE_LINE / sizeof *results, BYTES_AHEAD = 16 * SD_CACHE_LINE };
    ptrdiff_t size = bits / 8;
    size_t i = 0;
    for (; stride == 1 && i + A_LINE <= count; i += A_LINE, out += A_LINE * size) {
        __builtin_prefetch(next_row + i);
        for (ptrdiff_t at = 0; at < A_LINE * size; at += SD_CACHE_LINE)
            __builtin_prefetch(out + BYTES_AHEAD + at, 1);
        SD_UNROLL
        for (size_t k = 0; k < A_LINE; k++)
            memcpy(out + k * size, list + results[slots[i + k]] * size, size);
    }
    for (; i < count; i++, out += stride * size)
        memcpy(out, list + results[slots[i]] * size, size);
    return true;
}

void sd_write_row(const sd_writer *writer, const sd_tile *tile, const sd_row *row,
                  const void *results, double *values, void *out, size_t stride)
{
    const sd_plan *plan = writer->plan;
    const uint16_t *slots = tile->slot_of + row->first_column;
    size_t count = tile->count - row->first_column, size = sd_cell_size(writer->cell);
    if (sd_most_steps(plan, row->symbols.length + tile->longest) < (double)writer->listed) {
        const int32_t *next = (const int32_t *)results + tile->stride;
        if (stride == 1)
            WITH_BITS(size * 8, write_listed, writer->list, results, next, slots, count, out, 1);
        else
            WITH_BITS(size * 8, write_listed, writer->list, results, next, slots, count, out,
                      stride);
        return;
    }
    if (size == sizeof(double) && stride == 1)
        values = out;
    if (writer->form.real) {
        SD_UNROLL_BY(8)
        for (size_t i = 0; i < count; i++)
            values[i] = ((const double *)results)[slots[i]];
    } else {
        for (size_t i = 0; i < count; i++)
            values[i] = sd_steps_of_result(((const int32_t *)results)[slots[i]]);
    }
    sd_finish_values(plan, writer->cell, values, count, &row->symbols, 0,
                     tile->columns + row->first_column);
    if (values != out)
        sd_store_cells(writer->cell, values, count, out, stride);
}
