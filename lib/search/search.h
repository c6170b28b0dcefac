/* The search for one pattern in one text. It first finds the least distance for each start, and
 * then takes the starts from best to worst.
 *
 * Calls go from find.c to places.c, to any_length.c or windows.c, and to starts.c. */
#ifndef SD_SEARCH_SEARCH_H
#define SD_SEARCH_SEARCH_H

#include "metrics/method.h"
#include "text/pieces.h"

/* A pattern or a text. pieces.text.data == NULL is a missing one. */
typedef struct sd_passage {
    sd_pieces pieces;
    sd_symbols symbols; /* of a text, only where pieces have any length */
} sd_passage;

/* In symbols. */
typedef struct sd_candidate {
    uint32_t start, end;
    double distance;
} sd_candidate;

static inline __attribute__((unused)) bool sd_is_worse(const void *first, const void *second)
{
    const sd_candidate *x = first, *y = second;
    if (fabs(x->distance - y->distance) > SD_TOLERANCE)
        return x->distance > y->distance;
    return x->start > y->start;
}

typedef struct sd_search {
    sd_pair pair; /* the pattern, and the text */
    const sd_pieces *pattern, *text;
    bool any_length;
    size_t window;
    double bound;   /* a distance, with its tolerance */
    double divisor; /* of the distances that the caller gets; NaN unless they are normalized */
    bool best_only;
    sd_candidate best;    /* if best_only */
    sd_buffer candidates; /* otherwise */
    size_t count;
} sd_search;

/* Notes a start whose distance is within search->bound, and may lower that. */
void sd_note_start(sd_search *search, sd_candidate candidate);

/* Each notes every start that has a piece within the bound. */
void sd_sweep_starts(sd_search *search);
sd_status sd_slide_window(sd_search *search);

/* The best piece from a start, and the longest among ties; its distance is infinity if none is
 * within `bound`. With `taken`, which has a flag for each symbol of the text, the piece is not
 * empty and has no such symbol. */
sd_candidate sd_best_piece(const sd_search *search, size_t start, double bound, const bool *taken);

/* These two do the whole search. Neither string is missing. */
sd_status sd_best_place(sd_search *search, sd_place *out);
sd_status sd_all_places(sd_search *search, sd_place_fn receive, void *user);

#endif
