/* Loads SQLite's extension from its file, which SQLite closes again if the loading fails. */
#include "../support/prose.h"
#include "host.h"

#define MODULE "sql/sqlite/.libs/stringdist"
#define LOAD "SELECT load_extension('" MODULE "')"

/* One use of each thing that the extension defines. */
static const struct use {
    const char *sql, *function;
    int arguments;
    double result;
} USES[] = {
    {"SELECT stringdist('form', 'from')", "stringdist", 2, 1},
    {"SELECT stringsim('form', 'from')", "stringsim", 2, 0.75},
    {"SELECT stringdist('form', 'from', 'lv')", "stringdist", 3, 2},
    {"SELECT stringsim('form', 'from', 'lv')", "stringsim", 3, 0.5},
    {"CREATE VIRTUAL TABLE near USING stringdist(t, s); SELECT distance FROM near('from')", NULL, 0,
     1},
};

static sqlite3 *connect_without_extension(void)
{
    sqlite3 *db;
    require(sqlite3_open(":memory:", &db) == SQLITE_OK);
    require(sqlite3_enable_load_extension(db, true) == SQLITE_OK);
    run(db, "CREATE TABLE t AS SELECT 'form' s");
    return db;
}

/* Each is right, or else unknown to SQLite. */
static size_t count_working_uses(sqlite3 *db)
{
    size_t working = 0;
    for (size_t i = 0; i < COUNT(USES); i++) {
        double result = 0;
        int code = sqlite3_exec(db, USES[i].sql, add_up, &result, NULL);
        require(code == SQLITE_OK || code == SQLITE_ERROR);
        working += code == SQLITE_OK && result == USES[i].result;
    }
    return working;
}

static void give_nine(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    (void)count, (void)arguments;
    sqlite3_result_int(context, 9);
}

/* While a statement runs, as that of load_extension() does, SQLite replaces no function. */
START_TEST(nothing_is_defined_if_the_host_holds_a_name)
{
    const struct use *held = &USES[_i];
    sqlite3 *db = connect_without_extension();
    require(sqlite3_create_function(db, held->function, held->arguments, SQLITE_UTF8, NULL,
                                    give_nine, NULL, NULL) == SQLITE_OK);
    require(sqlite3_exec(db, LOAD, NULL, NULL, NULL) == SQLITE_ERROR);
    const char *message = formatted("%s", sqlite3_errmsg(db));
    ck_assert_uint_eq(count_working_uses(db), 0);
    require(strstr(message, formatted("cannot define %s()", held->function)) != NULL);
    assert_agree(run(db, held->sql), 9);
    require(sqlite3_load_extension(db, MODULE, NULL, NULL) == SQLITE_OK);
    ck_assert_uint_eq(count_working_uses(db), COUNT(USES));
    disconnect(db);
}
END_TEST

START_TEST(what_a_starved_loading_has_defined_works)
{
    watch_sqlite_allocations();
    size_t partial_loadings = 0;
    bool starved = true;
    for (size_t turn = 0; starved; turn++) {
        sqlite3 *db = connect_without_extension();
        until_failure = turn;
        int code = sqlite3_exec(db, LOAD, NULL, NULL, NULL);
        starved = until_failure > turn;
        until_failure = SIZE_MAX;
        size_t working = count_working_uses(db);
        require(code == SQLITE_OK ? working == COUNT(USES) : starved);
        partial_loadings += working > 0 && working < COUNT(USES);
        disconnect(db);
        require(sqlite3_memory_used() == 0);
    }
    ck_assert_uint_gt(partial_loadings, 0);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, nothing_is_defined_if_the_host_holds_a_name, COUNT(USES) - 1);
    add_test(suite, what_a_starved_loading_has_defined_works, 1);
}
