/* A host program may fork at any time. */
#include "../support/system.h"
#include "tour.h"

#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_bool forks_are_over;

static void keep_calling(void *work)
{
    while (!atomic_load(&forks_are_over))
        take_tour(work);
}

static tour tour_in_a_child(const workload *work)
{
    enum { PATIENCE_SECONDS = 200 };
    int ends[2], status;
    tour taken;
    require(pipe(ends) == 0);
    pid_t child = fork();
    require(child >= 0);
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        taken = take_tour(work);
        _exit(write(ends[1], &taken, sizeof taken) != sizeof taken);
    }
    close(ends[1]);
    require(read(ends[0], &taken, sizeof taken) == sizeof taken);
    require(waitpid(child, &status, 0) == child && status == 0);
    close(ends[0]);
    return taken;
}

/* Another thread is inside the library at the fork, so a lock that it held would hang the child.
 * The allocators of sanitizers and emulators have such locks themselves, and go without it. */
static void tour_after_forks(workload work)
{
    tour expected = take_tour(&work);
    atomic_store(&forks_are_over, running_slowly());
    test_thread *other = start_thread(keep_calling, &work);
    if (running_slowly())
        join_thread(other);
    for (int round = 0; round < (running_slowly() ? 1 : 3); round++) {
        tour actual = tour_in_a_child(&work);
        assert_same_tour(&work, &actual, &expected);
    }
    if (!atomic_exchange(&forks_are_over, true))
        join_thread(other);
    free_workload(&work);
}

START_TEST(calls_work_after_fork)
{
    tour_after_forks(random_workload(SETTINGS[_i], MANY_SHORT, 3));
}
END_TEST

START_TEST(tables_work_after_fork)
{
    tour_after_forks(table_workload(3));
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, calls_work_after_fork, running_slowly() ? 2 : SETTING_COUNT);
    add_test(suite, tables_work_after_fork, 1);
}
