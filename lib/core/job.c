#include "core/job.h"

#include "core/cpus.h"
#include "core/status.h"
#include "core/system.h"

enum {
    REPORT_INTERVAL = SD_SECOND / 20,
    WORK_WORTH_A_THREAD = 200000, /* nanoseconds; starting and joining one takes about 50,000 */
    WORKER_STORAGE = 16384
};

static void report(sd_job *job, uint64_t done)
{
    if (!job->progress || atomic_load(&job->stopping))
        return;
    if (job->progress(job->user, done, job->total) != 0) {
        job->cancelled = true;
        atomic_store(&job->stopping, true);
    }
    job->next_report = sd_now() + REPORT_INTERVAL;
}

/* done == total is kept for the last report. */
static void report_if_due(sd_job *job)
{
    if (!job->progress || sd_now() < job->next_report)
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
        return sd_min((size_t)job->threads, SD_MOST_THREADS);
    size_t worthwhile = sd_floor_within(nanoseconds / WORK_WORTH_A_THREAD, SD_MOST_THREADS);
    return worthwhile < 2 ? 1 : sd_min(worthwhile, sd_usable_cpus());
}

typedef struct task_list {
    sd_job *job;
    sd_task_fn task;
    void *context;
    size_t count;
    atomic_size_t next;
    sd_mutex lock; /* guards what follows */
    size_t failed_task;
    sd_status status;
    sd_failure failure;
} task_list;

static void record_failure(task_list *tasks, size_t task, sd_status status)
{
    sd_lock(&tasks->lock);
    /* A task that was only told to stop knows no cause, and may take that for want of memory. */
    bool was_told = status == SD_ERROR_CANCELLED ||
                    (status == SD_ERROR_MEMORY && atomic_load(&tasks->job->stopping));
    if (!was_told && task < tasks->failed_task) {
        tasks->failed_task = task;
        tasks->status = status;
        tasks->failure = *sd_this_threads_failure();
    }
    sd_unlock(&tasks->lock);
    atomic_store(&tasks->job->stopping, true);
}

static void work(void *context, bool is_caller)
{
    task_list *tasks = context;
    uint64_t storage[WORKER_STORAGE / sizeof(uint64_t)];
    sd_worker worker;
    sd_start_worker(&worker, storage, sizeof storage);
    sd_join_job(&worker, tasks->job, is_caller);
    while (sd_advance(&worker, 0)) {
        size_t task = atomic_fetch_add(&tasks->next, 1);
        if (task >= tasks->count)
            break;
        sd_status status = tasks->task(tasks->context, &worker, task);
        if (status == SD_OK)
            status = sd_worker_status(&worker);
        if (status != SD_OK)
            record_failure(tasks, task, status);
    }
    sd_arena_free(&worker.arena);
}

static void report_while_waiting(void *context)
{
    const task_list *tasks = context;
    report_if_due(tasks->job);
}

static void dismiss(void *context)
{
    const task_list *tasks = context;
    atomic_store(&tasks->job->stopping, true);
}

sd_status sd_job_run(sd_job *job, size_t threads, size_t count, sd_task_fn task, void *context)
{
    task_list tasks = {.job = job,
                       .task = task,
                       .context = context,
                       .count = count,
                       .lock = SD_MUTEX_INIT,
                       .failed_task = SIZE_MAX};
    sd_team team = {.work = work,
                    .while_waiting = job->progress ? report_while_waiting : NULL,
                    .interval = REPORT_INTERVAL,
                    .dismiss = dismiss,
                    .context = &tasks};
    size_t wanted = sd_excess(sd_min(threads, count), 1);
    sd_thread *helpers = wanted > 0 ? sd_allocate(wanted, sizeof *helpers) : NULL;
    if (helpers)
        sd_run_team(&team, helpers, wanted);
    else
        work(&tasks, true);
    sd_release(helpers);
    sd_destroy_mutex(&tasks.lock);
    if (tasks.status != SD_OK) {
        *sd_this_threads_failure() = tasks.failure;
        return tasks.status;
    }
    return atomic_load(&job->stopping) ? sd_fail_cancelled() : SD_OK;
}
