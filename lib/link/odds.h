/* The model, which gives the logarithm of the odds that a pair is a match: its odds, for short. */
#ifndef SD_LINK_ODDS_H
#define SD_LINK_ODDS_H

#include "link/kin.h"
#include "link/rivals.h"
#include "link/surplus.h"

typedef struct sd_model {
    sd_evidence evidence;
    sd_kin kin;
    sd_curve by_surplus;
    double even;      /* the agreement at which a person would be in doubt */
    double by_chance; /* the evidence that the best of all other records has by chance */
    bool has_limits;  /* on the odds; only a first guess may lack them */
    float *odds;      /* for each candidate; -infinity where there is none */
} sd_model;

sd_status sd_fit_model(sd_linker *linker, const sd_candidates *candidates, sd_model *out);

/* The score of any two records of one table; but -1 if they are kin. */
double sd_vote_of(const sd_model *model, size_t left, size_t right);

#endif
