/* In how many distinct values of a field each word and 3-gram occurs. Rare ones weigh more. */
#ifndef SD_LINK_FREQUENCIES_H
#define SD_LINK_FREQUENCIES_H

#include "core/job.h"
#include "link/compare/value.h"

/* Each term has two counters, by its hash. Other terms may share either, so the lower one counts
 * (Cormode and Muthukrishnan's count-min sketch). */
typedef struct sd_frequencies {
    uint32_t *counters;
    size_t values;
    int shift;
} sd_frequencies;

bool sd_start_frequencies(const sd_link_value *values, size_t count, sd_arena *arena,
                          sd_frequencies *out);
void sd_add_to_frequencies(sd_frequencies *frequencies, const sd_link_value *value);

/* Gives a value's words and 3-grams their weights. */
void sd_weigh_by_idf(const sd_frequencies *frequencies, sd_link_value *value);

#endif
