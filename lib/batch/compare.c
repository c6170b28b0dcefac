/* One pair. A short one is measured on the stack alone. */
#include <errno.h>

#include "batch/cells.h"
#include "batch/operands.h"
#include "edit/heads.h"
#include "options/options.h"

enum {
    SHORT_PAIR_BYTES = 256,
    STACK_BYTES = 40 << 10,
    REMEMBERED_SPEC_SIZE = 64,
    BYTES_WORTH_PROGRESS = 4096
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
    if (plan->options.progress && a.data && b.data && a.size + b.size > BYTES_WORTH_PROGRESS) {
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
    *out = status == SD_OK ? sd_bounded(plan, sd_distance_of(plan, steps, divisor)) : NAN;
    if (similarity)
        *out = sd_similarity_of(plan, *out, divisor);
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

SD_INLINE sd_status compare_planned(const sd_plan *plan, sd_str a, sd_str b, bool similarity,
                                    double *out)
{
    if (!is_plainly_past_bound(plan, a, b))
        return measure_pair(plan, a, b, similarity, out);
    *out = similarity ? 0 : INFINITY;
    return SD_OK;
}

/* Callers mostly repeat their options or their spec, so each thread remembers its last. */
typedef struct memo {
    bool in_use; /* by a call further up the stack, whose callback has made this one */
    char spec[REMEMBERED_SPEC_SIZE]; /* or "" */
    size_t registered;               /* metrics by then: a later one may take the spec's name */
    sd_options given;                /* all zeros at first, which no valid options are */
    sd_plan plan;
} memo;

SD_INLINE memo *this_threads_memo(void)
{
    static _Thread_local memo last;
    memo *address = &last;
    __asm__("" : "+r"(address)); /* or compilers look the address up again at each use */
    return address;
}

SD_INLINE sd_status compare_remembered(memo *last, sd_str a, sd_str b, bool similarity, double *out)
{
    last->in_use = true;
    sd_status status = compare_planned(&last->plan, a, b, similarity, out);
    last->in_use = false;
    return status;
}

/* `spec` is where the options came from, or "". */
static sd_status compare_anew(const sd_options *options, const char *spec, sd_str a, sd_str b,
                              bool similarity, double *out)
{
    if (!options || !out)
        return sd_fail_null(options ? "out" : "options");
    memo *last = this_threads_memo();
    /* A program that was compiled with an older header has smaller options. */
    if (!last->in_use && !*spec && last->given.method && options->size == last->given.size &&
        memcmp(options, &last->given, options->size) == 0)
        return compare_remembered(last, a, b, similarity, out);
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    /* What the caller's pointers lead to may change, but a spec's stays. */
    bool lasts =
        *spec || (!plan.options.costs && !plan.options.sift4_callbacks && !plan.options.corpus);
    if (!last->in_use && lasts) {
        size_t size = strlen(spec);
        memcpy(last->spec, size < sizeof last->spec ? spec : "",
               size < sizeof last->spec ? size + 1 : 1);
        memcpy(&last->given, options, options->size);
        last->plan = plan;
    }
    return compare_planned(&plan, a, b, similarity, out);
}

SD_INLINE sd_status compare(const sd_options *options, sd_str a, sd_str b, bool similarity,
                            double *out)
{
    memo *last = this_threads_memo();
    /* Bytes that differ, even in padding, only cost a new plan. */
    if (!last->in_use && options && out && options->size == sizeof *options &&
        memcmp((const char *)options, (const char *)&last->given, sizeof *options) == 0)
        return compare_remembered(last, a, b, similarity, out);
    return compare_anew(options, "", a, b, similarity, out);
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

static double compare_by_spec(const char *spec, const char *a, const char *b, bool similarity)
{
    memo *last = this_threads_memo();
    sd_str x = {a, a ? strlen(a) : 0}, y = {b, b ? strlen(b) : 0};
    double result = NAN;
    sd_status status;
    size_t registered = atomic_load(&sd_registered_count);
    if (registered != last->registered) {
        last->registered = registered;
        last->spec[0] = '\0';
    }
    if (spec && last->spec[0] && !last->in_use && strcmp(spec, last->spec) == 0) {
        status = compare_remembered(last, x, y, similarity, &result);
    } else {
        sd_options options;
        status = sd_options_init(&options, spec);
        if (status == SD_OK)
            status = compare_anew(&options, spec ? spec : "", x, y, similarity, &result);
    }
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
