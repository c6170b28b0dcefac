/* The public calls for one pair, and the plans that they remember. */
#include <errno.h>

#include "batch/direct.h"
#include "batch/single.h"
#include "options/options.h"

enum { REMEMBERED_SPEC_SIZE = 64, REMEMBERED_PLANS = 4 };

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

/* Callers mostly repeat a few options or specs, so each thread remembers its latest. */
typedef struct remembered {
    char spec[REMEMBERED_SPEC_SIZE]; /* or "" */
    sd_options given;                /* all zeros at first, which no valid options are */
    sd_plan plan;
} remembered;

typedef struct memo {
    bool in_use;       /* by a call further up the stack, whose callback has made this one */
    size_t registered; /* metrics by then: a later one may take a spec's name */
    size_t latest, oldest;
    remembered plans[REMEMBERED_PLANS];
} memo;

SD_INLINE memo *this_threads_memo(void)
{
    static _Thread_local memo own;
    memo *address = &own;
    __asm__("" : "+r"(address)); /* or compilers look the address up again at each use */
    return address;
}

SD_INLINE sd_status compare_planned(memo *own, const sd_plan *plan, sd_str a, sd_str b,
                                    bool similarity, double *out)
{
    if (compare_directly(plan, a, b, similarity, out))
        return SD_OK;
    bool was_in_use = own->in_use;
    own->in_use = true;
    sd_pair_result found;
    sd_status status = sd_measure_decoded(plan, a, b, plan->bound, &found);
    *out = result_of(plan, status == SD_OK ? found.steps : NAN, found.divisor, similarity);
    own->in_use = was_in_use;
    return status;
}

/* Bytes that differ, even in padding, only cost a new plan. A program that was compiled with an
 * older header has smaller options. */
SD_INLINE bool has_options(const remembered *known, const sd_options *options)
{
    const char *given = (const char *)options, *kept = (const char *)&known->given;
    if (options->size == sizeof *options)
        return memcmp(given, kept, sizeof *options) == 0;
    return known->given.method && options->size == known->given.size &&
           memcmp(given, kept, options->size) == 0;
}

/* Most specs are too short to pay for a call of strcmp. */
SD_INLINE bool has_spec(const remembered *known, const char *spec)
{
    SD_UNROLL
    for (size_t i = 0; i < 4; i++) {
        if (spec[i] != known->spec[i])
            return false;
        if (spec[i] == '\0')
            return i > 0;
    }
    return strcmp(spec + 4, known->spec + 4) == 0;
}

/* By the spec if there is one, and else by the options. NULL: there is none. */
SD_INLINE const sd_plan *recall(memo *own, const char *spec, const sd_options *options)
{
    for (size_t tried = 0, at = own->latest; tried < REMEMBERED_PLANS; tried++) {
        const remembered *known = &own->plans[at];
        if (spec ? has_spec(known, spec) : has_options(known, options)) {
            own->latest = at;
            return &known->plan;
        }
        at = (at + 1) % REMEMBERED_PLANS;
    }
    return NULL;
}

/* `spec` is where the options came from, or "". */
static sd_status compare_anew(const sd_options *options, const char *spec, sd_str a, sd_str b,
                              bool similarity, double *out)
{
    memo *own = this_threads_memo();
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    /* What the caller's pointers lead to may change, but a spec's stays. */
    bool lasts =
        *spec || (!plan.options.costs && !plan.options.sift4_callbacks && !plan.options.corpus);
    if (!own->in_use && lasts) {
        remembered *known = &own->plans[own->latest = own->oldest];
        own->oldest = (own->oldest + 1) % REMEMBERED_PLANS;
        size_t size = strlen(spec);
        memcpy(known->spec, size < sizeof known->spec ? spec : "",
               size < sizeof known->spec ? size + 1 : 1);
        memcpy(&known->given, options, options->size);
        known->plan = plan;
    }
    return compare_planned(own, &plan, a, b, similarity, out);
}

SD_INLINE sd_status compare(const sd_options *options, sd_str a, sd_str b, bool similarity,
                            double *out)
{
    if (!options || !out)
        return sd_fail_null(options ? "out" : "options");
    memo *own = this_threads_memo();
    const sd_plan *plan = recall(own, NULL, options);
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
    memo *own = this_threads_memo();
    size_t registered = atomic_load(&sd_registered_count);
    for (size_t i = 0; registered != own->registered && i < REMEMBERED_PLANS; i++)
        own->plans[i].spec[0] = '\0';
    own->registered = registered;
    sd_options options;
    SD_TRY(sd_options_init(&options, spec));
    return compare_anew(&options, spec ? spec : "", a, b, similarity, out);
}

SD_INLINE double compare_by_spec(const char *spec, const char *a, const char *b, bool similarity)
{
    sd_str x = {a, a ? strlen(a) : 0}, y = {b, b ? strlen(b) : 0};
    memo *own = this_threads_memo();
    bool is_current = own->registered == atomic_load(&sd_registered_count);
    const sd_plan *plan = spec && is_current ? recall(own, spec, NULL) : NULL;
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
