/* Between SQLite and the library: values, specs, interrupts and errors.
 *
 * Throughout this folder a function returns an SQLite result code, and on a failure may put a
 * message from sqlite3_mprintf in place of *error. */
#ifndef SQL_SQLITE_BRIDGE_H
#define SQL_SQLITE_BRIDGE_H

#include <sqlite3ext.h>

#include "../common.h"

SQLITE_EXTENSION_INIT3

#define DEFAULT_SPEC "osa"

#define TRY(call)                                                                                  \
    do {                                                                                           \
        int tried = (call);                                                                        \
        if (tried != SQLITE_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

/* Options under which a long call ends when the connection is interrupted. It must not move. */
typedef struct parsed_spec {
    sd_options options;
    sqlite3 *db;
    bool in_job;
} parsed_spec;

int parse_spec(sqlite3 *db, const char *spec, parsed_spec *out, char **error);

/* It may point into itself. */
typedef struct value_text {
    sd_str text;
    char spelled[40];
} value_text;

/* A blob gives its bytes, NULL a missing string, and any other value its text in UTF-8. */
int read_value(sqlite3_value *value, const sd_options *options, value_text *out);

/* Takes `sql` over, which is NULL if there was no memory for it. */
int prepare(sqlite3 *db, char *sql, sqlite3_stmt **out, char **error);

int fail(char **error, int code, const char *format, ...);
int fail_as_connection(char **error, int code, sqlite3 *db);
int check_status(sd_status status, char **error);

/* For a failure that one string is at fault for. The format gives SQL's name for that string. */
int blame(sd_status status, char **error, const char *format, ...);

#endif
