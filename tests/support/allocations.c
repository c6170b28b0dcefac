#include "allocations.h"

#include "harness.h"
#include "system.h"

#include <stdlib.h>

typedef union header {
    size_t size;
    max_align_t alignment;
} header;

static allocations totals;
static size_t allowed;

enum { PLACES = SD_SEPARATE_PIECES ? 1 << 13 : 1, TURNS_A_PLACE = 2 };

static struct {
    bool waiting, for_good, failed;
    size_t seen[PLACES], tried[PLACES]; /* in this run, and in all runs */
} turns;

#if SD_SEPARATE_PIECES
#pragma GCC diagnostic ignored "-Wframe-address"
#define CALLER(depth) ((uintptr_t)__builtin_return_address(depth) * (2 * (depth) + 1))
#define PLACE ((CALLER(1) + CALLER(2) + CALLER(3) + CALLER(4)) % (PLACES - 1))
#else
#define PLACE 0
#endif

static bool has_its_turn(size_t place)
{
    if (turns.seen[place]++ != turns.tried[place] ||
        (SD_SEPARATE_PIECES && turns.tried[place] == TURNS_A_PLACE))
        return false;
    turns.tried[place]++;
    turns.waiting = false;
    turns.failed = true;
    if (turns.for_good)
        allowed = 0;
    return true;
}

static void *allocate(void *user, size_t size)
{
    allocations *counts = user;
    take_test_lock();
    counts->calls++;
    bool fails = (turns.waiting && has_its_turn(PLACE)) || allowed == 0;
    header *block = fails ? NULL : malloc(sizeof *block + size);
    if (block) {
        allowed--;
        block->size = size;
        counts->live_bytes += size;
        if (counts->live_bytes > counts->peak_bytes)
            counts->peak_bytes = counts->live_bytes;
    }
    release_test_lock();
    return block ? block + 1 : NULL;
}

static void release(void *user, void *memory)
{
    if (!memory)
        return;
    header *block = (header *)memory - 1;
    take_test_lock();
    ((allocations *)user)->live_bytes -= block->size;
    release_test_lock();
    free(block);
}

void watch_allocations(void)
{
    (void)sd_costs_find("ocr"); /* with separate pieces, the built-in tables take memory for good */
    totals = (allocations){0};
    allowed = SIZE_MAX;
    assert_ok(sd_set_allocator(allocate, release, &totals));
}

allocations allocations_so_far(void)
{
    take_test_lock();
    allocations copy = totals;
    release_test_lock();
    return copy;
}

void allow_allocations(size_t count)
{
    allowed = count;
}

void fail_next_in_turn(bool for_good)
{
    memset(turns.seen, 0, sizeof turns.seen);
    turns.waiting = true;
    turns.for_good = for_good;
    turns.failed = false;
}

bool stop_failing(void)
{
    turns.waiting = false;
    allowed = SIZE_MAX;
    return turns.failed;
}

void forget_failures(void)
{
    memset(turns.tried, 0, sizeof turns.tried);
}
