#include "batch/writer.h"

#include "kernels/lane_access.h"

enum { MOST_LISTED = 1 << 14, NOT_STEPS = -SD_STEPS_MISSING };

bool sd_start_writer(sd_writer *writer, size_t symbols, uint64_t cells, sd_arena *arena)
{
    if (writer->form.real || sd_cell_is_similarity(writer->cell))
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

SD_INLINE bool write_listed(const char *restrict list, const int32_t *restrict results,
                            const uint16_t *restrict slots, size_t count, char *restrict out,
                            size_t stride, int bits)
{
    ptrdiff_t size = bits / 8;
    SD_UNROLL_BY(8)
    for (size_t i = 0; i < count; i++, out += stride * size)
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
        if (stride == 1)
            WITH_BITS(size * 8, write_listed, writer->list, results, slots, count, out, 1);
        else
            WITH_BITS(size * 8, write_listed, writer->list, results, slots, count, out, stride);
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
    sd_bound_distances(plan, values, count);
    if (sd_cell_is_similarity(writer->cell)) {
        const sd_plan copy = *plan; /* which the stores cannot alias */
        const sd_symbols *columns = tile->columns + row->first_column;
        for (size_t i = 0, length = row->symbols.length; i < count; i++)
            values[i] = sd_similarity_of(&copy, values[i], length, columns[i].length);
    }
    if (values != out)
        sd_store_cells(writer->cell, values, count, out, stride);
}
