/* How far the cells of two sampled rows agree. Words that differ by a typing error count as equal.
 */
#ifndef SD_LINK_PAIR_AGREEMENT_H
#define SD_LINK_PAIR_AGREEMENT_H

#include "link/pair/anchors.h"

/* The share of the terms of `part`, which is not blank, that `whole` has. */
double sd_share_found(const sd_sample *sample, const sd_sampled_cell *part,
                      const sd_sampled_cell *whole);

/* The same, but a term does not count if one of `known`, on the side of `part`, has it too. */
double sd_share_added(const sd_sample *sample, const sd_anchor *anchor, size_t side,
                      const sd_sampled_cell *part, const sd_sampled_cell *whole,
                      const sd_column_set *known);

/* The share of the terms in these columns of both rows that the other row has in them. */
double sd_share_in_common(const sd_sample *sample, const sd_anchor *anchor,
                          const sd_column_set *columns);

#endif
