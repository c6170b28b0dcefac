#include "pages.h"

#include "harness.h"

#include <sys/mman.h>
#include <unistd.h>

void *forbidden_memory(size_t size)
{
    void *memory = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    require(memory != MAP_FAILED);
    return memory;
}

static void *guarded(const void *bytes, size_t size, guard side, int protection)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE),
           room = size ? (size + page - 1) / page * page : page;
    char *inner = (char *)forbidden_memory(room + 2 * page) + page;
    char *start = side == GUARD_AFTER ? inner + room - size : inner;
    require(mprotect(inner, room, PROT_READ | PROT_WRITE) == 0);
    if (bytes)
        memcpy(start, bytes, size);
    require(mprotect(inner, room, protection) == 0);
    return start;
}

const void *guarded_copy(const void *bytes, size_t size, guard side)
{
    return guarded(bytes, size, side, PROT_READ);
}

void *guarded_memory(size_t size)
{
    return guarded(NULL, size, GUARD_AFTER, PROT_READ | PROT_WRITE);
}
