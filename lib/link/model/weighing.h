/* What the comparisons of two records say under a model. */
#ifndef SD_LINK_WEIGHING_H
#define SD_LINK_WEIGHING_H

#include "link/model/model.h"

typedef struct sd_weighed {
    float log_odds;    /* of a match, against a stranger or a relative */
    float as_match;    /* those against a stranger alone */
    float as_relative; /* the log-odds of a relative against a stranger */
} sd_weighed;

/* Writes each field's match weight. Returns a limit for their sum, however they overlap. */
float sd_look_up_weights(const sd_model *model, const sd_agreement *agreements, float *weights);

/* `parts` gets each of those weights, less what other fields repeat. */
sd_weighed sd_weigh(const sd_model *model, const sd_agreement *agreements, const float *weights,
                    float *parts);

#endif
