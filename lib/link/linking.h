/* What the stages of linking share. */
#ifndef SD_LINK_LINKING_H
#define SD_LINK_LINKING_H

#include "link/block/search.h"
#include "link/decide/scores.h"
#include "link/labels/rules.h"
#include "link/model/lesson.h"

typedef struct sd_linking sd_linking;

/* Hears of a left record's candidates, from any thread. It serves to fit the coefficients. */
typedef void (*sd_observer_fn)(const sd_linking *linking, size_t left, const uint32_t *rights,
                               const sd_evidence *evidence, size_t count);

struct sd_linking {
    sd_link_records records;
    size_t column_count;
    const sd_coefficients *coefficients;
    sd_observer_fn observer; /* or NULL */
    sd_candidate_index index;
    sd_model model;
    sd_labels labels;
    sd_rules rules;
    sd_example *examples; /* of the labels in force, and then the anchors */
    size_t example_count, anchor_count;
    bool is_visit; /* its left rows are guests, and it has only borrowed all that was fitted */
    sd_scores scores;
    sd_rivals *rivals; /* by left record */
    size_t sampled;    /* left records that the model learns from, evenly spread */
};

#endif
