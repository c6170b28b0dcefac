/* Time and files for Win32 and then for POSIX; and threads for none, Win32 and POSIX. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(*-reserved-identifier,cert-dcl*) */
#endif

#include "core/system.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/compiler.h"

enum { LARGEST_TRANSFER = 1 << 30 };

static int copy_path(const char *path, char out[SD_PATH_SIZE])
{
    return snprintf(out, SD_PATH_SIZE, "%s", path) < SD_PATH_SIZE ? 0 : ENAMETOOLONG;
}

#ifdef _WIN32 /* ---- Time and files on Win32 ------------------------------------------------- */

#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <aclapi.h>
#include <fenv.h>
#include <process.h>

int64_t sd_now(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * SD_SECOND +
           ticks.QuadPart % rate.QuadPart * SD_SECOND / rate.QuadPart;
}

/* GetThreadTimes moves in steps of 16 ms. */
int64_t sd_thread_time(void)
{
    return sd_now();
}

size_t sd_allowed_cpus(void)
{
    DWORD_PTR allowed = 0, all = 0;
    SYSTEM_INFO machine;
    if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all) && allowed != 0)
        return sd_popcount(allowed);
    GetSystemInfo(&machine); /* a process in several groups of processors has no mask */
    return sd_max(machine.dwNumberOfProcessors, 1);
}

const char *sd_process_folder(void)
{
    return NULL;
}

/* Not getenv: each C runtime has its own copy, and the program's runtime may be another. */
const char *sd_environment(const char *name, char *room, size_t size)
{
    DWORD length = GetEnvironmentVariableA(name, room, (DWORD)size);
    return length > 0 && length < size ? room : NULL;
}

static int error_unless(BOOL succeeded)
{
    if (succeeded)
        return 0;
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return ENAMETOOLONG;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_INVALID_NAME:
        return EINVAL;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    default:
        return EIO;
    }
}

static int to_utf16(const char *path, wchar_t out[SD_PATH_SIZE])
{
    return error_unless(
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, out, SD_PATH_SIZE));
}

static int open_handle(const char *path, DWORD rights, SECURITY_ATTRIBUTES *security,
                       DWORD creation, sd_file *out)
{
    wchar_t name[SD_PATH_SIZE];
    int error = to_utf16(path, name);
    if (error != 0)
        return error;
    HANDLE file = CreateFileW(name, rights, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              security, creation, FILE_ATTRIBUTE_NORMAL, NULL);
    *out = file;
    error = error_unless(file != INVALID_HANDLE_VALUE);
    DWORD kind = error == EACCES ? GetFileAttributesW(name) : INVALID_FILE_ATTRIBUTES;
    return kind != INVALID_FILE_ATTRIBUTES && (kind & FILE_ATTRIBUTE_DIRECTORY) ? EISDIR : error;
}

int sd_open_file(const char *path, sd_file *out)
{
    return open_handle(path, GENERIC_READ, NULL, OPEN_EXISTING, out);
}

uint64_t sd_file_size(sd_file file)
{
    LARGE_INTEGER size;
    return GetFileSizeEx(file, &size) ? (uint64_t)size.QuadPart : 0;
}

int sd_read_some(sd_file file, void *out, size_t room, size_t *size)
{
    DWORD count = 0;
    BOOL succeeded = ReadFile(file, out, (DWORD)sd_min(room, LARGEST_TRANSFER), &count, NULL);
    *size = count;
    return error_unless(succeeded || GetLastError() == ERROR_BROKEN_PIPE); /* a pipe's end */
}

int sd_write_some(sd_file file, sd_str bytes, size_t *size)
{
    DWORD count = 0, wanted = (DWORD)sd_min(bytes.size, LARGEST_TRANSFER);
    BOOL succeeded = WriteFile(file, bytes.data, wanted, &count, NULL);
    *size = count;
    return error_unless(succeeded);
}

int sd_flush_file(sd_file file)
{
    return error_unless(FlushFileBuffers(file));
}

int sd_close_file(sd_file file)
{
    return error_unless(CloseHandle(file));
}

