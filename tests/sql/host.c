#include "host.h"

#include <stdlib.h>

int add_up(void *total, int count, char **cells, char **names)
{
    (void)names;
    for (int i = 0; i < count; i++)
        *(double *)total += cells[i] ? strtod(cells[i], NULL) : 0;
    return 0;
}

double run(sqlite3 *db, const char *sql)
{
    double total = 0;
    if (sqlite3_exec(db, sql, add_up, &total, NULL) != SQLITE_OK)
        fail_test("%s: %s", sql, sqlite3_errmsg(db));
    return total;
}

void disconnect(sqlite3 *db)
{
    require(sqlite3_close(db) == SQLITE_OK);
}

static sqlite3_mem_methods plain_memory;
size_t until_failure = SIZE_MAX;

static void *allocate_or_fail(int size)
{
    return until_failure-- == 0 ? NULL : plain_memory.xMalloc(size);
}

static void *grow_or_fail(void *memory, int size)
{
    return until_failure-- == 0 ? NULL : plain_memory.xRealloc(memory, size);
}

void watch_sqlite_allocations(void)
{
    require(sqlite3_config(SQLITE_CONFIG_GETMALLOC, &plain_memory) == SQLITE_OK);
    sqlite3_mem_methods failing = plain_memory;
    failing.xMalloc = allocate_or_fail;
    failing.xRealloc = grow_or_fail;
    require(sqlite3_config(SQLITE_CONFIG_MALLOC, &failing) == SQLITE_OK);
    require(sqlite3_config(SQLITE_CONFIG_MEMSTATUS, true) == SQLITE_OK);
    require(sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0) == SQLITE_OK);
}
