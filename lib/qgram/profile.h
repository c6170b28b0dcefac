/* One string's distinct q-grams, made ready to meet many other strings. */
#ifndef SD_QGRAM_PROFILE_H
#define SD_QGRAM_PROFILE_H

#include "qgram/bag.h"

/* It lives in an arena, tree and all. */
typedef struct sd_gram_profile {
    sd_tree grams;
    sd_tally *tallies; /* in ascending order */
    uint32_t *hashes;  /* those of qgram/hashes.h */
    size_t distinct;
    double mass;
} sd_gram_profile;

/* False: out of memory. */
bool sd_make_profile(const sd_plan *plan, sd_symbols string, sd_arena *arena, sd_gram_profile *out);

/* The steps to a string whose mass is known. NaN: out of memory. */
double sd_steps_from_profile(const sd_plan *plan, const sd_gram_profile *profile, sd_symbols string,
                             double mass, sd_arena *arena);

/* What a q-gram adds to an overlap, at most, for each time that the other string has it. */
SD_INLINE double sd_gram_weight(const sd_plan *plan, sd_tally tally)
{
    if (plan->overlap == SD_OVERLAP_WEIGHTED)
        return sd_weighted_count(plan, tally);
    return (double)sd_gram_overlap(plan->overlap, tally.count, 1);
}

#endif
