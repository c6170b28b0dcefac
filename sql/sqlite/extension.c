/* The entry point, whose name SQLite derives from that of the file stringdist.so. */
#include "functions.h"
#include "table.h"

#include <stdatomic.h>

#ifdef _WIN32
#include <windows.h>
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED
#endif

SQLITE_EXTENSION_INIT1

enum { OLDEST_SQLITE = 3034000 }; /* for sqlite3_txn_state */

/* SQLITE_EXTENSION_INIT2 would write the pointer again while other connections read it. */
static void remember_api(const sqlite3_api_routines *api)
{
    static atomic_flag lock = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&lock))
        continue;
    if (sqlite3_api != api)
        sqlite3_api = api;
    atomic_flag_clear(&lock);
}

/* SQLite closes the file if loading runs out of memory halfway, and keeps the functions defined so
 * far. On other systems a flag of the linker keeps the file. */
static void stay_loaded(void)
{
#ifdef _WIN32
    HMODULE self;
    GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                       (const char *)&sqlite3_api, &self);
#endif
}

EXPORTED int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api)
{
    remember_api(api);
    if (sqlite3_libversion_number() < OLDEST_SQLITE)
        return fail(error, SQLITE_ERROR, "stringdist needs SQLite 3.34 or later, and this is %s",
                    sqlite3_libversion());
    stay_loaded();
    TRY(register_functions(db, error));
    return register_table(db);
}
