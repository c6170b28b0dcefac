#include "lookup/rows.h"

#include "core/sort.h"

enum {
    WINDOW_ROWS = 16384,
    WINDOW_ROWS_IN_BLOCKS = 8 * WINDOW_ROWS, /* so that each block still has many */
    BATCH_ROWS = 1024,                       /* enough that packing a tile for them costs little */
    BATCH_BYTES = 1 << 20,
    MOST_BATCHES_A_THREAD = 32,
    WINDOW_BYTES = 32 << 20,
    EARLY_WINDOW_ROWS = 8,
    EARLY_WINDOW_BYTES = 4 << 20,
    LENGTH_CLASSES = 256
};

typedef struct window {
    const sd_rows *rows;
    size_t first, count;
    uint32_t *members; /* by block, and then from short to long */
    uint64_t *keys;    /* to sort them by block */
    uint32_t *batch_starts;
    sd_collector *collectors;
    sd_quota quota;
} window;

static size_t window_bytes(const sd_rows *rows)
{
    return rows->looks_early ? EARLY_WINDOW_BYTES : WINDOW_BYTES;
}

static size_t length_of(const sd_rows *rows, size_t row)
{
    if (!rows->texts)
        return rows->length_of(rows, row);
    return rows->texts[row].data ? rows->texts[row].size : 0;
}

static size_t length_class(const window *w, size_t member)
{
    return sd_min(length_of(w->rows, w->first + member), LENGTH_CLASSES - 1);
}

static void sort_by_length(window *w)
{
    uint32_t next[LENGTH_CLASSES + 1] = {0};
    for (size_t i = 0; i < w->count; i++)
        next[length_class(w, i) + 1]++;
    for (size_t key = 1; key < LENGTH_CLASSES; key++)
        next[key] += next[key - 1];
    for (uint32_t i = 0; i < w->count; i++)
        w->members[next[length_class(w, i)]++] = i;
}

static bool is_less(const void *x, const void *y)
{
    return *(const uint64_t *)x < *(const uint64_t *)y;
}

static void sort_by_block(window *w)
{
    const uint32_t *blocks = w->rows->blocks + w->first;
    for (size_t i = 0; i < w->count; i++)
        w->keys[i] = ((uint64_t)blocks[i] * LENGTH_CLASSES + length_class(w, i)) * w->count + i;
    sd_sort(w->keys, w->count, sizeof *w->keys, is_less);
    for (size_t i = 0; i < w->count; i++)
        w->members[i] = (uint32_t)(w->keys[i] % w->count);
}

/* Returns the number of batches. */
static size_t cut_batches(window *w, size_t threads)
{
    if (w->count == 1)
        w->members[0] = 0;
    else if (w->rows->blocks)
        sort_by_block(w);
    else
        sort_by_length(w);
    size_t batches = 0, at = 0;
    for (; at < w->count; batches++) {
        w->batch_starts[batches] = (uint32_t)at;
        /* Batches get smaller towards the end, so that the threads finish together. */
        size_t share = threads > 1 ? sd_max((w->count - at) / (2 * threads),
                                            w->count / (MOST_BATCHES_A_THREAD * threads))
                                   : w->count;
        size_t end = sd_min(at + sd_min(sd_max(share, 1), BATCH_ROWS), w->count);
        for (size_t bytes = 0; at < end && bytes < BATCH_BYTES; at++)
            bytes += sd_min(length_of(w->rows, w->first + w->members[at]), BATCH_BYTES);
    }
    w->batch_starts[batches] = (uint32_t)at;
    return batches;
}

static sd_status run_batch(void *context, sd_worker *worker, size_t task)
{
    window *w = context;
    size_t start = w->batch_starts[task];
    sd_row_batch batch = {w->first, w->members + start, w->batch_starts[task + 1] - start,
                          w->collectors};
    sd_arena_mark mark = sd_mark(&worker->arena);
    if (!sd_is_exceeded(&w->quota))
        SD_TRY(w->rows->answer(w->rows, &batch, worker));
    sd_rewind(&worker->arena, mark);
    if (!sd_is_exceeded(&w->quota))
        sd_advance(worker, batch.count * w->rows->progress_a_row);
    return SD_OK;
}

