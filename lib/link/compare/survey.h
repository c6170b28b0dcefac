/* Finds what kind each field is, from a sample of its values, with its heading as a hint. */
#ifndef SD_LINK_SURVEY_H
#define SD_LINK_SURVEY_H

#include "columns/slips.h"
#include "link/compare/comparator.h"

typedef struct sd_survey {
    sd_field_type type;
    unsigned hints;
    double distinct, with_digits; /* shares of the values */
    size_t scripts[SD_SIDES];     /* the one that nearly all of a side's letters are in, or 0 */
} sd_survey;

/* `plan` is NULL, or that of the caller's method, which then decides the kind. */
sd_status sd_survey_field(const sd_values *sides, size_t side_count, sd_str heading,
                          const sd_plan *plan, sd_worker *worker, sd_survey *out);

/* For some rows of a field of numbers or dates: replaces *convention if they show one. */
sd_status sd_survey_convention(sd_values values, sd_kind kind, sd_worker *worker,
                               uint8_t *convention);

/* Completes the types by what the fields say of each other. */
void sd_find_identifying_fields(sd_survey *surveys, size_t count);

#endif
