/* From the counts of a Jaro comparison to its distance. Pairs and kernels share it, so that they
 * round alike. It has no branches that would keep a loop over it from being vectorised. */
#ifndef SD_KERNELS_JARO_FORMULA_H
#define SD_KERNELS_JARO_FORMULA_H

#include "core/plan.h"

enum { SD_JARO_PREFIX = 4 };

typedef struct sd_jaro_counts {
    int32_t a, b; /* the lengths */
    int32_t matches;
    int32_t misplaced; /* places at which the matched symbols differ, in order */
    int32_t prefix;
} sd_jaro_counts;

/* How far apart two symbols may lie and still match. */
SD_INLINE size_t sd_jaro_reach(size_t longer)
{
    return longer / 2 - (longer > 1);
}

/* x / y to the last bit, for a whole y below 2^31 that a loop does not change. One correction makes
 * a product with the inverse exact, since such a quotient is never close to halfway between two
 * doubles. */
SD_INLINE double sd_over_fixed(double x, double y)
{
#if defined(FP_FAST_FMA) || defined(SD_TIER_AVX512)
    double inverse = 1 / y, guess = x * inverse;
    return fma(fma(-guess, y, x), inverse, guess);
#else
    return x / y;
#endif
}

SD_INLINE double sd_jaro_distance(const sd_options *options, bool like_rapidfuzz, sd_jaro_counts n)
{
    double m = n.matches, distance, boosted;
    double some = n.matches + (n.matches == 0); /* so that no branch depends on that */
    double factor = 1 - options->p * n.prefix;
    if (like_rapidfuzz) {
        double similarity = sd_over_fixed(
            sd_over_fixed(m, n.a) + m / n.b + (n.matches - (n.misplaced >> 1)) / some, 3);
        distance = 1 - similarity;
        boosted = similarity > 0.7 ? factor : 1;
    } else {
        sd_weights w = options->weights;
        double in_order = m - n.misplaced * 0.5;
        distance = 1 - sd_over_fixed(w.deletion * m / n.a + w.insertion * m / n.b +
                                         w.substitution * in_order / some,
                                     3);
        boosted = distance > options->bt ? factor : 1;
    }
    double unmatched = (double)n.a + n.b > 0 ? 1 : 0;
    return (double)n.a * n.b > 0 ? distance * boosted : unmatched;
}

#endif