int sd_find_target(const char *path, char target[SD_PATH_SIZE])
{
    sd_file file;
    int error = open_handle(path, GENERIC_WRITE, NULL, OPEN_EXISTING, &file);
    if (error != 0)
        return error == ENOENT ? copy_path(path, target) : error;
    wchar_t name[SD_PATH_SIZE];
    bool is_regular = GetFileType(file) == FILE_TYPE_DISK;
    DWORD length = is_regular ? GetFinalPathNameByHandleW(file, name, SD_PATH_SIZE, 0) : 0;
    sd_close_file(file);
    if (!is_regular)
        return EINVAL;
    if (length == 0 || length >= SD_PATH_SIZE) /* some drivers, as of RAM disks, do not tell it */
        return copy_path(path, target);
    return error_unless(WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, name, -1, target,
                                            SD_PATH_SIZE, NULL, NULL));
}

int sd_create_file(const char *path, const char *model, sd_file *out)
{
    wchar_t name[SD_PATH_SIZE];
    SECURITY_ATTRIBUTES security = {.nLength = sizeof security};
    if (to_utf16(model, name) != 0 ||
        GetNamedSecurityInfoW(name, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL, NULL, NULL,
                              NULL, &security.lpSecurityDescriptor) != ERROR_SUCCESS)
        security.lpSecurityDescriptor = NULL;
    int error = open_handle(path, GENERIC_WRITE, &security, CREATE_NEW, out);
    LocalFree(security.lpSecurityDescriptor);
    return error;
}

int sd_rename_file(const char *from, const char *to)
{
    wchar_t source[SD_PATH_SIZE], target[SD_PATH_SIZE];
    return error_unless(
        to_utf16(from, source) == 0 && to_utf16(to, target) == 0 &&
        MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
}

void sd_remove_file(const char *path)
{
    wchar_t name[SD_PATH_SIZE];
    if (to_utf16(path, name) == 0)
        DeleteFileW(name);
}

bool sd_ends_folder(char character)
{
    return character == '/' || character == '\\' || character == ':';
}

#else /* ---- Time and files on POSIX --------------------------------------------------------- */

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static int64_t read_clock(clockid_t clock)
{
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (int64_t)time.tv_sec * SD_SECOND + time.tv_nsec;
}

int64_t sd_now(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

int64_t sd_thread_time(void)
{
#if defined(CLOCK_THREAD_CPUTIME_ID) && !defined(__wasm__)
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
#else
    return sd_now();
#endif
}

size_t sd_allowed_cpus(void)
{
#if defined(__linux__) && defined(CPU_COUNT)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

const char *sd_process_folder(void)
{
#ifdef __linux__
    return "/proc/self";
#else
    return NULL;
#endif
}

const char *sd_environment(const char *name, char *room, size_t size)
{
    const char *value = getenv(name);
    return value && (size_t)snprintf(room, size, "%s", value) < size ? room : NULL;
}

static int error_unless(bool succeeded)
{
    return succeeded ? 0 : errno;
}

int sd_open_file(const char *path, sd_file *out)
{
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode))
        return EISDIR; /* which not every system says when a folder is read */
    *out = open(path, O_RDONLY | O_CLOEXEC);
    return error_unless(*out >= 0);
}

uint64_t sd_file_size(sd_file file)
{
    struct stat facts;
    return fstat(file, &facts) == 0 ? (uint64_t)facts.st_size : 0;
}

int sd_read_some(sd_file file, void *out, size_t room, size_t *size)
{
    ssize_t count;
    do
        count = read(file, out, sd_min(room, LARGEST_TRANSFER));
    while (count < 0 && errno == EINTR);
    *size = count > 0 ? (size_t)count : 0;
    return error_unless(count >= 0);
}

int sd_write_some(sd_file file, sd_str bytes, size_t *size)
{
    ssize_t count = write(file, bytes.data, sd_min(bytes.size, LARGEST_TRANSFER));
    *size = count > 0 ? (size_t)count : 0;
    return error_unless(count >= 0 || errno == EINTR);
}

int sd_flush_file(sd_file file)
{
    return error_unless(fsync(file) == 0);
}

int sd_close_file(sd_file file)
{
    return error_unless(close(file) == 0);
}

#ifdef __wasi__ /* It has no realpath, no owners and no permissions. */
static int follow_links(const char *path, char target[SD_PATH_SIZE])
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode) ? ENOTSUP : copy_path(path, target);
}

