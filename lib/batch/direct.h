/* One pair straight from its bytes, with no decoder and no arena, where the plan has a kernel for
 * that. */
#ifndef SD_BATCH_DIRECT_H
#define SD_BATCH_DIRECT_H

#include "metrics/method.h"

/* The size of a pair, in bytes, up to which it needs no progress report and cannot be cancelled. */
enum { SD_QUICK_PAIR_BYTES = 4096 };

typedef struct sd_measured {
    double steps;
    size_t a, b; /* the lengths */
} sd_measured;

/* These take a pair that must be copied first: in lower case, or with a byte for each code point.
 */
bool sd_measure_lowered(const sd_plan *plan, sd_str a, sd_str b, double bound, sd_measured *out);
bool sd_measure_renamed(const sd_plan *plan, sd_str a, sd_str b, double bound, sd_measured *out);

SD_INLINE bool sd_measure_bytes(const sd_plan *plan, sd_str a, sd_str b, double bound,
                                bool only_ascii, sd_measured *out)
{
    if (bound < INFINITY)
        bound = sd_steps_within(plan, bound, a.size, b.size);
    *out = (sd_measured){plan->direct(plan, a, b, bound, only_ascii), a.size, b.size};
    return out->steps != SD_DECLINED;
}

/* For a plan with a direct kernel, and a bound on the distance. False: the pair must be decoded,
 * since it is missing, too long, not valid or needs Unicode's tables. */
SD_INLINE bool sd_measure_directly(const sd_plan *plan, sd_str a, sd_str b, double bound,
                                   sd_measured *out)
{
    unsigned ignore = plan->options.ignore;
    if (SD_UNLIKELY(!a.data || !b.data || (a.size | b.size) >= SD_MAX_STRING_SIZE))
        return false;
    if (ignore & SD_IGNORE_CASE)
        return sd_measure_lowered(plan, a, b, bound, out);
    bool only_ascii = plan->options.unit != SD_UNIT_BYTE || ignore != 0;
    return sd_measure_bytes(plan, a, b, bound, only_ascii, out) ||
           (only_ascii && ignore == 0 && sd_measure_renamed(plan, a, b, bound, out));
}

/* The same for one of many pairs, between which the job looks for a request to stop. */
SD_INLINE bool sd_measure_quickly(const sd_plan *plan, sd_str a, sd_str b, double bound,
                                  sd_measured *out)
{
    return a.size + b.size <= SD_QUICK_PAIR_BYTES && sd_measure_directly(plan, a, b, bound, out);
}

#endif
