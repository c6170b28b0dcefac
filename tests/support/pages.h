/* Memory beside pages that end the process when they are touched. It lasts until the test ends. */
#ifndef TESTS_PAGES_H
#define TESTS_PAGES_H

#include "system.h"

typedef enum guard { GUARD_AFTER, GUARD_BEFORE } guard;

/* A read-only copy that ends, or starts, at such a page. */
const void *guarded_copy(const void *bytes, size_t size, guard side);

/* Zeroed memory that ends at one. */
void *guarded_memory(size_t size);

#endif
