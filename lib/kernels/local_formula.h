/* The distance of smith_waterman, for the kernel and for one pair. */
#ifndef SD_KERNELS_LOCAL_FORMULA_H
#define SD_KERNELS_LOCAL_FORMULA_H

#include "core/compiler.h"

/* From the best score, and the two lengths. */
SD_INLINE double sd_local_distance(int32_t score, int32_t a, int32_t b)
{
    int32_t shorter = a < b ? a : b;
    return shorter == 0 ? a != b : (double)(shorter - score) / shorter;
}

#endif
