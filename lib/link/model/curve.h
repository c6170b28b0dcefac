/* Counts, shares or weights over the levels of agreement. */
#ifndef SD_LINK_CURVE_H
#define SD_LINK_CURVE_H

#include "link/compare/comparator.h"

/* There is a knot for each tenth of similarity, and for each of the two other known levels. */
enum { SD_TENTHS = 10, SD_MISTYPED_KNOT, SD_EQUAL_KNOT, SD_KNOTS };

typedef struct sd_curve {
    double at[SD_KNOTS];
} sd_curve;

/* From counts by level. A similarity is shared between the two nearest knots. */
sd_curve sd_curve_of(const double *levels);
void sd_spread_over_levels(const sd_curve *weights, float *levels);

double sd_sum_of(const sd_curve *counts);
sd_curve sd_as_shares(sd_curve counts);

/* Adds `total` over the similarities, growing by e to the `slope` from none to full. */
void sd_add_slope(sd_curve *counts, double total, double slope);

/* The logarithm of m / u. Neighbouring similarities are pooled until it never falls. */
sd_curve sd_rising_weights(const sd_curve *m, const sd_curve *u);

#endif
