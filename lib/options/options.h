/* From the caller's options to checked ones, and on to a plan. */
#ifndef SD_OPTIONS_OPTIONS_H
#define SD_OPTIONS_OPTIONS_H

#include <math.h>

#include "core/plan.h"
#include "core/status.h"

/* The tables of costs that a spec can name. The names end with NULL. */
extern const char *const sd_cost_table_names[];
const sd_costs *sd_cost_table_at(size_t position);

/* Every field at its default. `method` may be NULL. */
void sd_default_options(sd_options *options, const sd_method *method);

/* Checks the size that a caller's struct of `type` records, against the smallest that it may
 * have and the one that it has in this release. */
sd_status sd_check_struct_size(const char *type, size_t size, size_t first, size_t current);

/* Copies the caller's options, and gives the fields that they lack their defaults. */
sd_status sd_copy_options(const sd_options *given, sd_options *out);

/* The same, and checks them. */
sd_status sd_read_options(const sd_options *given, sd_options *out);

/* Checks the fields that sd_options and sd_query share. */
sd_status sd_check_job_fields(double max_dist, double min_similarity, int threads);

sd_status sd_make_plan(const sd_options *given, sd_plan *plan);

/* The largest distance that is within max_dist. */
SD_INLINE double sd_bound_of(double max_dist)
{
    return isnan(max_dist) ? INFINITY : max_dist + SD_TOLERANCE;
}

SD_INLINE bool sd_has_bound(const sd_options *options)
{
    return !isnan(options->max_dist) || !isnan(options->min_similarity);
}

/* For the calls that take the bound to be 0 when none is set. */
SD_INLINE void sd_default_bound_to_zero(sd_plan *plan)
{
    if (!sd_has_bound(&plan->options))
        plan->bound = sd_bound_of(plan->options.max_dist = 0);
}

#define SD_SMALLEST_OPTIONS_SIZE offsetof(sd_options, ignore)

/* As sd_judge_bounds. */
sd_passing sd_passing_of(const sd_plan *plan, size_t longest);

#endif
