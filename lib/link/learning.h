/* One step of expectation and maximisation, for the evidence of each field. */
#ifndef SD_LINK_LEARNING_H
#define SD_LINK_LEARNING_H

#include "link/evidence.h"

/* Learns from each candidate's chance of being a match. */
sd_status sd_learn_evidence(sd_evidence *evidence, const sd_candidates *candidates,
                            const float *chances, sd_worker *worker);

#endif
