#ifndef TESTS_MEMORY_H
#define TESTS_MEMORY_H

#include <stdlib.h>

/* Zeroed memory, never NULL. */
static inline void *allocate_array(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        abort();
    return memory;
}

#endif