/* Batches are not in the order of the rows, but the message should name the first bad one. */
static sd_status name_first_bad_row(const window *w, sd_status status)
{
    sd_worker worker = {0};
    for (uint32_t member = 0; member < w->count; member++) {
        w->collectors[member].bound = -1; /* so that it is decoded, and no more */
        sd_status found =
            w->rows->answer(w->rows, &(sd_row_batch){w->first, &member, 1, w->collectors}, &worker);
        sd_arena_free(&worker.arena);
        if (found != SD_OK)
            return found;
    }
    return status;
}

static sd_status run_window(window *w, sd_job *job, sd_deliver_fn deliver, void *context)
{
    const sd_rows *rows = w->rows;
    w->quota.limit = w->count > 1 ? window_bytes(rows) : SIZE_MAX;
    atomic_store(&w->quota.used, 0);
    for (size_t i = 0; i < w->count; i++)
        sd_start_collector(&w->collectors[i], &rows->selection, w->first + i,
                           rows->later_only ? w->first + i + 1 : 0, &w->quota);
    size_t threads = sd_job_threads(job, (double)w->count * rows->nanoseconds_a_row);
    sd_status status = sd_job_run(job, threads, cut_batches(w, threads), run_batch, w);
    if (status == SD_ERROR_ENCODING)
        status = name_first_bad_row(w, status);
    bool whole = !sd_is_exceeded(&w->quota);
    for (size_t i = 0; i < w->count; i++) {
        sd_collector *found = &w->collectors[i];
        if (status == SD_OK && whole)
            status = deliver(context, found);
        sd_buffer_free(&found->matches);
    }
    return status;
}

sd_status sd_deliver_rows(const sd_rows *rows, sd_job *job, sd_deliver_fn deliver, void *context)
{
    uint64_t storage[64];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    size_t largest = sd_min(rows->count, rows->blocks ? WINDOW_ROWS_IN_BLOCKS : WINDOW_ROWS);
    size_t size = rows->looks_early ? sd_min(largest, EARLY_WINDOW_ROWS) : largest;
    window w = {.rows = rows,
                .members = sd_take(&arena, largest, sizeof *w.members),
                .keys = rows->blocks ? sd_take(&arena, largest, sizeof *w.keys) : NULL,
                .batch_starts = sd_take(&arena, largest + 1, sizeof *w.batch_starts),
                .collectors = sd_take(&arena, largest, sizeof *w.collectors)};
    sd_status status = arena.failed ? SD_ERROR_MEMORY : SD_OK;
    while (status == SD_OK && w.first < rows->count) {
        w.count = sd_min(size, rows->count - w.first);
        status = run_window(&w, job, deliver, context);
        if (sd_is_exceeded(&w.quota)) {
            size = sd_max(w.count / 4, 1);
            continue;
        }
        w.first += w.count;
        if (atomic_load(&w.quota.used) < window_bytes(rows) / 3)
            size = sd_min(2 * size, largest);
    }
    sd_arena_free(&arena);
    return status;
}

typedef struct receiver {
    sd_row_fn receive;
    void *user;
} receiver;

static sd_status pass_on(void *context, sd_collector *found)
{
    const receiver *caller = context;
    bool stops = caller->receive(caller->user, found->row, sd_bare_matches(found), found->count);
    return stops ? sd_fail_cancelled() : SD_OK;
}

sd_status sd_answer_rows(const sd_rows *rows, sd_job *job, sd_row_fn receive, void *user)
{
    return sd_deliver_rows(rows, job, pass_on, &(receiver){receive, user});
}