static void copy_permissions(int file, const struct stat *model)
{
    (void)file, (void)model;
}
#else
static int follow_links(const char *path, char target[SD_PATH_SIZE])
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? copy_path(resolved, target) : errno;
}

static void copy_permissions(int file, const struct stat *model)
{
    /* Under another group, the group's rights would let other people read it. */
    bool keeps_group = fchown(file, model->st_uid, model->st_gid) == 0 ||
                       fchown(file, (uid_t)-1, model->st_gid) == 0;
    fchmod(file, model->st_mode & (keeps_group ? 0777 : 0707));
}
#endif

int sd_find_target(const char *path, char target[SD_PATH_SIZE])
{
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? copy_path(path, target) : errno;
    if (!S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP;
    return access(path, W_OK) == 0 ? follow_links(path, target) : errno;
}

int sd_create_file(const char *path, const char *model, sd_file *out)
{
    struct stat old;
    bool has_model = stat(model, &old) == 0;
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, has_model ? 0600 : 0666);
    if (file < 0)
        return errno;
    if (has_model)
        copy_permissions(file, &old);
    *out = file;
    return 0;
}

int sd_rename_file(const char *from, const char *to)
{
    return error_unless(rename(from, to) == 0);
}

void sd_remove_file(const char *path)
{
    unlink(path);
}

bool sd_ends_folder(char character)
{
    return character == '/';
}

#endif

#if defined(SD_NO_THREADS) /* ---- No threads --------------------------------------------------   \
                            */

/* The program may still have threads of its own. Whatever is locked takes microseconds. */
void sd_lock(sd_mutex *mutex)
{
    while (atomic_exchange(mutex, true))
        continue;
}

void sd_unlock(sd_mutex *mutex)
{
    atomic_store(mutex, false);
}

void sd_destroy_mutex(sd_mutex *mutex)
{
    (void)mutex;
}

void sd_run_once(sd_once *once, void (*function)(void))
{
    enum { RUNNING = SD_ONCE_INIT + 1, DONE };
    int state = SD_ONCE_INIT;
    if (atomic_compare_exchange_strong(once, &state, RUNNING)) {
        function();
        atomic_store(once, DONE);
    }
    while (atomic_load(once) != DONE)
        continue;
}

void sd_run_team(const sd_team *team, sd_thread *helpers, size_t count)
{
    (void)helpers, (void)count;
    team->work(team->context, true);
}

#elif defined(_WIN32) /* ---- Threads on Win32 -------------------------------------------------   \
                       */

_Static_assert(sizeof(SRWLOCK) == sizeof(sd_mutex) && sizeof(INIT_ONCE) == sizeof(sd_once),
               "each is one pointer");

