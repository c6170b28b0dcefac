/* All that depends on the operating system: POSIX or Win32, with threads or without. */
#ifndef SD_CORE_SYSTEM_H
#define SD_CORE_SYSTEM_H

#include "stringdist.h"

#if defined(__wasm__) && !defined(__wasm_atomics__) && !defined(SD_NO_THREADS)
#define SD_NO_THREADS
#endif

/* ---- Time and processors -------------------------------------------------------------------- */

enum { SD_SECOND = 1000000000 };

/* Nanoseconds on a clock that never goes back. */
int64_t sd_now(void);

/* Nanoseconds for which this thread has run, where the system counts them finely; else sd_now. */
int64_t sd_thread_time(void);

/* How many processors this process may run on. */
size_t sd_allowed_cpus(void);

/* The folder that tells this process's control groups, or NULL on a system without them. */
const char *sd_process_folder(void);

/* ---- The environment ------------------------------------------------------------------------ */

/* A variable's value, copied to `room`. NULL if it is not set, or does not fit. */
const char *sd_environment(const char *name, char *room, size_t size);

/* ---- Threads -------------------------------------------------------------------------------- */

#if defined(SD_NO_THREADS)
#include <stdatomic.h>
enum { SD_MOST_THREADS = 1 };
typedef int sd_thread;
typedef atomic_bool sd_mutex;
typedef atomic_int sd_once;
#define SD_MUTEX_INIT false
#define SD_ONCE_INIT 0
#elif defined(_WIN32)
/* HANDLE, SRWLOCK and INIT_ONCE, without the thousands of macros in windows.h. */
enum { SD_MOST_THREADS = SD_MAX_THREADS };
typedef void *sd_thread, *sd_mutex, *sd_once;
#define SD_MUTEX_INIT NULL
#define SD_ONCE_INIT NULL
#else
#include <pthread.h>
enum { SD_MOST_THREADS = SD_MAX_THREADS };
typedef pthread_t sd_thread;
typedef pthread_mutex_t sd_mutex;
typedef pthread_once_t sd_once;
#define SD_MUTEX_INIT PTHREAD_MUTEX_INITIALIZER
#define SD_ONCE_INIT PTHREAD_ONCE_INIT
#endif

void sd_lock(sd_mutex *mutex);
void sd_unlock(sd_mutex *mutex);
void sd_destroy_mutex(sd_mutex *mutex);
void sd_run_once(sd_once *once, void (*function)(void));

/* Work that the caller's thread shares with helpers. Each function gets `context`. */
typedef struct sd_team {
    void (*work)(void *context, bool is_caller);
    /* Called every `interval` nanoseconds while the caller waits for the helpers. May be NULL. */
    void (*while_waiting)(void *context);
    int64_t interval;
    /* Tells the helpers to stop, because a callback ends the caller's thread. Python does that to a
     * thread that wants its lock while the interpreter exits. The helpers work on the caller's
     * stack, so the thread's end waits for them. */
    void (*dismiss)(void *context);
    void *context;
} sd_team;

/* Starts as many of `count` helpers as it can, works beside them, and waits until they have ended.
 * `helpers` is memory for their handles. */
void sd_run_team(const sd_team *team, sd_thread *helpers, size_t count);

/* ---- Files ---------------------------------------------------------------------------------- */

/* A function that returns int gives 0 or an errno value. Paths are UTF-8 on Windows. */
#ifdef _WIN32
typedef void *sd_file;
#else
typedef int sd_file;
#endif

enum { SD_PATH_SIZE = 4096 };

int sd_open_file(const char *path, sd_file *out);
uint64_t sd_file_size(sd_file file);                                  /* 0 if it is not known */
int sd_read_some(sd_file file, void *out, size_t room, size_t *size); /* *size is 0 at the end */
int sd_write_some(sd_file file, sd_str bytes, size_t *size);
int sd_flush_file(sd_file file); /* to the disk */
int sd_close_file(sd_file file);

/* Follows the links in a path that is to be written. It need not exist. If it does, it must be a
 * regular file that may be written. */
int sd_find_target(const char *path, char target[SD_PATH_SIZE]);

/* Creates a new file for writing. If `model` exists, the file gets its permissions. */
int sd_create_file(const char *path, const char *model, sd_file *out);

int sd_rename_file(const char *from, const char *to); /* replaces `to` in one step */
void sd_remove_file(const char *path);

/* Whether this character ends the name of a folder in a path. */
bool sd_ends_folder(char character);

#endif
