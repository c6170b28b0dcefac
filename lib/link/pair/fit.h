/* Tests whether one column agrees with another in anchors more often than in other pairs of rows.
 */
#ifndef SD_LINK_PAIR_FIT_H
#define SD_LINK_PAIR_FIT_H

#include "link/pair/anchors.h"

enum { SD_HANDFUL = 12 }; /* so few rows can prove nothing */

typedef struct sd_fit {
    double covered; /* the share of the whole that the part has, beyond what chance gives */
    size_t anchors; /* how many of the best ones show the fit; 0 if there is none */
    bool is_proven; /* there were enough anchors to rule out chance */
} sd_fit;

/* The anchors were found without `part`, or without both. */
sd_fit sd_test_fit(const sd_sample *sample, const sd_anchors *anchors, sd_side_column part,
                   sd_side_column whole);

/* From 0 to 1, by which columns that fit can be ranked. */
double sd_mean_agreement(const sd_sample *sample, const sd_anchors *anchors, sd_side_column part,
                         sd_side_column whole);

#endif
