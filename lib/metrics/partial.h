/* partial_ratio, which wratio also uses. */
#ifndef SD_METRICS_PARTIAL_H
#define SD_METRICS_PARTIAL_H

#include "metrics/method.h"

/* The distance of partial_ratio, as a method's `steps`. */
double sd_partial_distance(const sd_pair *pair);

#endif
