/* Chooses the links between two tables. */
#ifndef SD_LINK_PAIRS_H
#define SD_LINK_PAIRS_H

#include "link/decide/scores.h"

/* For one left row: a slot, or SD_NO_RECORD; and a row of that slot's right record. */
typedef struct sd_choice {
    uint32_t slot, row;
} sd_choice;

/* Changes the scores, to what they are given that no right row is used twice. */
sd_status sd_compete(sd_scores *scores, sd_worker *worker);

/* Each fills the choices of the left rows that have one. In one table, no row chooses itself. */
void sd_choose_best(const sd_scores *scores, bool is_one_table, sd_choice *out);
sd_status sd_choose_one_to_one(const sd_scores *scores, sd_worker *worker, sd_choice *out);

/* Writes up to k choices for a left record, the best first, and returns how many. They reach the
 * probability `least`. `out` may be NULL. */
size_t sd_choose_top(const sd_scores *scores, size_t left, size_t k, double least, sd_choice *out);

#endif
