/* The kinds of cell, and what the kernel that fills them takes. */
#ifndef SD_KERNELS_CELLS_H
#define SD_KERNELS_CELLS_H

#include "core/plan.h"

/* Results on their way into the caller's cells. */
typedef struct sd_results_row {
    void *results; /* as a kernel writes them; they are used up */
    bool real;
    size_t count;
    const double *divisors; /* of each pair's similarity; NULL stands for ones */
} sd_results_row;

SD_INLINE bool sd_cell_is_similarity(sd_cell cell)
{
    return cell == SD_SIMILARITY_DOUBLE || cell == SD_SIMILARITY_FLOAT;
}

SD_INLINE bool sd_cell_is_integer(sd_cell cell)
{
    return cell == SD_DISTANCE_INT32 || cell == SD_DISTANCE_UINT16 || cell == SD_DISTANCE_UINT8;
}

/* 0 for what is no kind of cell. */
SD_INLINE size_t sd_bytes_in_cell(sd_cell cell)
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

#endif
