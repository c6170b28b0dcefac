/* What the tests need of the system. One of the files system_*.c defines it. */
#ifndef TESTS_SYSTEM_H
#define TESTS_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

typedef enum feature { THREADS, GUARD_PAGES, LOCALES } feature;

/* If the system lacks it, this reports the tests that need it as skipped. */
bool system_has(feature needed);

void set_variable(const char *name, const char *value);

/* Differs between processes that run at the same time. */
unsigned process_number(void);

void make_folder(const char *path);

/* Returns whether the process now has the locale of Turkey. */
bool use_turkish_locale(void);

/* ---- Threads ---- */

typedef void (*thread_task)(void *argument);
typedef struct test_thread test_thread;

test_thread *start_thread(thread_task task, void *argument);
void join_thread(test_thread *thread);
void end_this_thread(void);
size_t count_threads(void); /* of the process */
void sleep_a_millisecond(void);

/* One lock for the whole process. */
void take_test_lock(void);
void release_test_lock(void);

/* The process ends if the task needs more. */
void run_on_stack_of_128_kib(thread_task task, void *argument);

/* ---- Memory, which lasts until the test ends ---- */

size_t page_size(void);

/* An address that ends the process when it is touched. */
void *forbidden_memory(void);

/* Whole pages of zeros. With GUARD_PAGES they lie between such addresses. */
void *fenced_pages(size_t size);
void make_read_only(void *pages, size_t size);

/* So many times x, and a NUL. */
const char *long_text(size_t size);

/* Lets the process grow by no more than this, where the system has such a limit. */
void limit_growth(size_t size);

#endif
