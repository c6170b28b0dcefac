/* The public calls for one pair. */
#include <errno.h>

#include "batch/direct.h"
#include "batch/single.h"
#include "options/memo.h"
#include "options/options.h"

SD_INLINE double result_of(const sd_plan *plan, double steps, double divisor, bool similarity)
{
    double distance = sd_bounded(plan, sd_distance_of(plan, steps, divisor));
    return similarity ? sd_similarity_of(plan, distance, divisor) : distance;
}

/* False: the pair must be decoded. */
SD_INLINE bool compare_directly(const sd_plan *plan, sd_str a, sd_str b, bool similarity,
                                double *out)
{
    sd_measured found;
    if (!plan->direct || (a.size + b.size > SD_QUICK_PAIR_BYTES && plan->options.progress) ||
        !sd_measure_directly(plan, a, b, plan->bound, &found))
        return false;
    bool divides = similarity || plan->options.normalized;
    *out = result_of(plan, found.steps, divides ? sd_divisor_of(plan, found.a, found.b) : 1,
                     similarity);
    return true;
}

SD_INLINE sd_status compare_planned(sd_memo *own, const sd_plan *plan, sd_str a, sd_str b,
                                    bool similarity, double *out)
{
    if (compare_directly(plan, a, b, similarity, out))
        return SD_OK;
    sd_pair_result found;
    own->users++;
    sd_status status = sd_measure_decoded(plan, a, b, plan->bound, &found);
    own->users--;
    *out = result_of(plan, status == SD_OK ? found.steps : NAN, found.divisor, similarity);
    return status;
}

/* `spec` is where the options came from, or "". */
static sd_status compare_anew(const sd_options *options, const char *spec, sd_str a, sd_str b,
                              bool similarity, double *out)
{
    sd_plan plan;
    SD_TRY(sd_plan_and_remember(options, spec, &plan));
    return compare_planned(sd_this_threads_memo(), &plan, a, b, similarity, out);
}

SD_INLINE sd_status compare(const sd_options *options, sd_str a, sd_str b, bool similarity,
                            double *out)
{
    if (!options || !out)
        return sd_fail_null(options ? "out" : "options");
    sd_memo *own = sd_this_threads_memo();
    const sd_plan *plan = sd_recall(own, options, false);
    return plan ? compare_planned(own, plan, a, b, similarity, out)
                : compare_anew(options, "", a, b, similarity, out);
}

sd_status sd_compare(const sd_options *options, sd_str a, sd_str b, double *out)
{
    return compare(options, a, b, false, out);
}

sd_status sd_compare_similarity(const sd_options *options, sd_str a, sd_str b, double *out)
{
    return compare(options, a, b, true, out);
}

static int errno_for(sd_status status)
{
    switch (status) {
    case SD_ERROR_ENCODING:
        return EILSEQ;
    case SD_ERROR_LIMIT:
        return EOVERFLOW;
    case SD_ERROR_MEMORY:
        return ENOMEM;
    default:
        return EINVAL;
    }
}

static sd_status compare_by_new_spec(const char *spec, sd_str a, sd_str b, bool similarity,
                                     double *out)
{
    sd_memo *own = sd_this_threads_memo();
    size_t registered = atomic_load(&sd_registered_count);
    for (size_t i = 0; registered != own->registered && i < SD_REMEMBERED_PLANS; i++)
        own->plans[i].spec[0] = '\0';
    own->registered = registered;
    sd_options options;
    SD_TRY(sd_options_init(&options, spec));
    return compare_anew(&options, spec ? spec : "", a, b, similarity, out);
}

SD_INLINE double compare_by_spec(const char *spec, const char *a, const char *b, bool similarity)
{
    sd_str x = {a, a ? strlen(a) : 0}, y = {b, b ? strlen(b) : 0};
    sd_memo *own = sd_this_threads_memo();
    bool is_current = own->registered == atomic_load(&sd_registered_count);
    const sd_plan *plan = spec && is_current ? sd_recall(own, spec, true) : NULL;
    double result = NAN;
    sd_status status = plan ? compare_planned(own, plan, x, y, similarity, &result)
                            : compare_by_new_spec(spec, x, y, similarity, &result);
    if (status != SD_OK)
        errno = errno_for(status);
    return result;
}

double sd_distance(const char *method, const char *a, const char *b)
{
    return compare_by_spec(method, a, b, false);
}

double sd_similarity(const char *method, const char *a, const char *b)
{
    return compare_by_spec(method, a, b, true);
}
