#include "batch/cells.h"

#include <inttypes.h>

#include "core/status.h"

size_t sd_cell_size(sd_cell cell)
{
    switch (cell) {
    case SD_DISTANCE_DOUBLE:
    case SD_SIMILARITY_DOUBLE:
        return sizeof(double);
    case SD_DISTANCE_FLOAT:
    case SD_SIMILARITY_FLOAT:
        return sizeof(float);
    case SD_DISTANCE_INT32:
        return sizeof(int32_t);
    case SD_DISTANCE_UINT16:
        return sizeof(uint16_t);
    case SD_DISTANCE_UINT8:
        return sizeof(uint8_t);
    }
    return 0;
}

sd_status sd_check_cell(const sd_plan *plan, sd_cell cell)
{
    if (sd_cell_size(cell) == 0)
        return sd_fail(SD_ERROR_ARGUMENT, "%d is no kind of cell: use a value of sd_cell",
                       (int)cell);
    bool integer =
        cell == SD_DISTANCE_INT32 || cell == SD_DISTANCE_UINT16 || cell == SD_DISTANCE_UINT8;
    if (integer && !sd_whole_distances(plan))
        return sd_fail(SD_ERROR_ARGUMENT,
                       "with these options '%s' can give a fraction, which an integer cell cannot "
                       "hold: use float or double cells",
                       plan->options.method->name);
    return SD_OK;
}

sd_status sd_check_output(uint64_t cells, size_t cell_size, const void *out)
{
    uint64_t most = PTRDIFF_MAX / cell_size;
    most = most < SD_MAX_CELLS ? most : SD_MAX_CELLS;
    if (cells > most)
        return sd_fail(SD_ERROR_LIMIT,
                       "the matrix has %" PRIu64 " cells, but the limit is %" PRIu64 ": split it",
                       cells, most);
    return cells > 0 && !out ? sd_fail_null("out") : SD_OK;
}

void sd_bound_distances(const sd_plan *plan, double *steps, size_t count)
{
    if (plan->numerator == plan->denominator && plan->bound == INFINITY)
        return;
    const sd_plan copy = *plan; /* which the stores cannot alias */
    for (size_t i = 0; i < count; i++)
        steps[i] = sd_bounded(&copy, sd_steps_to_distance(&copy, steps[i]));
}

/* `normalized` is the plan's, as a constant. */
SD_INLINE void use_lengths(const sd_plan *plan, bool similarity, double *values, size_t count,
                           const sd_symbols *a, size_t a_stride, const sd_symbols *b,
                           bool normalized)
{
    sd_plan copy = *plan; /* which the stores cannot alias */
    copy.options.normalized = normalized;
    for (size_t i = 0; i < count; i++) {
        size_t in_a = a[i * a_stride].length, in_b = b[i].length;
        double distance = normalized
                              ? sd_bounded(&copy, sd_distance_of(&copy, values[i], in_a, in_b))
                              : values[i];
        values[i] = similarity ? sd_similarity_of(&copy, distance, in_a, in_b) : distance;
    }
}

void sd_finish_values(const sd_plan *plan, sd_cell cell, double *steps, size_t count,
                      const sd_symbols *a, size_t a_stride, const sd_symbols *b)
{
    if (plan->options.normalized) {
        use_lengths(plan, sd_cell_is_similarity(cell), steps, count, a, a_stride, b, true);
        return;
    }
    sd_bound_distances(plan, steps, count);
    if (sd_cell_is_similarity(cell))
        use_lengths(plan, true, steps, count, a, a_stride, b, false);
}

/* NaN fails the comparison, and so gives the largest value too. */
SD_INLINE int32_t saturated(double value, int32_t largest)
{
    return (int32_t)(value < largest ? value : largest);
}

SD_INLINE void store(sd_cell cell, const double *restrict values, size_t count, void *restrict out,
                     size_t stride)
{
    switch (cell) {
    case SD_DISTANCE_DOUBLE:
    case SD_SIMILARITY_DOUBLE:
        for (size_t i = 0; i < count; i++)
            ((double *)out)[i * stride] = values[i];
        break;
    case SD_DISTANCE_FLOAT:
    case SD_SIMILARITY_FLOAT:
        for (size_t i = 0; i < count; i++)
            ((float *)out)[i * stride] = (float)values[i];
        break;
    case SD_DISTANCE_INT32:
        for (size_t i = 0; i < count; i++)
            ((int32_t *)out)[i * stride] = saturated(values[i], INT32_MAX);
        break;
    case SD_DISTANCE_UINT16:
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)out)[i * stride] = (uint16_t)saturated(values[i], UINT16_MAX);
        break;
    case SD_DISTANCE_UINT8:
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)out)[i * stride] = (uint8_t)saturated(values[i], UINT8_MAX);
        break;
    }
}

void sd_store_cells(sd_cell cell, const double *values, size_t count, void *out, size_t stride)
{
    if (stride == 1)
        store(cell, values, count, out, 1);
    else
        store(cell, values, count, out, stride);
}
