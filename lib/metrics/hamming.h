/* The parts of hamming, which the phonetic methods share. */
#ifndef SD_METRICS_HAMMING_H
#define SD_METRICS_HAMMING_H

#include "metrics/method.h"

void sd_prepare_hamming(sd_plan *plan);
double sd_hamming_steps(const sd_pair *pair);
double sd_hamming_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common);

#endif
