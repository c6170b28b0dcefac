/* A bag is a string's q-grams, each tabulated on a tree and replaced by its number there. The
 * q-gram methods compare bags, whatever q is.
 *
 * A string shorter than q has an empty bag. But under short=count, all methods except qgram give it
 * one q-gram, the whole string: it is then at 0 from an equal string and at 1 from any other.
 *
 * Under SD_READ_TERMS, a string is a bag as soon as it is decoded. */
#ifndef SD_QGRAM_BAG_H
#define SD_QGRAM_BAG_H

#include <math.h>

#include "core/plan.h"
#include "text/numbering.h"

SD_INLINE bool sd_needs_bags(const sd_plan *plan)
{
    return plan->overlap != SD_OVERLAP_NONE && plan->reading != SD_READ_TERMS;
}

/* Replaces each string by its bag, which lives in the arena. Missing strings stay missing.
 * Where the plan needs no bags, it does nothing. */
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

/* The q-gram at *at in a sorted bag, with its count. It moves *at past them. */
SD_INLINE sd_tally sd_next_tally(sd_symbols sorted, size_t *at)
{
    sd_tally tally = {sorted.data[(*at)++], 1};
    for (; *at < sorted.length && sorted.data[*at] == tally.gram; ++*at)
        tally.count++;
    return tally;
}

SD_INLINE bool sd_counts_once(sd_overlap overlap)
{
    return overlap >= SD_OVERLAP_ONCE_OF_ALL;
}

/* Without the weight. x is above 0. */
SD_INLINE uint64_t sd_gram_overlap(sd_overlap overlap, uint64_t x, uint64_t y)
{
    if (sd_counts_once(overlap))
        return y != 0;
    if (overlap == SD_OVERLAP_FEWER)
        return x < y ? x : y;
    return x * y;
}

/* What a term adds to a weighted overlap for each time that the other string has it. */
SD_INLINE double sd_weighted_count(const sd_plan *plan, sd_tally tally)
{
    return sd_squared_weight(&plan->term_weights, tally.gram) * tally.count;
}

/* A profile's overlap with itself. */
SD_INLINE double sd_profile_mass(const sd_plan *plan, const sd_tally *profile, size_t distinct)
{
    sd_overlap overlap = plan->overlap;
    if (overlap == SD_OVERLAP_WEIGHTED) {
        double weighted = 0;
        for (size_t i = 0; i < distinct; i++)
            weighted += sd_weighted_count(plan, profile[i]) * profile[i].count;
        return weighted;
    }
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
    return sd_needs_bags(plan) ? sd_bag_size(plan, length) : length;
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
    if (overlap == SD_OVERLAP_ONCE_OF_ALL)
        return 1 - shared / (x + y - shared);
    if (overlap == SD_OVERLAP_ONCE_OF_MEAN)
        return 1 - 2 * shared / (x + y);
    if (overlap == SD_OVERLAP_ONCE_OF_SMALLER)
        return 1 - shared / sd_fmin(x, y);
    double distance = 1 - shared / sqrt(x * y);
    /* The weighted sums of long strings are rounded, and not in one order. */
    return distance > (overlap == SD_OVERLAP_WEIGHTED ? 1e-12 : 0) ? distance : 0;
}

/* The other way round: the overlap at which 1 less that distance is `share`. Not for
 * SD_OVERLAP_FEWER. It never falls as a mass grows. */
SD_INLINE double sd_overlap_at(sd_overlap overlap, double share, double x, double y)
{
    if (overlap == SD_OVERLAP_ONCE_OF_ALL)
        return share * (x + y) / (1 + share);
    if (overlap == SD_OVERLAP_ONCE_OF_MEAN)
        return share * (x + y) / 2;
    return share * (overlap == SD_OVERLAP_ONCE_OF_SMALLER ? sd_fmin(x, y) : sqrt(x * y));
}

SD_INLINE double sd_bag_distance(const sd_plan *plan, double shared, double x, double y)
{
    if ((x == 0 || y == 0) && plan->overlap == SD_OVERLAP_WEIGHTED)
        return x != y;
    if ((x == 0 || y == 0) && sd_empty_bag_is_special(plan))
        return sd_empty_bag_distance(plan);
    return sd_overlap_distance(plan->overlap, shared, x, y);
}

#endif
