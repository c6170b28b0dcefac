/* The library finds this program's pthread_create and pthread_join before those of the system. */
#include "thread_watch.h"

#include "tour.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>

static size_t started, joined;
static bool signals_were_open;

/* A sanitizer that is linked in statically has to see the call too. */
static void find_next(const char *name, void *function)
{
    char wrapper[64];
    (void)snprintf(wrapper, sizeof wrapper, "__interceptor_%s", name);
    void *found = dlsym(RTLD_DEFAULT, wrapper);
    found = found ? found : dlsym(RTLD_NEXT, name);
    require(found);
    memcpy(function, &found, sizeof found);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *argument)
{
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    find_next("pthread_create", &create);
    sigset_t inherited;
    pthread_sigmask(SIG_BLOCK, NULL, &inherited);
    signals_were_open |= !sigismember(&inherited, SIGINT);
    if (!thread_may_start())
        return EAGAIN;
    started++;
    return create(thread, attributes, start, argument);
}

int pthread_join(pthread_t thread, void **result)
{
    int (*join)(pthread_t, void **);
    find_next("pthread_join", &join);
    joined++;
    return join(thread, result);
}

size_t threads_left_over(void)
{
    return started - joined;
}

START_TEST(signals_are_left_to_the_threads_of_the_program)
{
    workload work = random_workload(SETTINGS[0], MANY_SHORT, 3);
    sigset_t after;
    take_tour(&work);
    pthread_sigmask(SIG_BLOCK, NULL, &after);
    ck_assert(started > 0 && !signals_were_open && !sigismember(&after, SIGINT));
    free_workload(&work);
}
END_TEST

void add_system_tests(Suite *suite)
{
    add_test(suite, signals_are_left_to_the_threads_of_the_program, 1);
}
