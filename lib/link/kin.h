/* Errors in different fields are mostly independent. So where far more matches differ in both of
 * two fields than that allows, they are kin and not matches: two people of one household differ in
 * given name and date of birth, and agree in all the rest. */
#ifndef SD_LINK_KIN_H
#define SD_LINK_KIN_H

#include "link/evidence.h"

/* Pairs that differ in both fields have at most these odds. */
typedef struct sd_kinship {
    uint8_t fields[2];
    double odds;
} sd_kinship;

typedef struct sd_kin {
    sd_kinship *kinships; /* with room for each two fields */
    size_t count;
} sd_kin;

/* Adds what the candidates' chances of being a match show. */
sd_status sd_learn_kin(sd_kin *kin, const sd_evidence *evidence, const sd_candidates *candidates,
                       const float *chances, sd_worker *worker);

/* Infinity for a pair that is like no kin. */
double sd_most_odds_as_kin(const sd_kin *kin, const sd_likeness *likeness);

#endif
