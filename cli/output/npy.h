/* NumPy's .npy format, version 1.0: a header, then the cells as they lie in memory. */
#ifndef CLI_NPY_H
#define CLI_NPY_H

#include <stringdist.h>

#include "output/sink.h"

/* In the order of sd_cell's distances, and ended by NULL. */
extern const char *const npy_type_names[];

void npy_write_header(struct sink *sink, sd_cell cell, size_t rows, size_t columns);

#endif
