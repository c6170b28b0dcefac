/* Anchors are pairs of sampled rows that share rare terms, in whichever columns, and so are likely
 * to match. They show which columns go together, as in Bilke and Naumann, "Schema matching using
 * duplicates", 2005. */
#ifndef SD_LINK_PAIR_ANCHORS_H
#define SD_LINK_PAIR_ANCHORS_H

#include "link/pair/sample.h"

enum { SD_MOST_ANCHORS = 256 };

typedef struct sd_anchor {
    uint32_t rows[SD_SIDES];
    float score;
} sd_anchor;

/* The best first. No row stands twice. */
typedef struct sd_anchors {
    sd_anchor items[SD_MOST_ANCHORS];
    size_t count;
} sd_anchors;

typedef struct sd_anchor_index sd_anchor_index;

/* It lives in the arena. NULL: out of memory. */
sd_anchor_index *sd_index_sample(const sd_sample *sample, sd_arena *arena);

/* By the terms of these columns alone. */
void sd_find_anchors(sd_anchor_index *index, const sd_column_set *columns, sd_anchors *out);

/* By all other columns, among the rows that have a value in this one. Whether these anchors agree
 * in the column is then a fair test. */
void sd_find_anchors_without(sd_anchor_index *index, size_t side, size_t column, sd_anchors *out);

#endif
