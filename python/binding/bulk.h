/* The library's calls on two arrays of strings. */
#ifndef BULK_H
#define BULK_H

#include "binding.h"

typedef enum layout { PAIRWISE, MATRIX, CONDENSED, BEST_MATCH, ANY_MATCH } layout;

typedef struct string_array {
    const sd_str *items;
    size_t count;
} string_array;

static inline string_array array_of(const strings *all)
{
    return (string_array){all->items, all->count};
}

size_t cells_of(layout shape, size_t na, size_t nb);

sd_status run_bulk(layout shape, const sd_options *options, string_array a, string_array b,
                   sd_cell cell, void *out);

#endif
