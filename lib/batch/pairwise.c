/* Two arrays, element by element. */
#include "batch/cells.h"
#include "batch/direct.h"
#include "batch/engine.h"
#include "batch/operands.h"
#include "batch/undecoded.h"
#include "options/options.h"

enum {
    /* Enough pairs that those of one length fill a group; few enough bytes to stay in cache. */
    TASK_PAIRS = 4096,
    TASK_BYTES = 256 << 10,
    NANOSECONDS_A_BYTE = 2
};

typedef struct pairwise_job {
    sd_plan plan;
    sd_preparer preparer; /* of a side that is recycled; the other is prepared task by task */
    sd_side a, b;
    size_t count;
    size_t *task_starts;
    sd_cell cell;
    char *out;
} pairwise_job;

/* The pairs of one task. */
typedef struct slice {
    const pairwise_job *job;
    sd_worker *worker;
    sd_preparer preparer;
    size_t first, count;
    double *steps, *divisors; /* the latter only where the cells need them */
} slice;

SD_INLINE sd_str next_text(const sd_side *side, size_t *at)
{
    sd_str text = side->texts[*at];
    *at = *at + 1 < side->count ? *at + 1 : 0;
    return text;
}

SD_INLINE size_t next_bytes(const sd_side *side, size_t *at)
{
    sd_str text = next_text(side, at);
    return text.data ? text.size : 0;
}

/* Returns the number of tasks, or 0 if out of memory. */
static size_t cut_tasks(const pairwise_job *job, sd_buffer *starts, double *all_bytes)
{
    size_t tasks = 0, in_a = 0, in_b = 0;
    for (size_t i = 0;; tasks++) {
        if (!sd_buffer_reserve(starts, tasks + 1, sizeof i))
            return 0;
        ((size_t *)starts->data)[tasks] = i;
        if (i == job->count)
            return tasks;
        size_t bytes = 0;
        for (size_t end = sd_min(i + TASK_PAIRS, job->count); i < end && bytes < TASK_BYTES; i++)
            bytes += next_bytes(&job->a, &in_a) + next_bytes(&job->b, &in_b);
        *all_bytes += (double)bytes;
    }
}

/* `count` strings of a side that is prepared, from `first` on. NULL: out of memory. */
static sd_symbols *recycle(const sd_side *side, size_t first, size_t count, sd_arena *arena)
{
    sd_symbols *recycled = sd_take(arena, count, sizeof *recycled);
    for (size_t i = 0, at = first % side->count; recycled && i < count; i++) {
        recycled[i] = side->strings[at];
        at = at + 1 < side->count ? at + 1 : 0;
    }
    return recycled;
}

/* Narrows a side to the strings of one task. */
static sd_status slice_side(slice *part, sd_side *side)
{
    sd_arena *arena = &part->worker->arena;
    if (side->strings) {
        side->strings = recycle(side, part->first, part->count, arena);
        return side->strings ? SD_OK : SD_ERROR_MEMORY;
    }
    *side = (sd_side){side->texts + part->first, part->count,
                      sd_source_at(side->source, part->first), NULL};
    return sd_prepare_side(&part->preparer, side, arena);
}

/* Where a pair may be turned round, a gets the longer string if one word holds it, and else the
 * shorter. Lanes of bits take a whole word at the price of one symbol of b. */
static void turn_pairs(const sd_engine *engine, sd_symbols *a, sd_symbols *b, size_t count)
{
    const sd_weights *weights = &engine->plan->options.weights;
    if (!engine->kernel || engine->kernel->layout != SD_LAYOUT_BITS ||
        weights->deletion != weights->insertion)
        return;
    for (size_t i = 0; i < count; i++) {
        sd_symbols both[] = {a[i], b[i]};
        bool turns =
            (a[i].length < b[i].length) == (sd_max(a[i].length, b[i].length) <= SD_WORD_SYMBOLS);
        a[i] = both[turns];
        b[i] = both[!turns];
    }
}

/* 0 where the bound does not depend on it. */
static size_t longest_of(const sd_plan *plan, const sd_symbols *strings, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; plan->options.normalized && i < count; i++)
        longest = sd_max(longest, strings[i].length);
    return longest;
}

