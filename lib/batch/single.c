#include "batch/single.h"

#include "batch/direct.h"
#include "batch/operands.h"
#include "kernels/heads.h"

enum { SHORT_PAIR_BYTES = 256, STACK_BYTES = 40 << 10 };

/* The pair's bound is on the distance before, and in steps after. */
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
    pair->bound = sd_steps_within(pair->plan, pair->bound, pair->a.length, pair->b.length);
    sd_decoder_rest(&preparer->decoder);
    return SD_OK;
}

static sd_status measure_pair(const sd_plan *plan, sd_str a, sd_str b, double bound,
                              sd_pair_result *out)
{
    uint64_t storage[STACK_BYTES / sizeof(uint64_t)];
    sd_worker worker;
    sd_start_worker(&worker, storage, sizeof storage);
    /* Progress lets the caller cancel a pair that takes long. */
    sd_job job;
    if (plan->options.progress && a.data && b.data && a.size + b.size > SD_QUICK_PAIR_BYTES) {
        SD_TRY(sd_job_start_for(&job, &plan->options, 1));
        sd_join_job(&worker, &job, true);
    }
    sd_pair pair = {.plan = plan, .bound = bound, .worker = &worker};
    sd_preparer preparer;
    sd_preparer_init(&preparer, plan);
    sd_status status = prepare_pair(&pair, &preparer, a, b);
    if (status == SD_OK && a.data && b.data) {
        out->steps = plan->options.method->steps(&pair);
        out->divisor = sd_pair_divisor(plan, pair.a, pair.b);
    }
    if (worker.arena.failed)
        status = sd_worker_status(&worker);
    if (worker.job)
        status = sd_job_finish(&job, status);
    sd_preparer_free(&preparer);
    sd_arena_free(&worker.arena);
    return status;
}

/* The first byte tells most text in other scripts. */
SD_INLINE bool may_be_short_ascii(sd_str text)
{
    return text.data && text.size > 0 && text.size <= SHORT_PAIR_BYTES &&
           (unsigned char)*text.data < 0x80;
}

/* Most unrelated pairs are past a small bound at a glance, if their bytes are their symbols. */
SD_INLINE bool is_plainly_past_bound(const sd_plan *plan, sd_str a, sd_str b, double bound)
{
    const sd_method *method = plan->options.method;
    if (bound == INFINITY || !method->most_edits || !may_be_short_ascii(a) ||
        !may_be_short_ascii(b))
        return false;
    size_t most = method->most_edits(plan, sd_steps_within(plan, bound, a.size, b.size));
    sd_decoder decoder;
    sd_decoder_init(&decoder, plan);
    return sd_heads_rule_out(a, b, most) && sd_bytes_are_symbols(&decoder, a) &&
           sd_bytes_are_symbols(&decoder, b);
}

sd_status sd_measure_decoded(const sd_plan *plan, sd_str a, sd_str b, double bound,
                             sd_pair_result *out)
{
    bool is_past = is_plainly_past_bound(plan, a, b, bound);
    *out = (sd_pair_result){is_past ? INFINITY : NAN, 1};
    return is_past ? SD_OK : measure_pair(plan, a, b, bound, out);
}
