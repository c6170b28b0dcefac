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
SD_INLINE double sd_bounded_distance(const sd_plan *plan, double steps)
{
    double distance = sd_steps_to_distance(plan, steps);
    return distance > plan->bound ? INFINITY : distance;
}

/* sd_bounded_distance, in place. */
void sd_bound_distances(const sd_plan *plan, double *steps, size_t count);

/* Stores values in cells that lie `stride` cells apart. */
void sd_store_cells(sd_cell cell, const double *values, size_t count, void *out, size_t stride);

#endif
