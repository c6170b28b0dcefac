/* Pairs columns by the words that they share. This is for the column that tells the rows apart:
 * the other columns match too few rows without it, so pairing by rows misses it. */
#ifndef SD_LINK_PAIR_BY_WORDS_H
#define SD_LINK_PAIR_BY_WORDS_H

#include "link/pair/anchors.h"
#include "link/pair/pairs.h"

sd_status sd_pair_by_words(sd_column_pairs *pairs, sd_anchor_index *index, sd_arena *arena);

#endif
