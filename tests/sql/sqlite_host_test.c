/* SQLite's extension within a C program: what its shell cannot do or show. */
#undef sd_options_init_sized /* which the build makes count_and_parse_spec, for the extension */

#include "../support/allocations.h"
#include "../support/threads.h"
#include "host.h"

#include <stdatomic.h>

int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static atomic_size_t specs_parsed, rows_read;

sd_status count_and_parse_spec(sd_options *options, size_t size, const char *spec);

sd_status count_and_parse_spec(sd_options *options, size_t size, const char *spec)
{
    specs_parsed++;
    return sd_options_init_sized(options, size, spec);
}

static void count_row(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    (void)count;
    rows_read++;
    sqlite3_result_value(context, arguments[0]);
}

enum { ROWS = 150 };

#define FIRMS                                                                                      \
    "CREATE TABLE firms(name); WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL "                        \
    "SELECT i + 1 FROM n WHERE i < 150) INSERT INTO firms SELECT 'firm ' || i FROM n;"
#define NEAR(schema)                                                                               \
    "CREATE VIRTUAL TABLE " schema ".near USING stringdist(firms, name, 'osa:max=1');"
#define COUNTED_NEAR                                                                               \
    "ALTER TABLE firms ADD seen AS (counted(name));"                                               \
    "CREATE VIRTUAL TABLE near USING stringdist(firms, seen, 'osa:max=0');"
#define COUNT_ACME "SELECT count(*) FROM near('Acme 7')"
#define ADD_ACME "INSERT INTO firms(name) VALUES ('Acme 7');"

static int open_database(const char *name, sqlite3 **out)
{
    int code = sqlite3_auto_extension((void (*)(void))sqlite3_stringdist_init);
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_URI;
    *out = NULL;
    return code == SQLITE_OK ? sqlite3_open_v2(name, out, flags, NULL) : code;
}

static sqlite3 *connect_to(const char *name, const char *sql)
{
    sqlite3 *db;
    require(open_database(name, &db) == SQLITE_OK);
    require(sqlite3_create_function(db, "counted", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                    count_row, NULL, NULL) == SQLITE_OK);
    run(db, sql);
    return db;
}

static sqlite3_stmt *prepared(sqlite3 *db, const char *sql)
{
    sqlite3_stmt *statement;
    require(sqlite3_prepare_v2(db, sql, -1, &statement, NULL) == SQLITE_OK);
    return statement;
}

/* The first cell of the next row. */
static int next_number(sqlite3_stmt *statement)
{
    if (sqlite3_step(statement) != SQLITE_ROW)
        fail_test("%s: %s", sqlite3_sql(statement), sqlite3_errmsg(sqlite3_db_handle(statement)));
    return sqlite3_column_int(statement, 0);
}

START_TEST(a_constant_spec_is_parsed_once)
{
    sqlite3 *db = connect_to(":memory:", FIRMS);
    specs_parsed = 0;
    run(db, "SELECT stringdist(name, 'x', 'lv'), stringsim(name, 'x', 'j' || 'w'), "
            "stringdist(name, 'x') FROM firms");
    ck_assert_uint_eq(specs_parsed, 2);
    assert_agree(run(db, "SELECT stringdist('a', 'b', 'lv:w=9999/9999/' || rowid) FROM firms"),
                 ROWS * (ROWS + 1) / 2.0);
    disconnect(db);
}
END_TEST

/* Returns how often that read the whole column. */
static size_t readings_for(sqlite3 *db, const char *sql, double expected)
{
    rows_read = 0;
    assert_agree(run(db, sql), expected);
    return rows_read / ROWS;
}

START_TEST(the_column_is_read_once_a_statement_at_most)
{
    sqlite3 *db = connect_to(":memory:", FIRMS COUNTED_NEAR
                             "CREATE TABLE copy AS SELECT name, 0 AS found FROM firms;"
                             "CREATE TEMP TABLE notes(n)");
    const char *join = "SELECT count(*) FROM copy, near(name)";
    ck_assert_uint_eq(readings_for(db, join, ROWS), 1);
    ck_assert_uint_eq(readings_for(db, join, ROWS), 0);
    run(db, "BEGIN; INSERT INTO notes VALUES (1)");
    ck_assert_uint_eq(readings_for(db, join, ROWS), 0);
    const char *update = "UPDATE copy SET found = (SELECT rowid FROM near(name, 1));"
                         "SELECT count(*) FROM copy WHERE found = rowid";
    ck_assert_uint_eq(readings_for(db, update, ROWS), 1);
    const char *either = "UPDATE copy SET found = (SELECT count(*) FROM near "
                         "WHERE (query = name AND k = 1) OR (query = 'firm 1' AND k = 2));"
                         "SELECT count(*) FROM copy WHERE found = 2";
    ck_assert_uint_eq(readings_for(db, either, ROWS - 1), 1);
    run(db, "COMMIT");
    ck_assert_uint_eq(readings_for(db, join, ROWS), 1);
    ck_assert_uint_eq(readings_for(db, join, ROWS), 0);
    disconnect(db);
}
END_TEST

