/* A bag is a string's q-grams, each tabulated on a tree and replaced by its number there. The
 * q-gram methods compare bags, whatever q is.
 *
 * A string shorter than q has an empty bag. But under short=count, jaccard and cosine give it one
 * q-gram, the whole string: it is then at 0 from an equal string and at 1 from any other. */
#ifndef SD_QGRAM_BAG_H
#define SD_QGRAM_BAG_H

#include <math.h>

#include "core/plan.h"
#include "text/numbering.h"

/* Replaces each string by its bag, which lives in the arena. Missing strings stay missing. */
sd_status sd_make_bags(const sd_plan *plan, sd_numbering *grams, sd_symbols *strings, size_t count,
                       sd_arena *arena);

/* Lets `grams` hold the q-grams of strings with this many symbols in all without allocating. */
bool sd_expect_grams(const sd_plan *plan, sd_numbering *grams, size_t symbols, sd_arena *arena);

typedef struct sd_tally {
    uint32_t gram, count;
} sd_tally;

/* Writes a bag's distinct q-grams with their counts, and returns how many there are. `zeros` has
 * an element for each q-gram's number, and is left as it was. */
SD_INLINE size_t sd_profile(sd_symbols bag, uint64_t *zeros, sd_tally *profile)
{
    for (size_t i = 0; i < bag.length; i++)
        zeros[bag.data[i]]++;
    size_t distinct = 0;
    for (size_t i = 0; i < bag.length; i++) {
        uint32_t gram = bag.data[i];
        profile[distinct] = (sd_tally){gram, (uint32_t)zeros[gram]};
        distinct += zeros[gram] != 0;
        zeros[gram] = 0;
    }
    return distinct;
}

/* x is above 0. */
SD_INLINE uint64_t sd_gram_overlap(sd_overlap overlap, uint64_t x, uint64_t y)
{
    if (overlap == SD_OVERLAP_PRODUCT)
        return x * y;
    if (overlap == SD_OVERLAP_ONCE)
        return y != 0;
    return x < y ? x : y;
}

/* A profile's overlap with itself. */
SD_INLINE double sd_profile_mass(sd_overlap overlap, const sd_tally *profile, size_t distinct)
{
    uint64_t mass = 0;
    for (size_t i = 0; i < distinct; i++)
        mass += sd_gram_overlap(overlap, profile[i].count, profile[i].count);
    return (double)mass;
}

/* Whether an empty bag is at sd_empty_bag_distance from every bag. */
SD_INLINE bool sd_empty_bag_is_special(const sd_plan *plan)
{
    return plan->options.q == 0 || plan->options.short_strings == SD_SHORT_INF;
}

/* The size of the bag of a string of this length. */
SD_INLINE size_t sd_bag_size(const sd_plan *plan, size_t length)
{
    size_t q = (size_t)plan->options.q;
    if (length < q)
        return !sd_empty_bag_is_special(plan) && plan->overlap != SD_OVERLAP_FEWER;
    return q == 0 ? 0 : length + 1 - q;
}

/* The length that the plan's method sees in a string: for a q-gram method, the size of its bag. */
SD_INLINE size_t sd_size_seen(const sd_plan *plan, size_t length)
{
    return plan->overlap == SD_OVERLAP_NONE ? length : sd_bag_size(plan, length);
}

SD_INLINE double sd_empty_bag_distance(const sd_plan *plan)
{
    return plan->options.q == 0 ? 0 : INFINITY;
}

/* The distance from the overlap of two profiles and the mass of each. The cosine takes one root of
 * the product, which is exact for parallel profiles. */
SD_INLINE double sd_overlap_distance(sd_overlap overlap, double shared, double x, double y)
{
    if (overlap == SD_OVERLAP_FEWER)
        return x + y - 2 * shared;
    if (overlap == SD_OVERLAP_ONCE)
        return 1 - shared / (x + y - shared);
    return sd_fmax(1 - shared / sqrt(x * y), 0);
}

SD_INLINE double sd_bag_distance(const sd_plan *plan, double shared, double x, double y)
{
    if ((x == 0 || y == 0) && sd_empty_bag_is_special(plan))
        return sd_empty_bag_distance(plan);
    return sd_overlap_distance(plan->overlap, shared, x, y);
}

#endif
