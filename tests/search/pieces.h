/* Search by brute force: the distance of every piece of a text. */
#ifndef TESTS_PIECES_H
#define TESTS_PIECES_H

#include "../support/prose.h"

typedef struct pieces {
    size_t length;          /* of the text: in words under SD_IGNORE_ORDER, else in symbols */
    size_t pattern_length;  /* in symbols */
    const sd_span *origins; /* of each of those */
    double *distances;      /* at start * (length + 1) + end; infinity for what is no piece */
} pieces;

typedef struct places {
    sd_place *items;
    size_t count;
} places;

pieces measure_pieces(const sd_options *options, sd_str pattern, sd_str text, size_t window);

/* Within the options' bounds. An empty piece is given as 0 to 0. */
sd_place best_piece(const pieces *all, const sd_options *options);
places pieces_within_bounds(const pieces *all, const sd_options *options);

#endif
