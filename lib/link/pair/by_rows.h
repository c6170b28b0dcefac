/* Pairs the columns that agree in the rows that the other columns match. */
#ifndef SD_LINK_PAIR_BY_ROWS_H
#define SD_LINK_PAIR_BY_ROWS_H

#include "link/pair/anchors.h"
#include "link/pair/pairs.h"

sd_status sd_pair_by_rows(sd_column_pairs *pairs, sd_anchor_index *index, sd_arena *arena);

#endif
