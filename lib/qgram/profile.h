/* One string's distinct q-grams, made ready to meet many other strings. */
#ifndef SD_QGRAM_PROFILE_H
#define SD_QGRAM_PROFILE_H

#include "qgram/ranks.h"

typedef struct sd_profiled_gram {
    uint64_t rank;
    double weight; /* what it adds to an overlap, at most, for each time that another has it */
    uint32_t first, count;
} sd_profiled_gram;

typedef struct sd_gram_profile {
    const sd_plan *plan;
    sd_symbols string;
    sd_roller roller;
    sd_profiled_gram *grams; /* from 1 on; 0 stands for all that the string lacks */
    size_t distinct;
    double mass;
    double plain_mass; /* as if no q-gram were repeated */
    uint32_t *slots;   /* a hash table of q-grams */
    int shift;
    uint32_t *met;   /* by q-gram */
    bool ranks_tell; /* it has only symbols and q-grams that ranks tell apart */
} sd_gram_profile;

/* Of a string that is not missing. NaN: out of memory. */
double sd_mass_of(const sd_plan *plan, sd_symbols string, sd_arena *arena);

/* It lives in the arena, and points to the string. False: out of memory. */
bool sd_make_profile(const sd_plan *plan, sd_symbols string, sd_arena *arena, sd_gram_profile *out);

/* The overlap with a string of `width` bytes a symbol. */
double sd_overlap_with(const sd_gram_profile *profile, const void *symbols, size_t length,
                       size_t width);

#endif
