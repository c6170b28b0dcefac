/* One pair. A short one is measured on the stack alone. */
#include <errno.h>

#include "batch/cells.h"
#include "batch/direct.h"
#include "batch/operands.h"
#include "kernels/heads.h"
#include "options/options.h"

enum {
    SHORT_PAIR_BYTES = 256,
    STACK_BYTES = 40 << 10,
    REMEMBERED_SPEC_SIZE = 64,
    REMEMBERED_PLANS = 4
};

SD_INLINE sd_status prepare_pair(sd_pair *pair, sd_preparer *preparer, sd_str a, sd_str b)
{
    sd_arena *arena = &pair->worker->arena;
    size_t bytes = (a.data ? a.size : 0) + (b.data ? b.size : 0);
    if (bytes <= SHORT_PAIR_BYTES) {
        preparer->decoder.expected = bytes / 2 + 2;
        if (sd_needs_bags(pair->plan) &&
            !sd_expect_grams(pair->plan, &preparer->grams, bytes, arena))
            return SD_ERROR_MEMORY;
    }
    SD_TRY(sd_prepare_string(preparer, a, sd_source_of("a", SD_SINGLE), arena, &pair->a));
    SD_TRY(sd_prepare_string(preparer, b, sd_source_of("b", SD_SINGLE), arena, &pair->b));
    pair->alphabet = sd_prepared_alphabet(preparer);
    pair->bound = sd_steps_within(pair->plan, pair->plan->bound, pair->a.length, pair->b.length);
    sd_decoder_rest(&preparer->decoder);
    return SD_OK;
}

SD_INLINE double result_of(const sd_plan *plan, double steps, double divisor, bool similarity)
{
    double distance = sd_bounded(plan, sd_distance_of(plan, steps, divisor));
    return similarity ? sd_similarity_of(plan, distance, divisor) : distance;
}

static sd_status measure_pair(const sd_plan *plan, sd_str a, sd_str b, bool similarity, double *out)
{
    uint64_t storage[STACK_BYTES / sizeof(uint64_t)];
    sd_worker worker;
    sd_zero(&worker, sizeof worker);
    /* GCC would copy a whole arena from the stack, and wait for its own stores. */
    worker.arena.next = (char *)storage;
    worker.arena.left = sizeof storage;
    /* Progress lets the caller cancel a pair that takes long. */
    sd_job job;
    if (plan->options.progress && a.data && b.data && a.size + b.size > SD_QUICK_PAIR_BYTES) {
        *out = NAN;
        SD_TRY(sd_job_start_for(&job, &plan->options, 1));
        sd_join_job(&worker, &job, true);
    }
    sd_pair pair = {.plan = plan, .worker = &worker};
    sd_preparer preparer;
    sd_preparer_init(&preparer, plan);
    sd_status status = prepare_pair(&pair, &preparer, a, b);
    double steps = NAN, divisor = 1;
    if (status == SD_OK && a.data && b.data) {
        steps = plan->options.method->steps(&pair);
        if (similarity || plan->options.normalized)
            divisor = sd_pair_divisor(plan, pair.a, pair.b);
    }
    if (worker.arena.failed)
        status = sd_worker_status(&worker);
    if (worker.job)
        status = sd_job_finish(&job, status);
    sd_preparer_free(&preparer);
    sd_arena_free(&worker.arena);
    *out = result_of(plan, status == SD_OK ? steps : NAN, divisor, similarity);
    return status;
}

/* The first byte tells most text in other scripts. */
SD_INLINE bool may_be_short_ascii(sd_str text)
{
    return text.data && text.size > 0 && text.size <= SHORT_PAIR_BYTES &&
           (unsigned char)*text.data < 0x80;
}

/* Most unrelated pairs are past a small bound at a glance, if their bytes are their symbols. */
SD_INLINE bool is_plainly_past_bound(const sd_plan *plan, sd_str a, sd_str b)
{
    const sd_method *method = plan->options.method;
    if (plan->bound == INFINITY || !method->most_edits || !may_be_short_ascii(a) ||
        !may_be_short_ascii(b))
        return false;
    size_t most = method->most_edits(plan, sd_steps_within(plan, plan->bound, a.size, b.size));
    sd_decoder decoder;
    sd_decoder_init(&decoder, plan);
    return sd_heads_rule_out(a, b, most) && sd_bytes_are_symbols(&decoder, a) &&
           sd_bytes_are_symbols(&decoder, b);
}

static sd_status compare_decoded(const sd_plan *plan, sd_str a, sd_str b, bool similarity,
                                 double *out)
{
    if (!is_plainly_past_bound(plan, a, b))
        return measure_pair(plan, a, b, similarity, out);
    *out = similarity ? 0 : INFINITY;
    return SD_OK;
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
    sd_status status = compare_decoded(plan, a, b, similarity, out);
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
