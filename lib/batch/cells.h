/* From steps to the cells that the caller asked for. */
#ifndef SD_BATCH_CELLS_H
#define SD_BATCH_CELLS_H

#include "metrics/method.h"

/* Checks that the plan's results can be held in such cells. */
sd_status sd_check_cell(const sd_plan *plan, sd_cell cell);

/* Checks that this many cells can exist, and that there is somewhere to put them. */
sd_status sd_check_output(uint64_t cells, size_t cell_size, const void *out);

SD_INLINE bool sd_cell_is_similarity(sd_cell cell)
{
    return cell == SD_SIMILARITY_DOUBLE || cell == SD_SIMILARITY_FLOAT;
}

/* Infinity if it is above the plan's bound. */
SD_INLINE double sd_bounded(const sd_plan *plan, double distance)
{
    return distance > plan->bound ? INFINITY : distance;
}

/* Whether a cell's value depends on the lengths of its strings, and not only on their steps. */
SD_INLINE bool sd_needs_lengths(const sd_plan *plan, sd_cell cell)
{
    return plan->options.normalized || sd_cell_is_similarity(cell);
}

/* From steps to the values of cells that need no lengths, in place. */
void sd_bound_distances(const sd_plan *plan, double *steps, size_t count);

/* The same for any cell, of the strings a[i * a_stride] and b[i]. */
void sd_finish_values(const sd_plan *plan, sd_cell cell, double *steps, size_t count,
                      const sd_symbols *a, size_t a_stride, const sd_symbols *b);

/* Stores values in cells that lie `stride` cells apart. */
void sd_store_cells(sd_cell cell, const double *values, size_t count, void *out, size_t stride);

#endif
