/* Turns the evidence for a pair into calibrated log-odds, by logistic regression. */
#ifndef SD_LINK_COMBINER_H
#define SD_LINK_COMBINER_H

#include "link/model/features.h"

/* A feature has coefficients for two tables and for one. Each is a pair: for tables in which no
 * text matters, and for those in which only one text does. A model's text_share blends the pair. */
typedef struct sd_coefficients {
    float of[SD_FEATURES][2][2];
} sd_coefficients;

extern const sd_coefficients sd_fitted_coefficients;

float sd_combine(const sd_model *model, const sd_coefficients *coefficients,
                 const sd_evidence *pair, const sd_rivals *rivals);

/* Adds what the labels have taught, as sd_combine does, to log-odds that lack it. */
float sd_correct(const sd_model *model, const sd_evidence *pair, const sd_rivals *rivals,
                 float log_odds);

#endif
