/* Fits the model to the tables. */
#ifndef SD_LINK_FITTING_H
#define SD_LINK_FITTING_H

#include "link/linking.h"

/* Counts the words and 3-grams, and gives them their weights. */
sd_status sd_fit_frequencies(sd_linking *linking);

/* Needs the index. It draws the sample, leaves its candidates in the scores' slots, and learns. */
sd_status sd_fit_weights(sd_linking *linking);

/* `place` is below linking->sampled. */
size_t sd_sampled_record(const sd_linking *linking, size_t place);
bool sd_is_sampled(const sd_linking *linking, size_t left);

#endif
