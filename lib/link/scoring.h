/* Scores pairs of records under the model. */
#ifndef SD_LINK_SCORING_H
#define SD_LINK_SCORING_H

#include "link/linking.h"

/* `comparisons` gets one for each field. */
sd_evidence sd_weigh_pair(const sd_model *model, const sd_link_records *records, size_t left,
                          size_t right, sd_worker *worker, sd_comparison *comparisons);
sd_evidence sd_evidence_for(const sd_linking *linking, size_t left, size_t right,
                            sd_worker *worker);

/* As sd_find_candidates, with the evidence for each. */
size_t sd_weigh_candidates(const sd_linking *linking, size_t left, const uint32_t *groups,
                           sd_worker *worker, uint32_t *rights, sd_evidence *evidence);

/* Sets the threshold, and makes room for the slots. */
sd_status sd_start_scores(sd_linking *linking);

/* Fills each left record's slots. They depend only on that record, the model and the right table.
 */
sd_status sd_score_candidates(sd_linking *linking);

/* Corrects them by what the labels have taught since. */
sd_status sd_correct_scores(sd_linking *linking);

/* After scoring, fills other slots for a record of one table, from the records outside its group.
 */
void sd_score_outsiders(const sd_linking *linking, size_t left, const uint32_t *groups,
                        sd_worker *worker, sd_scored *out);

#endif
