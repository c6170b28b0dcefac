/* Expectation-maximization on a sample of pairs. */
#ifndef SD_LINK_LEARNING_H
#define SD_LINK_LEARNING_H

#include "link/model/model.h"

/* Each of some left records has `slots` pairs: its best candidates first, and then pairs that were
 * drawn to stand for all its others. */
typedef struct sd_pair_sample {
    size_t records, slots;
    uint8_t *candidate_counts; /* by record */
    float *stands_for;         /* by pair: for how many, or 0 if the slot is empty */
    sd_agreement *agreements;  /* by pair, one for each field */
} sd_pair_sample;

SD_INLINE sd_agreement *sd_agreements_at(const sd_pair_sample *sample, const sd_model *model,
                                         size_t record, size_t slot)
{
    return sample->agreements + (record * sample->slots + slot) * model->field_count;
}

/* Takes the model's fields with their types, and fills in the rest, in the worker's arena. */
sd_status sd_learn(sd_model *model, const sd_pair_sample *sample, sd_worker *worker);

#endif
