/* What labels teach: a logistic regression corrects the scores. Its prior is that they are right,
 * so that a few labels change little. */
#ifndef SD_LINK_LESSON_H
#define SD_LINK_LESSON_H

#include "link/model/combiner.h"

/* A labelled pair, or an anchor: a pair of the tables whose untaught score is taken for its label.
 * Anchors keep the lesson from spreading to pairs that were never in doubt. */
typedef struct sd_example {
    float truth;    /* a probability */
    float weight;   /* 1 for a label */
    bool is_rough;  /* `untaught` is only a guess, since other rows have a say in it */
    float untaught; /* the log-odds by which it would be decided without labels */
    float left_out; /* its log-odds by what all other examples teach */
    float *inputs;  /* NULL if its score is certain, so that it teaches nothing */
} sd_example;

/* Fills `untaught` and the inputs, under a model that has not been taught. */
sd_status sd_make_example(const sd_model *model, const sd_coefficients *coefficients,
                          const sd_comparison *comparisons, const sd_evidence *pair,
                          const sd_rivals *rivals, sd_arena *arena, sd_example *out);

/* Teaches the model by `count` labels and the anchors after them, and sets the labels' left_out.
 * What the model keeps is in the worker's arena. */
sd_status sd_learn_lesson(sd_model *model, sd_example *examples, size_t count, size_t anchors,
                          sd_worker *worker);

#endif