static size_t allocations_for(sqlite3 *db, const char *sql)
{
    size_t before = allocations_so_far().calls;
    run(db, sql);
    return allocations_so_far().calls - before;
}

START_TEST(the_index_outlasts_changes_elsewhere)
{
    watch_allocations();
    sqlite3 *db = connect_to(":memory:", FIRMS NEAR("main"));
    size_t building = allocations_for(db, COUNT_ACME), asking = allocations_for(db, COUNT_ACME);
    ck_assert_uint_gt(building, asking);
    ck_assert_uint_eq(allocations_for(db, "CREATE TABLE t AS SELECT 1;" COUNT_ACME), asking);
    ck_assert_uint_eq(allocations_for(db, "BEGIN; DELETE FROM t;" COUNT_ACME), asking);
    ck_assert_uint_gt(allocations_for(db, ADD_ACME COUNT_ACME), asking);
    disconnect(db);
}
END_TEST

START_TEST(a_statement_that_is_under_way_keeps_its_rows_to_itself)
{
    sqlite3 *db = connect_to(":memory:", FIRMS NEAR("main"));
    sqlite3_stmt *pending =
        prepared(db, "SELECT (SELECT count(*) FROM near('Acme ' || f.rowid)) FROM firms f");
    for (int added = 0; added < 2; added++) {
        ck_assert_int_eq(next_number(pending), added);
        assert_agree(run(db, ADD_ACME COUNT_ACME), added + 1);
        ck_assert_int_eq(next_number(pending), added);
        require(sqlite3_reset(pending) == SQLITE_OK);
    }
    sqlite3_finalize(pending);
    disconnect(db);
}
END_TEST

/* The later statement has opened its cursor, but not used it, when the earlier one ends. */
START_TEST(a_statement_that_ends_leaves_its_rows_to_no_other)
{
    sqlite3 *db = connect_to(":memory:", FIRMS NEAR("main"));
    sqlite3_stmt *earlier = prepared(db, "SELECT rowid FROM near('firm 1')");
    if (_i) { /* SQLite prepares it again, and the later one may get the memory that this frees */
        run(db, "CREATE TABLE t(a); DROP TABLE t");
        next_number(earlier);
        sqlite3_reset(earlier);
    }
    sqlite3_stmt *later =
        prepared(db, "SELECT n.rowid FROM firms f "
                     "LEFT JOIN near n ON query IN (SELECT 'Acme 7' WHERE f.rowid > 1)");
    ck_assert_int_eq(next_number(earlier), 1);
    run(db, ADD_ACME);
    ck_assert_int_eq(next_number(later), 0);
    sqlite3_finalize(earlier);
    ck_assert_int_eq(next_number(later), ROWS + 1);
    sqlite3_finalize(later);
    disconnect(db);
}
END_TEST

/* Runs the SQL that is the function's user data, and gives its argument. */
static void run_within(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    (void)count;
    sqlite3 *db = sqlite3_context_db_handle(context);
    if (sqlite3_exec(db, sqlite3_user_data(context), NULL, NULL, NULL) == SQLITE_OK)
        sqlite3_result_value(context, arguments[0]);
    else
        sqlite3_result_error(context, sqlite3_errmsg(db), -1);
}

static void define_to_run(sqlite3 *db, const char *name, char *sql)
{
    require(sqlite3_create_function(db, name, 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, sql,
                                    run_within, NULL, NULL) == SQLITE_OK);
}

