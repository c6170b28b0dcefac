/* From a model's statistics to its weights: the M step of expectation-maximization. */
#ifndef SD_LINK_WEIGHTS_H
#define SD_LINK_WEIGHTS_H

#include "link/model/model.h"

void sd_derive_weights(sd_model *model);

/* From its impressions. */
void sd_derive_rates(sd_model *model);

/* For a model that has seen no left rows, and so cannot know how many will have a match. */
void sd_assume_matches(sd_model *model);

#endif
