/* An allocator for the library that keeps count, and can run out. */
#ifndef TESTS_ALLOCATIONS_H
#define TESTS_ALLOCATIONS_H

#include <stdbool.h>
#include <stddef.h>

/* 1 where the library is built to allocate each piece of its arenas by itself. */
#ifndef SD_SEPARATE_PIECES
#define SD_SEPARATE_PIECES 0
#endif

typedef struct allocations {
    size_t calls, live_bytes, peak_bytes;
} allocations;

/* Installs it, with all counts at 0 and no failures. No object of the library may exist. */
void watch_allocations(void);
allocations allocations_so_far(void);

/* Lets `count` more allocations succeed, and no later one. SIZE_MAX lets all succeed. */
void allow_allocations(size_t count);

/* Makes one allocation of the next run of some code fail: the first that has not failed since
 * forget_failures. With `for_good`, all that follow it fail too. Where each piece is allocated by
 * itself there are too many, so only the first few that come from each place have a turn. */
void fail_next_in_turn(bool for_good);

/* Ends that run, and says whether it had an allocation left to fail. */
bool stop_failing(void);
void forget_failures(void);

#endif
