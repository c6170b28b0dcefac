#include "core/job.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

#include "core/cpus.h"
#include "core/status.h"

enum {
    SECOND = 1000000000,
    REPORT_INTERVAL = SECOND / 20,
    WORK_WORTH_A_THREAD = 200000, /* nanoseconds; starting and joining one takes about 50,000 */
    WORKER_STORAGE = 16384
};

static int64_t now(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (int64_t)time.tv_sec * SECOND + time.tv_nsec;
}

static void report(sd_job *job, uint64_t done)
{
    if (!job->progress || atomic_load(&job->stopping))
        return;
    if (job->progress(job->user, done, job->total) != 0) {
        job->cancelled = true;
        atomic_store(&job->stopping, true);
    }
    job->next_report = now(CLOCK_MONOTONIC) + REPORT_INTERVAL;
}

/* done == total is kept for the last report. */
static void report_if_due(sd_job *job)
{
    if (!job->progress || now(CLOCK_MONOTONIC) < job->next_report)
        return;
    uint64_t done = atomic_load(&job->done);
    report(job, done < job->total ? done : job->total - 1);
}

sd_status sd_job_start(sd_job *job, int threads, sd_progress_fn progress, void *user,
                       uint64_t total)
{
    *job = (sd_job){
        .threads = threads, .progress = progress, .user = user, .total = total ? total : 1};
    report(job, 0);
    return job->cancelled ? sd_fail_cancelled() : SD_OK;
}

sd_status sd_job_finish(sd_job *job, sd_status status)
{
    if (status == SD_OK)
        report(job, job->total);
    return job->cancelled ? sd_fail_cancelled() : status;
}

bool sd_advance(sd_worker *worker, uint64_t done)
{
    sd_job *job = worker->job;
    if (job && job->progress) {
        atomic_fetch_add_explicit(&job->done, done, memory_order_relaxed);
        if (worker->is_caller)
            report_if_due(job);
    }
    return !worker->arena.failed && !(job && atomic_load(&job->stopping));
}

sd_status sd_worker_status(const sd_worker *worker)
{
    if (worker->arena.failed)
        return worker->failure != SD_OK ? worker->failure : SD_ERROR_MEMORY;
    return worker->job && atomic_load(&worker->job->stopping) ? SD_ERROR_CANCELLED : SD_OK;
}

size_t sd_job_threads(const sd_job *job, double nanoseconds)
{
    if (job->threads > 0)
        return (size_t)job->threads;
    size_t worthwhile = sd_floor_within(nanoseconds / WORK_WORTH_A_THREAD, SD_MAX_THREADS);
    return worthwhile < 2 ? 1 : sd_min(worthwhile, sd_usable_cpus());
}

typedef struct team {
    sd_job *job;
    sd_task_fn task;
    void *context;
    size_t count;
    atomic_size_t next;
    pthread_t *helpers;
    size_t started;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t helper_left;
    size_t helpers_left;
    size_t failed_task;
    sd_status status;
    sd_failure failure;
} team;

static void record_failure(team *crew, size_t task, sd_status status)
{
    pthread_mutex_lock(&crew->lock);
    /* A task that was only told to stop knows no cause, and may take that for want of memory. */
    bool was_told = status == SD_ERROR_CANCELLED ||
                    (status == SD_ERROR_MEMORY && atomic_load(&crew->job->stopping));
    if (!was_told && task < crew->failed_task) {
        crew->failed_task = task;
        crew->status = status;
        crew->failure = *sd_this_threads_failure();
    }
    pthread_mutex_unlock(&crew->lock);
    atomic_store(&crew->job->stopping, true);
}

static void work(team *crew, bool is_caller)
{
    uint64_t storage[WORKER_STORAGE / sizeof(uint64_t)];
    sd_worker worker;
    sd_start_worker(&worker, storage, sizeof storage);
    sd_join_job(&worker, crew->job, is_caller);
    while (sd_advance(&worker, 0)) {
        size_t task = atomic_fetch_add(&crew->next, 1);
        if (task >= crew->count)
            break;
        sd_status status = crew->task(crew->context, &worker, task);
        if (status == SD_OK)
            status = sd_worker_status(&worker);
        if (status != SD_OK)
            record_failure(crew, task, status);
    }
    sd_arena_free(&worker.arena);
}

static void *help(void *argument)
{
    team *crew = argument;
    work(crew, false);
    pthread_mutex_lock(&crew->lock);
    crew->helpers_left++;
    pthread_cond_signal(&crew->helper_left);
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

/* Helpers block the signals that come from outside, which are for the host's threads. */
static void start_helpers(team *crew, size_t wanted)
{
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    while (crew->started < wanted &&
           pthread_create(&crew->helpers[crew->started], NULL, help, crew) == 0)
        crew->started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void report_while_waiting(team *crew)
{
    pthread_mutex_lock(&crew->lock);
    while (crew->helpers_left < crew->started) {
        int64_t wake = now(CLOCK_REALTIME) + REPORT_INTERVAL;
        struct timespec deadline = {(time_t)(wake / SECOND), (long)(wake % SECOND)};
        pthread_cond_timedwait(&crew->helper_left, &crew->lock, &deadline);
        pthread_mutex_unlock(&crew->lock);
        report_if_due(crew->job);
        pthread_mutex_lock(&crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
}

static void join_helpers(const team *crew)
{
    for (size_t i = 0; i < crew->started; i++)
        pthread_join(crew->helpers[i], NULL);
}

static void dismiss_helpers(void *argument)
{
    team *crew = argument;
    atomic_store(&crew->job->stopping, true);
    join_helpers(crew);
}

/* The helpers work on the caller's stack, so that must outlast them, even if a callback ends the
 * caller's thread. Python does so to a thread that wants its lock while the interpreter exits. */
static void lead(team *crew)
{
    pthread_cleanup_push(dismiss_helpers, crew);
    work(crew, true);
    if (crew->job->progress)
        report_while_waiting(crew);
    pthread_cleanup_pop(false);
}

static void work_with_helpers(team *crew, size_t wanted)
{
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    start_helpers(crew, wanted);
    lead(crew);
    join_helpers(crew);
    pthread_setcancelstate(cancel_state, NULL);
}

sd_status sd_job_run(sd_job *job, size_t threads, size_t count, sd_task_fn task, void *context)
{
    team crew = {.job = job,
                 .task = task,
                 .context = context,
                 .count = count,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .helper_left = PTHREAD_COND_INITIALIZER,
                 .failed_task = SIZE_MAX};
    size_t wanted = sd_excess(sd_min(threads, count), 1);
    crew.helpers = wanted > 0 ? sd_allocate(wanted, sizeof *crew.helpers) : NULL;
    if (crew.helpers)
        work_with_helpers(&crew, wanted);
    else
        work(&crew, true);
    sd_release(crew.helpers);
    pthread_cond_destroy(&crew.helper_left);
    pthread_mutex_destroy(&crew.lock);
    if (crew.status != SD_OK) {
        *sd_this_threads_failure() = crew.failure;
        return crew.status;
    }
    return atomic_load(&job->stopping) ? sd_fail_cancelled() : SD_OK;
}
