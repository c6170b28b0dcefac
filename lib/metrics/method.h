/* An entry of the registry: all that the rest of the library knows about a method. */
#ifndef SD_METRICS_METHOD_H
#define SD_METRICS_METHOD_H

#include <math.h>

#include "core/pair.h"

enum {
    SD_READS_WEIGHTS =
        SD_READS_DELETION | SD_READS_INSERTION | SD_READS_SUBSTITUTION | SD_READS_TRANSPOSITION
};

struct sd_method {
    const char *name, *description;
    unsigned reads;
    bool weights_up_to_one;
    bool aligns; /* its distance is the cheapest path of plan->edits, which are at most osa's */
    double default_p;
    sd_divisor divisor;
    bool may_exceed_divisor; /* a finite distance can lie past a similarity of 0 */

    /* Completes a plan whose options are checked: its steps, and the kernel for many pairs. */
    void (*prepare)(sd_plan *plan);

    /* The distance in steps; where that is above the bound, any value above the bound. It may take
     * from the worker's arena, and return anything once the worker has failed or is to stop. */
    double (*steps)(const sd_pair *pair);

    /* Optional. The fewest steps between strings of these lengths that have at most `common`
     * symbols in common, counted with repeats. It never rises with `common`, and with the most
     * that can be common it never falls as one length moves away from the other. */
    double (*fewest_steps)(const sd_plan *plan, size_t a, size_t b, size_t common);

    /* Optional. The most edits within a bound in steps, where an edit replaces, adds or drops one
     * symbol, or swaps two as plan->edits allows. SIZE_MAX if there is no such number. */
    size_t (*most_edits)(const sd_plan *plan, double bound);
};

const sd_method *sd_method_named(sd_str name);

/* The methods that the program has added. NULL past the end. */
size_t sd_registered_count(void);
const sd_method *sd_registered_at(size_t position);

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

SD_INLINE double sd_similarity_divisor(const sd_plan *plan, size_t a, size_t b)
{
    sd_divisor divisor = plan->options.method->divisor;
    size_t symbols = divisor == SD_DIVIDE_BY_LONGER ? sd_max(a, b) : a + b;
    return (divisor == SD_DIVIDE_BY_ONE ? 1 : (double)symbols) * plan->similarity_scale;
}

SD_INLINE double sd_similarity_of(const sd_plan *plan, double distance, size_t a, size_t b)
{
    double similarity = distance == 0 ? 1 : 1 - distance / sd_similarity_divisor(plan, a, b);
    return similarity < 0 ? 0 : similarity;
}

/* The largest distance at which strings of these lengths are that similar. `least` may be NaN. */
SD_INLINE double sd_similarity_bound(const sd_plan *plan, double least, size_t a, size_t b)
{
    if (!(least > SD_TOLERANCE))
        return INFINITY;
    return (1 - least + SD_TOLERANCE) * sd_similarity_divisor(plan, a, b);
}

#endif
