/* The order in which pairs get their way. */
#ifndef SD_LINK_RANKING_H
#define SD_LINK_RANKING_H

#include "link/verdict.h"

/* The pairs with a score of at least `least`: the surest first, and ties in their own order. */
sd_status sd_rank_pairs(const sd_verdict *verdict, double least, sd_positions *out);

#endif
