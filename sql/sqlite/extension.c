/* The entry point, whose name SQLite derives from that of the file stringdist.so. */
#include "functions.h"
#include "table.h"

#include <pthread.h>

SQLITE_EXTENSION_INIT1

enum { OLDEST_SQLITE = 3034000 }; /* for sqlite3_txn_state */

/* SQLITE_EXTENSION_INIT2 would write the pointer again while other connections read it. */
static void remember_api(const sqlite3_api_routines *api)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (sqlite3_api != api)
        sqlite3_api = api;
    pthread_mutex_unlock(&lock);
}

int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api)
{
    remember_api(api);
    if (sqlite3_libversion_number() < OLDEST_SQLITE)
        return fail(error, SQLITE_ERROR, "stringdist needs SQLite 3.34 or later, and this is %s",
                    sqlite3_libversion());
    TRY(register_functions(db, error));
    return register_table(db);
}
