#include "threads.h"

#include "harness.h"

#include <stdatomic.h>

typedef struct racer {
    thread_task task;
    void *element;
    atomic_size_t *missing;
    test_thread *thread;
} racer;

static void start_with_the_others(void *argument)
{
    racer *self = argument;
    atomic_fetch_sub(self->missing, 1);
    while (atomic_load(self->missing) > 0)
        continue;
    self->task(self->element);
}

void run_together(thread_task task, void *elements, size_t count, size_t size)
{
    atomic_size_t missing = count;
    racer *racers = test_array(count, sizeof *racers);
    for (size_t i = 0; i < count; i++) {
        racers[i] = (racer){task, (char *)elements + i * size, &missing, NULL};
        racers[i].thread = start_thread(start_with_the_others, &racers[i]);
    }
    for (size_t i = 0; i < count; i++)
        join_thread(racers[i].thread);
}

const void *this_thread(void)
{
    static _Thread_local char own;
    return &own;
}