void sd_lock(sd_mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void sd_unlock(sd_mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void sd_destroy_mutex(sd_mutex *mutex)
{
    (void)mutex;
}

void sd_run_once(sd_once *once, void (*function)(void))
{
    BOOL is_first = FALSE;
    if (InitOnceBeginInitialize((INIT_ONCE *)once, 0, &is_first, NULL) && is_first) {
        function();
        InitOnceComplete((INIT_ONCE *)once, 0, NULL);
    }
}

typedef struct crew {
    const sd_team *team;
    sd_thread *helpers;
    size_t started;
    atomic_size_t finished;
    fenv_t arithmetic; /* the caller's */
} crew;

static unsigned __stdcall help(void *argument)
{
    crew *all = argument;
    /* Unlike on POSIX, it is not inherited. MinGW's log and exp follow its precision. */
    fesetenv(&all->arithmetic);
    all->team->work(all->team->context, false);
    atomic_fetch_add(&all->finished, 1);
    return 0;
}

/* Windows may call this under a lock that a thread needs in order to end. So a helper counts as
 * gone when it has finished its work, or when the end of the process has killed it. */
static void WINAPI dismiss_helpers(void *argument)
{
    crew *all = argument;
    if (!all)
        return;
    all->team->dismiss(all->team->context);
    for (size_t i = 0; i < all->started; i++) {
        while (atomic_load(&all->finished) < all->started &&
               WaitForSingleObject(all->helpers[i], 1) == WAIT_TIMEOUT)
            continue;
        CloseHandle(all->helpers[i]);
    }
}

void sd_run_team(const sd_team *team, sd_thread *helpers, size_t count)
{
    crew all = {.team = team, .helpers = helpers};
    fegetenv(&all.arithmetic);
    /* A slot of fiber-local storage is how to hear of the end of one's own thread. */
    DWORD slot = FlsAlloc(dismiss_helpers);
    bool is_guarded = slot != FLS_OUT_OF_INDEXES && FlsSetValue(slot, &all);
    /* NOLINTBEGIN(performance-no-int-to-ptr): the handle is returned as a number */
    while (is_guarded && all.started < count &&
           (helpers[all.started] = (HANDLE)_beginthreadex(NULL, 0, help, &all, 0, NULL)))
        all.started++;
    /* NOLINTEND(performance-no-int-to-ptr) */
    team->work(team->context, true);
    for (size_t i = 0; team->while_waiting && i < all.started; i++)
        while (WaitForSingleObject(helpers[i], (DWORD)(team->interval / 1000000)) == WAIT_TIMEOUT)
            team->while_waiting(team->context);
    for (size_t i = 0; i < all.started; i++) {
        WaitForSingleObject(helpers[i], INFINITE);
        CloseHandle(helpers[i]);
    }
    if (slot != FLS_OUT_OF_INDEXES) {
        FlsSetValue(slot, NULL);
        FlsFree(slot);
    }
}

#else /* ---- Threads on POSIX ---------------------------------------------------------------- */

#include <signal.h>

void sd_lock(sd_mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

void sd_unlock(sd_mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

void sd_destroy_mutex(sd_mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

void sd_run_once(sd_once *once, void (*function)(void))
{
    pthread_once(once, function);
}

typedef struct crew {
    const sd_team *team;
    sd_thread *helpers;
    size_t started;
    sd_mutex lock; /* guards what follows */
    pthread_cond_t one_finished;
    size_t finished;
} crew;

static void *help(void *argument)
{
    crew *all = argument;
    all->team->work(all->team->context, false);
    sd_lock(&all->lock);
    all->finished++;
    pthread_cond_signal(&all->one_finished);
    sd_unlock(&all->lock);
    return NULL;
}

/* Helpers block the signals that come from outside, which are for the host's threads. */
static void start_helpers(crew *all, size_t count)
{
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    while (all->started < count &&
           pthread_create(&all->helpers[all->started], NULL, help, all) == 0)
        all->started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void wait_in_intervals(crew *all)
{
    sd_lock(&all->lock);
    while (all->finished < all->started) {
        int64_t wake = read_clock(CLOCK_REALTIME) + all->team->interval;
        struct timespec deadline = {(time_t)(wake / SD_SECOND), (long)(wake % SD_SECOND)};
        pthread_cond_timedwait(&all->one_finished, &all->lock, &deadline);
        sd_unlock(&all->lock);
        all->team->while_waiting(all->team->context);
        sd_lock(&all->lock);
    }
    sd_unlock(&all->lock);
}

static void join_helpers(const crew *all)
{
    for (size_t i = 0; i < all->started; i++)
        pthread_join(all->helpers[i], NULL);
}

static void dismiss_helpers(void *argument)
{
    const crew *all = argument;
    all->team->dismiss(all->team->context);
    join_helpers(all);
}

static void lead(crew *all)
{
    pthread_cleanup_push(dismiss_helpers, all);
    all->team->work(all->team->context, true);
    if (all->team->while_waiting)
        wait_in_intervals(all);
    pthread_cleanup_pop(false);
}

void sd_run_team(const sd_team *team, sd_thread *helpers, size_t count)
{
    crew all = {.team = team,
                .helpers = helpers,
                .lock = SD_MUTEX_INIT,
                .one_finished = PTHREAD_COND_INITIALIZER};
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    start_helpers(&all, count);
    lead(&all);
    join_helpers(&all);
    pthread_setcancelstate(cancel_state, NULL);
    pthread_cond_destroy(&all.one_finished);
    sd_destroy_mutex(&all.lock);
}

#endif
