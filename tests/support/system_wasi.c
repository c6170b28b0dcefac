#include "system.h"

#include "cases.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool system_has(feature needed)
{
    report_skipped(needed == THREADS       ? "tests with threads, which WASI lacks"
                   : needed == GUARD_PAGES ? "guard pages, which WebAssembly lacks"
                                           : "other locales, which WASI lacks");
    return false;
}

/* tests/wasi.mjs has it. */
__attribute__((import_module("tests"), import_name("run_again"))) int run_with(char **environment,
                                                                               int seconds);

int run_again(void)
{
    return run_with(environ, TIMEOUT_SECONDS);
}

void set_variable(const char *name, const char *value)
{
    require(setenv(name, value, 1) == 0);
}

unsigned process_number(void)
{
    return arc4random();
}

void make_folder(const char *path)
{
    require(mkdir(path, 0700) == 0);
}

bool use_turkish_locale(void)
{
    return false;
}

test_thread *start_thread(thread_task task, void *argument)
{
    (void)task, (void)argument;
    fail_test("this test must ask for system_has(THREADS)");
}

void join_thread(test_thread *thread)
{
    (void)thread;
}

void end_this_thread(void)
{
    abort();
}

size_t count_threads(void)
{
    return 1;
}

void sleep_a_millisecond(void) {}

void take_test_lock(void) {}

void release_test_lock(void) {}

/* The linker gives every suite such a stack, and puts it first, so that an overflow traps. */
void run_on_stack_of_128_kib(thread_task task, void *argument)
{
    require((uintptr_t)__builtin_frame_address(0) <= 128 << 10);
    task(argument);
}

size_t page_size(void)
{
    return 4096;
}

/* The memory never grows as far. */
void *forbidden_memory(void)
{
    return (void *)0xFFFF0000;
}

void *fenced_pages(size_t size)
{
    return test_array(size, 1);
}

void make_read_only(void *pages, size_t size)
{
    (void)pages, (void)size;
}

const char *long_text(size_t size)
{
    return memset(test_array(size + 1, 1), 'x', size);
}

void limit_growth(size_t size)
{
    (void)size;
}
