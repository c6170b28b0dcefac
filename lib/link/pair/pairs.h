/* The pairs of sampled columns that have been made so far. A pair has one column on at least one
 * side. If the other side has several, they are the parts of that whole. */
#ifndef SD_LINK_PAIR_PAIRS_H
#define SD_LINK_PAIR_PAIRS_H

#include "link/pair/sample.h"

typedef struct sd_column_pairs {
    const sd_sample *sample;
    size_t of[SD_SIDES][SD_MOST_SAMPLED_COLUMNS]; /* each column's pair, or SD_NO_MATCH */
    size_t count;
} sd_column_pairs;

SD_INLINE bool sd_is_unpaired(const sd_column_pairs *pairs, sd_side_column at)
{
    return pairs->of[at.side][at.column] == SD_NO_MATCH;
}

/* Whether it is text, the only column of its pair on its side, and has a partner in the sample. */
bool sd_can_take_parts(const sd_column_pairs *pairs, sd_side_column whole);

/* Puts an unpaired column into the pair of one on the other side, or both into a new pair. */
void sd_pair_with(sd_column_pairs *pairs, sd_side_column unpaired, sd_side_column other);

/* The columns of the pair that this one is in; none if it is unpaired. */
sd_column_set sd_columns_paired_with(const sd_column_pairs *pairs, sd_side_column member);

#endif
