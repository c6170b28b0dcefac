/* Fits the model to the tables. */
#ifndef SD_LINK_FITTING_H
#define SD_LINK_FITTING_H

#include "link/linker.h"

/* Counts the words and 3-grams, and gives them their weights. */
sd_status sd_fit_frequencies(sd_linker *linker);

/* Needs the index. It draws the sample, leaves its candidates in the scores' slots, and learns. */
sd_status sd_fit_weights(sd_linker *linker);

bool sd_is_sampled(const sd_linker *linker, size_t left);

#endif
