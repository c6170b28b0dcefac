/* An entry of the registry: all that the rest of the library knows about a method. */
#ifndef SD_METRICS_METHOD_H
#define SD_METRICS_METHOD_H

#include <math.h>

#include "core/pair.h"
#include "values/parser.h"

enum {
    SD_READS_WEIGHTS =
        SD_READS_DELETION | SD_READS_INSERTION | SD_READS_SUBSTITUTION | SD_READS_TRANSPOSITION
};

enum { SD_MOST_KEYS = 2 };

/* A part of a line, up to but without `end`, on which a value's steps from a query are those from
 * `origin`. */
typedef struct sd_stretch {
    double origin, end;
} sd_stretch;

struct sd_method {
    const char *name, *description;
    unsigned reads;
    bool weights_up_to_one;
    bool has_script;          /* its distance is the cheapest path of plan->edits, */
    bool searches_any_length; /* and those are at most osa's */
    double default_p;
    int default_q; /* 0 stands for 1 */
    sd_divisor divisor;
    bool may_exceed_divisor;   /* a finite distance can lie past a similarity of 0 */
    bool divides_by_magnitude; /* a similarity divides by the larger quantity, not by `divisor` */
    const sd_parser *parser;   /* if it compares values that are not words */

    /* Completes a plan whose options are checked: its steps, and the kernel for many pairs. */
    void (*prepare)(sd_plan *plan);

    /* The distance in steps; where that is above the bound, any value above the bound. It may take
     * from the worker's arena, and return anything once the worker has failed or is to stop. */
    double (*steps)(const sd_pair *pair);

    /* Optional. The fewest steps between strings of these lengths that have at most `common`
     * symbols in common, counted with repeats. It never rises with `common`, and with the most
     * that can be common it never falls as one length moves away from the other. If it
     * depends on `common` and the divisor on the lengths, it then rises at an even rate. */
    double (*fewest_steps)(const sd_plan *plan, size_t a, size_t b, size_t common);

    /* With plan->rewarded_prefix: the same, where just the first `prefix` symbols agree. It never
     * rises with `prefix`. */
    double (*fewest_steps_by_prefix)(const sd_plan *plan, size_t a, size_t b, size_t common,
                                     size_t prefix);

    /* Optional. The most edits within a bound in steps, where an edit replaces, adds or drops one
     * symbol, or swaps two as plan->edits allows. SIZE_MAX if there is no such number. */
    size_t (*most_edits)(const sd_plan *plan, double bound);

    /* Optional, for a distance of 0 or 1. Writes a string's different keys, and returns how many
     * they are. Strings at distance 0 share a key, and one without keys has no distance. */
    size_t (*keys)(sd_symbols string, uint64_t keys[SD_MOST_KEYS]);

    /* Optional, for quantities. The stretch that holds this place of a line. */
    sd_stretch (*stretch)(sd_quantity query, uint32_t line, double at);
};

const sd_method *sd_method_named(sd_str name);

/* How many methods the program has added. */
extern atomic_size_t sd_registered_count;

/* Runs the method, and gives back what it took. */
SD_INLINE double sd_pair_steps(const sd_pair *pair)
{
    sd_arena_mark mark = sd_mark(&pair->worker->arena);
    double steps = pair->plan->options.method->steps(pair);
    sd_rewind(&pair->worker->arena, mark);
    return steps;
}

/* Errs on the low side, so that rounding loses no distance within a bound. */
SD_INLINE double sd_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    const sd_method *method = plan->options.method;
    return method->fewest_steps ? method->fewest_steps(plan, a, b, common) * (1 - 1e-12) : 0;
}

SD_INLINE double sd_fewest_steps_by_prefix(const sd_plan *plan, size_t a, size_t b, size_t common,
                                           size_t prefix)
{
    if (prefix >= plan->rewarded_prefix)
        return sd_fewest_steps(plan, a, b, common);
    return plan->options.method->fewest_steps_by_prefix(plan, a, b, common, prefix) * (1 - 1e-12);
}

/* What a similarity divides sd_steps_to_distance by. */
SD_INLINE double sd_scaled_divisor(sd_divisor divisor, double scale, double a, double b)
{
    double symbols = divisor == SD_DIVIDE_BY_LONGER ? sd_fmax(a, b) : a + b;
    return (divisor == SD_DIVIDE_BY_ONE ? 1 : symbols) * scale;
}

/* No pair of strings of up to these lengths has a larger one. */
SD_INLINE double sd_divisor_of(const sd_plan *plan, size_t a, size_t b)
{
    return sd_scaled_divisor(plan->options.method->divisor, plan->similarity_scale,
                             (double)(int64_t)a, (double)(int64_t)b);
}

SD_INLINE double sd_magnitude_of(sd_symbols value)
{
    return value.length > 0 ? fabs(sd_parsed_of(value).quantity.at) : 0;
}

SD_INLINE double sd_pair_divisor(const sd_plan *plan, sd_symbols a, sd_symbols b)
{
    if (SD_UNLIKELY(plan->options.method->divides_by_magnitude))
        return sd_fmax(sd_magnitude_of(a), sd_magnitude_of(b));
    return sd_divisor_of(plan, a.length, b.length);
}

/* The largest distance whose share is within the bound. A negative bound stays one. */
SD_INLINE double sd_within_share(double bound, double divisor)
{
    return bound >= 1 ? INFINITY : bound < 0 ? bound : bound * divisor;
}

/* The distance that the caller gets. */
SD_INLINE double sd_distance_of(const sd_plan *plan, double steps, double divisor)
{
    double distance = sd_steps_to_distance(plan, steps);
    return plan->options.normalized ? sd_share_of(distance, divisor) : distance;
}

/* A bound on that distance as one in steps, for strings of up to these lengths. */
SD_INLINE double sd_steps_within(const sd_plan *plan, double bound, size_t a, size_t b)
{
    if (plan->options.normalized)
        bound = sd_within_share(bound, sd_divisor_of(plan, a, b));
    return sd_bound_in_steps(plan, bound);
}

/* What a similarity divides sd_distance_of by. */
SD_INLINE double sd_similarity_divisor(const sd_plan *plan, double divisor)
{
    return plan->options.normalized ? 1 : divisor;
}

SD_INLINE double sd_similarity_of(const sd_plan *plan, double distance, double divisor)
{
    return 1 - sd_share_of(distance, sd_similarity_divisor(plan, divisor));
}

/* The largest distance at which strings with this divisor are that similar. `least` may be NaN. */
SD_INLINE double sd_similarity_bound(const sd_plan *plan, double least, double divisor)
{
    if (!(least > SD_TOLERANCE))
        return INFINITY;
    return (1 - least + SD_TOLERANCE) * sd_similarity_divisor(plan, divisor);
}

#endif