START_TEST(a_column_that_depends_on_its_own_index_is_an_error)
{
    sqlite3 *db = connect_to(":memory:", FIRMS);
    define_to_run(db, "first", _i ? "SELECT * FROM other('a')" : COUNT_ACME);
    define_to_run(db, "second", COUNT_ACME);
    run(db,
        "ALTER TABLE firms ADD one AS (first(name)); ALTER TABLE firms ADD two AS (second(name));"
        "CREATE VIRTUAL TABLE near USING stringdist(firms, one);"
        "CREATE VIRTUAL TABLE other USING stringdist(firms, two)");
    require(sqlite3_exec(db, COUNT_ACME, NULL, NULL, NULL) == SQLITE_ERROR);
    ck_assert_str_eq(sqlite3_errmsg(db),
                     "\"near\" cannot be used while it reads its column \"firms\".\"one\"");
    define_to_run(db, "second", "SELECT 1");
    define_to_run(db, "first", "SELECT * FROM other('a', 0)");
    assert_agree(run(db, COUNT_ACME), ROWS);
    disconnect(db);
}
END_TEST

START_TEST(a_write_to_an_open_blob_is_seen)
{
    sqlite3 *db = connect_to(":memory:", FIRMS NEAR("main"));
    sqlite3_blob *blob;
    require(sqlite3_blob_open(db, "main", "firms", "name", 7, true, &blob) == SQLITE_OK);
    assert_agree(run(db, COUNT_ACME), 0);
    require(sqlite3_blob_write(blob, "Acme", 4, 0) == SQLITE_OK);
    assert_agree(run(db, COUNT_ACME), 1);
    require(sqlite3_blob_close(blob) == SQLITE_OK);
    disconnect(db);
}
END_TEST

START_TEST(uncommitted_rows_of_a_shared_cache_come_and_go)
{
    const char *name = "file:shared?mode=memory&cache=shared";
    sqlite3 *writer = connect_to(name, FIRMS NEAR("main")), *reader = connect_to(name, COUNT_ACME);
    assert_agree(run(reader, "PRAGMA read_uncommitted = 1;" COUNT_ACME), 0);
    run(writer, "BEGIN;" ADD_ACME);
    assert_agree(run(reader, COUNT_ACME), 1);
    run(writer, "ROLLBACK");
    assert_agree(run(reader, COUNT_ACME), 0);
    disconnect(reader);
    disconnect(writer);
}
END_TEST

#if SQLITE_VERSION_NUMBER >= 3036000 /* before that, it is optional */
/* Gives `db` the database that the SQL makes. */
static void replace_database(sqlite3 *db, const char *sql)
{
    sqlite3 *original = connect_to(":memory:", sql);
    sqlite3_int64 size;
    unsigned char *image = sqlite3_serialize(original, "main", &size, 0);
    require(sqlite3_deserialize(db, "main", image, size, size, SQLITE_DESERIALIZE_FREEONCLOSE) ==
            SQLITE_OK);
    disconnect(original);
}

static int run_again(sqlite3_stmt *statement)
{
    int number = next_number(statement);
    require(sqlite3_reset(statement) == SQLITE_OK);
    return number;
}

START_TEST(a_database_that_is_replaced_is_read_anew)
{
    const char *stored = _i ? NEAR("main") : "";
    sqlite3 *db = connect_to(":memory:", _i ? FIRMS NEAR("main") : FIRMS NEAR("temp"));
    sqlite3_stmt *cached = prepared(db, COUNT_ACME);
    ck_assert_int_eq(run_again(cached), 0);
    for (int renamed = 1; renamed < 6; renamed++) {
        char *sql = sqlite3_mprintf(FIRMS "%s UPDATE firms SET name = 'Acme 7' WHERE rowid <= %d",
                                    stored, renamed);
        replace_database(db, sql);
        sqlite3_free(sql);
        if (renamed > 3)
            assert_agree(run(db, COUNT_ACME), renamed);
        ck_assert_int_eq(run_again(cached), renamed);
    }
    sqlite3_finalize(cached);
    disconnect(db);
}
END_TEST

/* All these images have the same schema version, so SQLite does not prepare the statement again. */
START_TEST(a_cached_statement_follows_the_declaration_in_a_new_image)
{
    sqlite3 *db = connect_to(":memory:", "");
    replace_database(db, FIRMS NEAR("main"));
    sqlite3_stmt *cached = prepared(db, COUNT_ACME);
    ck_assert_int_eq(run_again(cached), 0);
    replace_database(db, FIRMS "CREATE VIRTUAL TABLE near USING stringdist(firms, name, 'lv')");
    ck_assert_int_eq(run_again(cached), ROWS);
    replace_database(db, FIRMS "CREATE TABLE far(name)");
    require(sqlite3_step(cached) == SQLITE_ERROR);
    require(strstr(sqlite3_errmsg(db), "no such table") != NULL);
    sqlite3_finalize(cached);
    disconnect(db);
}
END_TEST

