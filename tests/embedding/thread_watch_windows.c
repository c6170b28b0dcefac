/* The suite holds the static library, which finds this program's _beginthreadex before that of the
 * C runtime. */
#include "thread_watch.h"

#include "../support/generate.h"

#include <errno.h>
#include <stdatomic.h>
#include <windows.h>

typedef unsigned(__stdcall *start_function)(void *argument);

static struct started {
    start_function start;
    void *argument;
    HANDLE handle;
    DWORD id;
} threads[1024];
static size_t count;
static atomic_size_t working;

static DWORD WINAPI run_watched(void *thread)
{
    const struct started *self = thread;
    unsigned result = self->start(self->argument);
    working--;
    return result;
}

static uintptr_t begin_thread(void *security, unsigned stack, start_function start, void *argument,
                              unsigned flags, unsigned *id)
{
    require(!id && count < COUNT(threads));
    if (!thread_may_start()) {
        errno = EAGAIN;
        return 0;
    }
    struct started *next = &threads[count++];
    *next = (struct started){.start = start, .argument = argument};
    working++;
    next->handle = CreateThread(security, stack, run_watched, next, flags, &next->id);
    require(next->handle);
    return (uintptr_t)next->handle;
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
__typeof__(begin_thread) *__imp__beginthreadex = begin_thread;

size_t threads_left_over(void)
{
    size_t left = working;
    for (; count > 0; count--)
        left += GetThreadId(threads[count - 1].handle) == threads[count - 1].id;
    return left;
}

/* The matrix is large enough to be worth several. */
static size_t threads_started(int wanted)
{
    enum { SIDE = 300 };
    start_random("threads");
    strings all = random_strings(LATIN, 50, 100, SIDE);
    sd_options options = options_for("dl");
    options.threads = wanted;
    count = 0;
    assert_ok(sd_matrix(&options, all.items, SIDE, all.items, SIDE,
                        test_array(SIDE * SIDE, sizeof(double))));
    return count;
}

START_TEST(the_default_number_of_threads_follows_the_affinity)
{
    DWORD_PTR allowed, all;
    require(GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all));
    DWORD_PTR first = allowed & -allowed, mask = _i ? first : allowed;
    require(SetProcessAffinityMask(GetCurrentProcess(), mask));
    ck_assert_int_eq(threads_started(0) > 0, mask != first);
}
END_TEST

/* Each call with threads takes a slot, and a process has some thousands at most. */
START_TEST(calls_give_back_their_fiber_local_storage)
{
    threads_started(3);
    DWORD lowest_free = FlsAlloc(NULL);
    require(FlsFree(lowest_free) && threads_started(3) > 0);
    ck_assert_uint_eq(FlsAlloc(NULL), lowest_free);
}
END_TEST

void add_system_tests(Suite *suite)
{
    add_test(suite, the_default_number_of_threads_follows_the_affinity, 2);
    add_test(suite, calls_give_back_their_fiber_local_storage, 1);
}
