/* A job: one call's threads, progress and cancellation. */
#ifndef SD_CORE_JOB_H
#define SD_CORE_JOB_H

#include <stdatomic.h>

#include "core/memory.h"

typedef struct sd_job {
    int threads; /* as the caller asked */
    sd_progress_fn progress;
    void *user;
    uint64_t total;
    _Atomic uint64_t done;
    atomic_bool stopping;
    bool cancelled;
    int64_t next_report; /* in nanoseconds */
} sd_job;

/* What one thread computes with. Outside a job, all but the arena is zero. */
typedef struct sd_worker {
    sd_arena arena;
    sd_job *job;
    bool is_caller;
    void *state;       /* for tasks to keep what they reuse; it lives in the arena */
    uint64_t work;     /* since sd_spend last looked */
    sd_status failure; /* why arena.failed is set, if not for want of memory */
} sd_worker;

/* A worker whose arena starts in `storage`. */
SD_INLINE void sd_start_worker(sd_worker *worker, void *storage, size_t bytes)
{
    /* From an initializer, GCC would copy a whole arena and wait for its own stores. */
    sd_zero(worker, sizeof *worker);
    worker->arena.next = storage;
    worker->arena.left = bytes;
}

/* The worker must not move afterwards. */
SD_INLINE void sd_join_job(sd_worker *worker, sd_job *job, bool is_caller)
{
    worker->job = job;
    worker->is_caller = is_caller;
    worker->arena.worker = worker;
}

typedef sd_status (*sd_task_fn)(void *context, sd_worker *worker, size_t task);

/* Reports the start, and fails if the callback cancels. */
sd_status sd_job_start(sd_job *job, int threads, sd_progress_fn progress, void *user,
                       uint64_t total);

SD_INLINE sd_status sd_job_start_for(sd_job *job, const sd_options *options, uint64_t total)
{
    return sd_job_start(job, options->threads, options->progress, options->progress_user, total);
}

/* Reports the end if `status` is SD_OK, and returns the job's status. */
sd_status sd_job_finish(sd_job *job, sd_status status);

/* How many threads are worth starting for work of about this many nanoseconds. */
size_t sd_job_threads(const sd_job *job, double nanoseconds);

/* Runs the tasks 0 to count - 1, the caller's thread among the others, and gives the failure of
 * the first task that has one. A thread that cannot be started leaves its share to the rest. */
sd_status sd_job_run(sd_job *job, size_t threads, size_t count, sd_task_fn task, void *context);

/* Counts work as done, and says whether to go on. Anything slow calls it now and then. */
bool sd_advance(sd_worker *worker, uint64_t done);

/* Counts work of about this many nanoseconds, and asks sd_advance now and then. */
SD_INLINE bool sd_spend(sd_worker *worker, uint64_t nanoseconds)
{
    enum { WORK_BETWEEN_LOOKS = 1 << 18 };
    if ((worker->work += nanoseconds) < WORK_BETWEEN_LOOKS)
        return !worker->arena.failed;
    bool going = sd_advance(worker, 0);
    worker->work = going ? 0 : WORK_BETWEEN_LOOKS;
    return going;
}

/* The same for code that prepares strings, which has only an arena. It gives up as if that had
 * failed, and the job then names the true cause. */
SD_INLINE bool sd_spend_in(const sd_arena *arena, uint64_t nanoseconds)
{
    return !arena || !arena->worker || sd_spend(arena->worker, nanoseconds);
}

/* For each turn, from 0, of a loop over one string. A short string pays only for the test. */
SD_INLINE bool sd_may_take_turn(const sd_arena *arena, size_t turn)
{
    enum { TURNS = 1024, NANOSECONDS_A_TURN = 100 };
    return !SD_UNLIKELY(turn % TURNS == TURNS - 1) ||
           sd_spend_in(arena, TURNS * NANOSECONDS_A_TURN);
}

/* Ends the worker's computation for a cause whose message is set. */
SD_INLINE void sd_abandon(sd_worker *worker, sd_status failure)
{
    worker->failure = failure;
    worker->arena.failed = true;
}

/* Why a computation on this worker gave up, or SD_OK. */
sd_status sd_worker_status(const sd_worker *worker);

#endif