static sd_status count_steps(const slice *part, sd_symbols *a, sd_symbols *b, size_t count,
                             double *steps)
{
    const pairwise_job *job = part->job;
    const sd_plan *plan = &job->plan;
    sd_engine engine = sd_idle_engine(plan, sd_prepared_alphabet(&part->preparer));
    if (!sd_start_engine(&engine, part->worker))
        return SD_ERROR_MEMORY;
    if (job->a.count == job->b.count) /* a recycled string is quicker where it is */
        turn_pairs(&engine, a, b, count);
    double bound =
        sd_steps_within(plan, plan->bound, longest_of(plan, a, count), longest_of(plan, b, count));
    sd_run_pairs(&engine, a, b, count, bound, steps);
    return sd_worker_status(part->worker);
}

static sd_status measure_decoded(slice *part)
{
    sd_side a = part->job->a, b = part->job->b;
    SD_TRY(slice_side(part, &a));
    SD_TRY(slice_side(part, &b));
    for (size_t i = 0; part->divisors && i < part->count; i++)
        part->divisors[i] = sd_pair_divisor(&part->job->plan, a.strings[i], b.strings[i]);
    return count_steps(part, a.strings, b.strings, part->count, part->steps);
}

/* The strings of a side at some positions of the slice. It decodes them in order, so that a
 * message names the first that is invalid. */
static sd_status pick_strings(slice *part, const sd_side *side, sd_text_list picked,
                              sd_symbols *out)
{
    for (size_t i = 0; i < picked.count; i++) {
        size_t at = part->first + picked.positions[i];
        if (side->strings)
            out[i] = side->strings[at % side->count];
        else
            SD_TRY(sd_prepare_string(&part->preparer, side->texts[at],
                                     sd_source_at(side->source, at), &part->worker->arena,
                                     &out[i]));
    }
    return SD_OK;
}

static sd_status measure_left_over(slice *part, sd_text_list left_over)
{
    const pairwise_job *job = part->job;
    sd_arena *arena = &part->worker->arena;
    size_t count = left_over.count;
    if (count == 0)
        return SD_OK;
    sd_symbols *a = sd_take(arena, 2 * count, sizeof *a);
    double *steps = sd_take(arena, count, sizeof *steps);
    if (!a || !steps)
        return SD_ERROR_MEMORY;
    sd_symbols *b = a + count;
    SD_TRY(pick_strings(part, &job->a, left_over, a));
    SD_TRY(pick_strings(part, &job->b, left_over, b));
    for (size_t i = 0; part->divisors && i < count; i++)
        part->divisors[left_over.positions[i]] = sd_pair_divisor(&job->plan, a[i], b[i]);
    SD_TRY(count_steps(part, a, b, count, steps));
    for (size_t i = 0; i < count; i++)
        part->steps[left_over.positions[i]] = steps[i];
    return SD_OK;
}

/* Lanes are quicker than one pair after another, where many short pairs share their lengths. */
static bool fills_lanes(const slice *part)
{
    enum { SAMPLES = 8, PAIRS_WORTH_LANES = 512, BYTES_IN_LANES = 160 };
    const sd_kernel *kernel = sd_current_tier()->kernels[part->job->plan.kernel];
    if (part->count < PAIRS_WORTH_LANES || kernel->is_quicker_directly)
        return false;
    uint64_t bytes = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const pairwise_job *job = part->job;
        size_t at = part->first + i * part->count / SAMPLES;
        size_t in_a = at % job->a.count, in_b = at % job->b.count;
        bytes += next_bytes(&job->a, &in_a) + next_bytes(&job->b, &in_b);
    }
    return bytes <= SAMPLES * BYTES_IN_LANES;
}

/* Takes each pair from its bytes if it can. A task is too small to need a look at the job. */
static sd_status measure_each(slice *part)
{
    const pairwise_job *job = part->job;
    const sd_plan *plan = &job->plan;
    if (!plan->direct || fills_lanes(part))
        return measure_decoded(part);
    uint16_t *left_over = sd_take(&part->worker->arena, part->count, sizeof *left_over);
    if (!left_over)
        return SD_ERROR_MEMORY;
    size_t left = 0, in_a = part->first % job->a.count, in_b = part->first % job->b.count;
    for (size_t i = 0; i < part->count; i++) {
        sd_str a = next_text(&job->a, &in_a), b = next_text(&job->b, &in_b);
        sd_measured found;
        if (!sd_measure_quickly(plan, a, b, plan->bound, &found)) {
            left_over[left++] = (uint16_t)i;
            continue;
        }
        part->steps[i] = found.steps;
        if (part->divisors)
            part->divisors[i] = sd_divisor_of(plan, found.a, found.b);
    }
    return measure_left_over(part, (sd_text_list){left_over, left});
}