START_TEST(an_image_is_not_read_for_each_lookup)
{
    sqlite3 *db = connect_to(":memory:", FIRMS COUNTED_NEAR);
    sqlite3_stmt *cached = prepared(db, COUNT_ACME);
    for (int image = 0; image < 2; image++) {
        replace_database(db, FIRMS COUNTED_NEAR);
        rows_read = 0;
        for (int turn = 0; turn < 5; turn++)
            require(run_again(cached) == 0 && run(db, COUNT_ACME) == 0);
        /* Once for the old image's virtual table, if the statement has kept it. */
        require(rows_read / ROWS == 1 || rows_read / ROWS == 2);
    }
    sqlite3_finalize(cached);
    disconnect(db);
}
END_TEST
#endif

/* Leads through every function of the extension, and adds up the results. */
static int take_tour(double *total)
{
    sqlite3 *db;
    int code = open_database(":memory:", &db);
    *total = 0;
    if (code == SQLITE_OK)
        code = sqlite3_exec(
            db,
            FIRMS NEAR(
                "temp") "SELECT stringdist(1234, zeroblob(3000), 'lv:ignore=case'), stringsim('a', "
                        "1.5);"
                        "SELECT rowid, distance, length(value), length(query), k FROM near('firm "
                        "1', 3);"
                        "BEGIN; INSERT INTO firms VALUES (1.5), (x'41');"
                        "SELECT (SELECT count(*) FROM near(name)) FROM firms WHERE rowid < 3;"
                        "ROLLBACK; SELECT count(*) FROM near(15)",
            add_up, total, NULL);
    disconnect(db);
    return code;
}

START_TEST(each_allocation_fails_in_turn)
{
    bool in_sqlite = _i, starved = true;
    double expected, actual;
    watch_allocations();
    watch_sqlite_allocations();
    require(take_tour(&expected) == SQLITE_OK);
    sqlite3_int64 held = sqlite3_memory_used();
    size_t turn = 0;
    for (; starved; turn++) {
        if (in_sqlite)
            until_failure = turn;
        else
            fail_next_in_turn(false);
        int code = take_tour(&actual);
        starved = in_sqlite ? until_failure > turn : stop_failing();
        if (code == SQLITE_OK ? actual != expected : !starved || code != SQLITE_NOMEM)
            fail_test("failure %zu gave the code %d and the sum %g", turn, code, actual);
        require(sqlite3_memory_used() == held && allocations_so_far().live_bytes == 0);
    }
    ck_assert_uint_gt(turn, 10);
}
END_TEST

static void tour_and_ask(void *connection)
{
    sqlite3 *shared = *(sqlite3 **)connection;
    double own = 0, common = 0;
    bool worked = take_tour(&own) == SQLITE_OK;
    for (int i = 0; i < 50; i++)
        worked &= sqlite3_exec(shared, ADD_ACME "SELECT distance + 1 FROM near('Acme 8', 1)",
                               add_up, &common, NULL) == SQLITE_OK;
    require(worked && common == 2 * 50);
}

START_TEST(threads_have_their_own_connections_and_share_one)
{
    sqlite3 *db = connect_to(":memory:", FIRMS NEAR("main"));
    run_together(tour_and_ask, (sqlite3 *[]){db, db, db, db}, 4, sizeof(sqlite3 *));
    assert_agree(run(db, COUNT_ACME), 4 * 50);
    disconnect(db);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_constant_spec_is_parsed_once, 1);
    add_test(suite, the_column_is_read_once_a_statement_at_most, 1);
    add_test(suite, the_index_outlasts_changes_elsewhere, 1);
    add_test(suite, a_statement_that_is_under_way_keeps_its_rows_to_itself, 1);
    add_test(suite, a_statement_that_ends_leaves_its_rows_to_no_other, 2);
    add_test(suite, a_column_that_depends_on_its_own_index_is_an_error, 2);
    add_test(suite, a_write_to_an_open_blob_is_seen, 1);
    add_test(suite, uncommitted_rows_of_a_shared_cache_come_and_go, 1);
#if SQLITE_VERSION_NUMBER >= 3036000
    add_test(suite, a_database_that_is_replaced_is_read_anew, 2);
    add_test(suite, a_cached_statement_follows_the_declaration_in_a_new_image, 1);
    add_test(suite, an_image_is_not_read_for_each_lookup, 1);
#endif
    add_test(suite, each_allocation_fails_in_turn, 2);
    add_test(suite, threads_have_their_own_connections_and_share_one, 1);
}
