/* The cells that the caller asked for. kernels/cells.c fills them. */
#ifndef SD_BATCH_CELLS_H
#define SD_BATCH_CELLS_H

#include "kernels/kernel.h"
#include "metrics/method.h"

/* Checks that the plan's results can be held in such cells. */
sd_status sd_check_cell(const sd_plan *plan, sd_cell cell);

/* Checks that this many cells can exist, and that there is somewhere to put them. Cells that
 * are never all in memory have the size 0. */
sd_status sd_check_output(uint64_t cells, size_t cell_size, const void *out);

/* Whether sd_results_row needs its divisors. */
SD_INLINE bool sd_needs_divisors(const sd_plan *plan, sd_cell cell)
{
    return (plan->options.normalized || sd_cell_is_similarity(cell)) &&
           (plan->options.method->divisor != SD_DIVIDE_BY_ONE || plan->similarity_scale != 1);
}

#endif
