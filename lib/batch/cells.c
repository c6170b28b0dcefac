#include "batch/cells.h"

#include <inttypes.h>

#include "core/status.h"

size_t sd_cell_size(sd_cell cell)
{
    return sd_bytes_in_cell(cell);
}

sd_status sd_check_cell(const sd_plan *plan, sd_cell cell)
{
    if (sd_cell_size(cell) == 0)
        return sd_fail(SD_ERROR_ARGUMENT, "%d is no kind of cell: use a value of sd_cell",
                       (int)cell);
    if (sd_cell_is_integer(cell) && !sd_whole_distances(plan))
        return sd_fail(SD_ERROR_ARGUMENT,
                       "with these options '%s' can give a fraction, which an integer cell cannot "
                       "hold: use float or double cells",
                       plan->options.method->name);
    return SD_OK;
}

sd_status sd_check_output(uint64_t cells, size_t cell_size, const void *out)
{
    uint64_t most = cell_size > 0 ? PTRDIFF_MAX / cell_size : SD_MAX_CELLS;
    most = most < SD_MAX_CELLS ? most : SD_MAX_CELLS;
    if (cells > most)
        return sd_fail(SD_ERROR_LIMIT,
                       "the matrix has %" PRIu64 " cells, but the limit is %" PRIu64 ": split it",
                       cells, most);
    return cells > 0 && !out ? sd_fail_null("out") : SD_OK;
}
