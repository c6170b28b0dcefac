/* The search for one pattern in one text. It first finds the least distance for each start, and
 * then takes the starts from best to worst.
 *
 * Calls go from find.c to texts.c, which runs screen.c; then to stretches.c, to places.c, to
 * any_length.c, rolling.c or windows.c, and to starts.c. */
#ifndef SD_SEARCH_SEARCH_H
#define SD_SEARCH_SEARCH_H

#include "metrics/method.h"
#include "search/screen.h"
#include "text/pieces.h"

/* A pattern or a text. pieces.text.data == NULL is a missing one. */
typedef struct sd_passage {
    sd_pieces pieces;
    /* Of a text, only where pieces have any length; and not of a long one whose bytes will do. */
    sd_symbols symbols;
} sd_passage;

/* In symbols of the stretch. */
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
    sd_pair pair; /* the pattern, and the stretch */
    const sd_pieces *pattern, *text;
    bool any_length;
    size_t window;
    double bound;   /* a distance, with its tolerance */
    double divisor; /* of the distances that the caller gets; NaN unless they are normalized */

    size_t offset, length; /* of the stretch of the text that is being searched */
    sd_candidate best;     /* in it, without `receive` */
    sd_buffer candidates;  /* with it */
    size_t count;

    sd_place_fn receive; /* if set, it gets all places */
    void *user;
    sd_place place; /* the last that it got; or else the best so far, without the divisor */
} sd_search;

#define SD_NO_PLACE ((sd_place){SD_NO_MATCH, SD_NO_MATCH, INFINITY})

SD_INLINE sd_place sd_divided_place(const sd_search *search, sd_place place)
{
    if (!isnan(search->divisor) && place.start != SD_NO_MATCH)
        place.distance = sd_share_of(place.distance, search->divisor);
    return place;
}

/* Those of a screen's hits that lie in one text. */
typedef struct sd_text_hits {
    const sd_screen_pattern *pattern;
    const sd_hit *each;
    size_t count, first_block;
} sd_text_hits;

/* Notes a start whose distance is within search->bound, and may lower that. */
void sd_note_start(sd_search *search, sd_candidate candidate);

/* Each notes every start that has a piece within the bound. */
void sd_sweep_starts(sd_search *search);
sd_status sd_slide_window(sd_search *search);
sd_status sd_roll_window(sd_search *search); /* only if sd_can_roll */

bool sd_can_roll(const sd_search *search);

/* The best piece from a start, and the longest among ties; its distance is infinity if none is
 * within `bound`. With `taken`, which has a flag for each symbol of the text, the piece is not
 * empty and has no such symbol. */
sd_candidate sd_best_piece(const sd_search *search, size_t start, double bound, const bool *taken);

/* Each searches one stretch. Stretches come from left to right. */
sd_status sd_improve_place(sd_search *search);
sd_status sd_deliver_places(sd_search *search);

/* The whole search, from SD_NO_PLACE on. Neither string is missing. Without hits, it takes all of
 * the text. */
sd_status sd_search_text(sd_search *search, const sd_passage *text, const sd_text_hits *hits);

#endif
