/* SQLite's virtual table against a join of records. The input is lines: the name of a table and
 * that of its column, a spec, a query, and the values. Any name will do, and the rest fails or
 * agrees. */
#include "../support/prose.h"
#include "fuzz.h"

#include <sqlite3.h>
#include <stdarg.h>

enum { MOST_VALUES = 8, MOST_BYTES = 200 };

int sqlite3_stringdist_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

/* Takes the first step, with `text` as the parameter if there is one. */
static int start(sqlite3 *db, sqlite3_stmt **statement, sd_str text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    sqlite3_finalize(*statement);
    int code = sqlite3_prepare_v2(db, sql, -1, statement, NULL);
    sqlite3_free(sql);
    if (code == SQLITE_OK && text.data)
        code = sqlite3_bind_text(*statement, 1, text.data, (int)text.size, NULL);
    return code == SQLITE_OK ? sqlite3_step(*statement) : code;
}

static void check_matches(sqlite3_stmt *lookup, int step, strings values, double *distances)
{
    for (double last = 0; step == SQLITE_ROW; step = sqlite3_step(lookup)) {
        size_t at = (size_t)sqlite3_column_int64(lookup, 0) - 1;
        sd_str value = {(const char *)sqlite3_column_text(lookup, 1), 0};
        value.size = (size_t)sqlite3_column_bytes(lookup, 1);
        double distance = sqlite3_column_double(lookup, 2);
        require(at < values.count && same_text(value, values.items[at]));
        require(agree(distance, distances[at]) && distance >= last - SD_TOLERANCE);
        distances[at] = INFINITY;
        last = distance;
    }
    require(step == SQLITE_DONE);
    for (size_t i = 0; i < values.count; i++)
        require(isinf(distances[i]));
}

static int note_distances(void *distances, size_t row, const sd_record_match *matches, size_t count)
{
    (void)row;
    for (size_t i = 0; i < count; i++)
        ((double *)distances)[matches[i].index] = matches[i].distance;
    return 0;
}

static bool join(const char *spec, sd_str query, strings values, double *distances)
{
    sd_options options;
    sd_query all;
    for (size_t i = 0; i < values.count; i++)
        distances[i] = INFINITY;
    return sd_options_init(&options, spec) == SD_OK &&
           sd_options_for_tables(&options, NULL) == SD_OK &&
           sd_query_init(&all, SD_KEEP_ALL) == SD_OK &&
           sd_records_join(&(sd_column){&options, &query, values.items}, 1, 1, values.count, &all,
                           note_distances, distances) == SD_OK;
}

void try_input(sd_str input)
{
    input.size = input.size < MOST_BYTES ? input.size : MOST_BYTES;
    const char *table = formatted("t%s", with_nul(take_until(&input, '\n')));
    const char *column = with_nul(take_until(&input, '\n'));
    const char *spec = with_nul(take_until(&input, '\n'));
    sd_str query = take_until(&input, '\n');
    strings values = {new_strings(MOST_VALUES).items, 0};
    do
        values.items[values.count++] = take_until(&input, '\n');
    while (input.size > 0 && values.count < MOST_VALUES);

    sqlite3 *db;
    sqlite3_stmt *statement = NULL;
    require(sqlite3_auto_extension((void (*)(void))sqlite3_stringdist_init) == SQLITE_OK);
    require(sqlite3_open(":memory:", &db) == SQLITE_OK);
    require(start(db, &statement, MISSING, "CREATE TABLE %Q(%Q)", table, column) == SQLITE_DONE);
    for (size_t i = 0; i < values.count; i++)
        require(start(db, &statement, values.items[i], "INSERT INTO %Q VALUES (?)", table) ==
                SQLITE_DONE);
    int step =
        start(db, &statement, MISSING, "CREATE VIRTUAL TABLE near USING stringdist(\"%w\", %Q, %Q)",
              table, column, spec);
    if (step == SQLITE_DONE)
        step = start(db, &statement, query, "SELECT rowid, * FROM near(?)");

    double distances[MOST_VALUES];
    if (join(spec, query, values, distances))
        check_matches(statement, step, values, distances);
    else
        require(step == SQLITE_ERROR);
    sqlite3_finalize(statement);
    require(sqlite3_close(db) == SQLITE_OK);
}
