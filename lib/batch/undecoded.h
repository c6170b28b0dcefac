/* One string against many texts, for those texts whose bytes are their symbols. */
#ifndef SD_BATCH_UNDECODED_H
#define SD_BATCH_UNDECODED_H

#include "core/job.h"
#include "text/decoder.h"

enum { SD_FEWEST_UNDECODED = 24 }; /* texts that are worth lanes */

typedef struct sd_one_to_many {
    const sd_decoder *decoder; /* which has the plan */
    sd_symbols one;
    bool one_is_a;
    const sd_str *texts;
    size_t count; /* at most UINT16_MAX */
} sd_one_to_many;

/* Some of the texts. */
typedef struct sd_text_list {
    const uint16_t *positions;
    size_t count;
} sd_text_list;

/* Whether the function below can take these, and would take enough of them to pay. */
bool sd_worth_leaving_undecoded(const sd_one_to_many *pairs);

/* Writes each text's steps as a method does, but for those that it lists, in order, as left over.
 * The list lives in the worker's arena. */
sd_status sd_measure_undecoded(const sd_one_to_many *pairs, sd_worker *worker, double *steps,
                               sd_text_list *left_over);

#endif
