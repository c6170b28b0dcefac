/* Stands between the library and the system's call that starts a thread. */
#ifndef TESTS_THREAD_WATCH_H
#define TESTS_THREAD_WATCH_H

#include "../support/harness.h"

/* The suite defines this. It is asked before each start. */
bool thread_may_start(void);

/* Those that have started, and that the library has not waited for and released. */
size_t threads_left_over(void);

/* Adds what is tested on this system only. */
void add_system_tests(Suite *suite);

#endif
