/* A corpus: the terms of some strings, and a weight for each. */
#ifndef SD_CORE_CORPUS_H
#define SD_CORE_CORPUS_H

#include <stdatomic.h>

#include "core/tree.h"

typedef struct sd_term_weights {
    const double *squares; /* by term */
    size_t count;
    double unseen; /* the square for every later term */
} sd_term_weights;

#define SD_EQUAL_TERM_WEIGHTS ((sd_term_weights){NULL, 0, 1})

SD_INLINE double sd_squared_weight(const sd_term_weights *weights, uint32_t term)
{
    return term < weights->count ? weights->squares[term] : weights->unseen;
}

struct sd_corpus {
    int q; /* these three made its terms */
    sd_unit unit;
    unsigned ignore;
    sd_tree terms; /* a job gives them these numbers, less 1, and its others the ones that follow */
    sd_term_weights weights;
    atomic_size_t owners; /* the caller, and each index */
};

#endif