static sd_status measure_one_to_many(slice *part)
{
    const pairwise_job *job = part->job;
    bool one_is_a = job->a.count == 1;
    sd_one_to_many pairs = {.decoder = &part->preparer.decoder,
                            .one = (one_is_a ? job->a : job->b).strings[0],
                            .one_is_a = one_is_a,
                            .texts = (one_is_a ? job->b : job->a).texts + part->first,
                            .count = part->count};
    if (!sd_worth_leaving_undecoded(&pairs))
        return measure_each(part);
    sd_text_list left_over;
    SD_TRY(sd_measure_undecoded(&pairs, part->worker, part->steps, &left_over));
    for (size_t i = 0; part->divisors && i < part->count; i++)
        part->divisors[i] = sd_divisor_of(&job->plan, pairs.one.length, pairs.texts[i].size);
    return measure_left_over(part, left_over);
}

static sd_status measure_slice(slice *part)
{
    const pairwise_job *job = part->job;
    bool divides = sd_needs_divisors(&job->plan, job->cell);
    part->steps = sd_take(&part->worker->arena, part->count, (divides ? 2 : 1) * sizeof(double));
    if (!part->steps)
        return SD_ERROR_MEMORY;
    part->divisors = divides ? part->steps + part->count : NULL;
    bool one_to_many = job->count > 1 && sd_min(job->a.count, job->b.count) == 1;
    SD_TRY(one_to_many ? measure_one_to_many(part) : measure_each(part));
    sd_results_row row = {part->steps, true, part->count, part->divisors};
    sd_current_tier()->make_cells(&job->plan, &row, job->cell,
                                  job->out + part->first * sd_cell_size(job->cell));
    return SD_OK;
}

static sd_status run_task(void *context, sd_worker *worker, size_t task)
{
    const pairwise_job *job = context;
    slice part; /* without an initializer, since clearing a preparer twice shows in small calls */
    part.job = job;
    part.worker = worker;
    part.first = job->task_starts[task];
    part.count = job->task_starts[task + 1] - part.first;
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_preparer_inherit(&part.preparer, &job->preparer);
    sd_status status = measure_slice(&part);
    sd_preparer_free(&part.preparer);
    sd_rewind(&worker->arena, mark);
    sd_advance(worker, part.count);
    return status;
}

static sd_status run_job(pairwise_job *pairs, sd_job *job, sd_arena *arena, sd_buffer *starts)
{
    if (pairs->count == 0)
        return SD_OK;
    sd_side *shorter = pairs->a.count < pairs->b.count ? &pairs->a : &pairs->b;
    if (shorter->count < pairs->count)
        SD_TRY(sd_prepare_side(&pairs->preparer, shorter, arena));
    double bytes = 0;
    size_t tasks = cut_tasks(pairs, starts, &bytes);
    if (tasks == 0)
        return SD_ERROR_MEMORY;
    pairs->task_starts = starts->data;
    return sd_job_run(job, sd_job_threads(job, bytes * NANOSECONDS_A_BYTE), tasks, run_task, pairs);
}

sd_status sd_pairwise_as(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                         size_t nb, sd_cell cell, void *out)
{
    pairwise_job pairs = {.a = sd_side_of(a, na, "a"),
                          .b = sd_side_of(b, nb, "b"),
                          .count = na > 0 && nb > 0 ? sd_max(na, nb) : 0,
                          .cell = cell,
                          .out = out};
    SD_TRY(sd_make_plan(options, &pairs.plan));
    SD_TRY(sd_check_cell(&pairs.plan, cell));
    SD_TRY(sd_check_sides(&pairs.a, &pairs.b, pairs.count, sd_cell_size(cell), out));
    sd_job job;
    SD_TRY(sd_job_start_for(&job, &pairs.plan.options, pairs.count));
    sd_worker caller = {0};
    sd_join_job(&caller, &job, true);
    size_t few_starts[8];
    sd_buffer starts = {few_starts, sizeof few_starts, false};
    sd_preparer_init(&pairs.preparer, &pairs.plan);
    sd_status status = run_job(&pairs, &job, &caller.arena, &starts);
    sd_preparer_free(&pairs.preparer);
    sd_buffer_free(&starts);
    sd_arena_free(&caller.arena);
    return sd_job_finish(&job, status);
}

sd_status sd_pairwise(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                      size_t nb, double *out)
{
    return sd_pairwise_as(options, a, na, b, nb, SD_DISTANCE_DOUBLE, out);
}
