/* For tests that are a host of SQLite. */
#ifndef TESTS_SQL_HOST_H
#define TESTS_SQL_HOST_H

#include "../support/harness.h"

#include <sqlite3.h>

/* For sqlite3_exec: adds all the cells to a double. */
int add_up(void *total, int count, char **cells, char **names);

/* The sum of all the cells. */
double run(sqlite3 *db, const char *sql);

/* It would fail if the extension had left a statement open. */
void disconnect(sqlite3 *db);

/* To be called before SQLite's first use. Then one allocation fails after `until_failure` more. */
void watch_sqlite_allocations(void);
extern size_t until_failure;

#endif
