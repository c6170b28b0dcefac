#include "bridge.h"

#include <stdarg.h>

/* Runs a small statement, which fails if sqlite3_interrupt was called or the connection's progress
 * handler says stop. sqlite3_is_interrupted would miss the handler, and is new in SQLite 3.41.
 * The statement is long enough for a handler that asks to be called every 10,000 instructions. */
static bool is_interrupted(sqlite3 *db)
{
    static const char sql[] = "WITH RECURSIVE turns(n) AS (SELECT 1 UNION ALL "
                              "SELECT n + 1 FROM turns WHERE n < 1000) SELECT max(n) FROM turns";
    return (sqlite3_exec(db, sql, NULL, NULL, NULL) & 0xFF) == SQLITE_INTERRUPT;
}

/* Every lookup reports its start and its end, and most take less time than asking would. */
static int watch_for_interrupt(void *user, uint64_t done, uint64_t total)
{
    parsed_spec *spec = user;
    bool is_midway = spec->in_job && done < total;
    spec->in_job = done < total;
    return is_midway && is_interrupted(spec->db);
}

int parse_spec(sqlite3 *db, const char *spec, parsed_spec *out, char **error)
{
    out->db = db;
    out->in_job = false;
    return check_status(sql_options(spec, watch_for_interrupt, out, &out->options), error);
}

static int read_text(sqlite3_value *value, int type, sd_str *out)
{
    if (type == SQLITE_NULL) {
        *out = (sd_str){NULL, 0};
        return SQLITE_OK;
    }
    if (type != SQLITE_BLOB)
        out->data = (const char *)sqlite3_value_text(value);
    else
        out->data = sqlite3_value_bytes(value) > 0 ? sqlite3_value_blob(value) : "";
    out->size = (size_t)sqlite3_value_bytes(value);
    return out->data ? SQLITE_OK : SQLITE_NOMEM;
}

int read_value(sqlite3_value *value, const sd_options *options, value_text *out)
{
    int type = sqlite3_value_type(value);
    if (type != SQLITE_FLOAT || !(sd_method_reads(options->method) & SD_READS_VALUES))
        return read_text(value, type, &out->text);
    double real = sqlite3_value_double(value);
    sqlite3_int64 whole = sqlite3_value_int64(value);
    /* A whole number keeps all its digits. With an exponent, 1.234 is not taken for thousands. */
    if ((double)whole == real)
        sqlite3_snprintf(sizeof out->spelled, out->spelled, "%lld", whole);
    else
        sqlite3_snprintf(sizeof out->spelled, out->spelled, "%.14e", real);
    out->text = sd_cstr(out->spelled);
    return SQLITE_OK;
}

int prepare(sqlite3 *db, char *sql, sqlite3_stmt **out, char **error)
{
    if (!sql)
        return SQLITE_NOMEM;
    int code = sqlite3_prepare_v2(db, sql, -1, out, NULL);
    sqlite3_free(sql);
    return code == SQLITE_OK ? code : fail_as_connection(error, code, db);
}

int fail(char **error, int code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    sqlite3_free(*error);
    *error = message;
    return message ? code : SQLITE_NOMEM;
}

int fail_as_connection(char **error, int code, sqlite3 *db)
{
    return fail(error, code, "%s", sqlite3_errmsg(db));
}

static int code_of(sd_status status)
{
    return status == SD_ERROR_LIMIT ? SQLITE_TOOBIG : SQLITE_ERROR;
}

int check_status(sd_status status, char **error)
{
    switch (status) {
    case SD_OK:
        return SQLITE_OK;
    case SD_ERROR_MEMORY:
        return SQLITE_NOMEM;
    case SD_ERROR_CANCELLED:
        return SQLITE_INTERRUPT;
    default:
        return fail(error, code_of(status), "%s", sd_last_error());
    }
}

int blame(sd_status status, char **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *culprit = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    const sd_problem *problem = sd_last_problem();
    int code = culprit ? fail(error, code_of(status), "%s %s%s%s", culprit, problem->what,
                              *problem->advice ? ": " : "", problem->advice)
                       : SQLITE_NOMEM;
    sqlite3_free(culprit);
    return code;
}
