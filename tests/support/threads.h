#ifndef TESTS_THREADS_H
#define TESTS_THREADS_H

#include "system.h"

/* Runs `task` on each element of an array, on threads that start at the same moment. */
void run_together(thread_task task, void *elements, size_t count, size_t size);

/* An address that no other running thread gets. */
const void *this_thread(void);

#endif
