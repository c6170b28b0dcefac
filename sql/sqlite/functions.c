#include "functions.h"

#include <string.h>

enum { A, B, SPEC };

typedef struct function {
    sql_measure_fn measure;
    parsed_spec by_default;
} function;

static int measure(sqlite3_context *context, const parsed_spec *spec, sqlite3_value **arguments,
                   char **error)
{
    const function *called = sqlite3_user_data(context);
    value_text a, b;
    double result;
    TRY(read_value(arguments[A], &spec->options, &a));
    TRY(read_value(arguments[B], &spec->options, &b));
    TRY(check_status(called->measure(&spec->options, a.text, b.text, &result), error));
    sqlite3_result_double(context, result);
    return SQLITE_OK;
}

/* SQLite keeps what it is given for as long as the argument is constant, and may else free it at
 * once. So it gets the spec after its use. */
static int measure_with_new_spec(sqlite3_context *context, sqlite3_value **arguments, char **error)
{
    const char *text = (const char *)sqlite3_value_text(arguments[SPEC]);
    if (text && strlen(text) != (size_t)sqlite3_value_bytes(arguments[SPEC]))
        return fail(error, SQLITE_ERROR, "the spec holds a NUL character");
    parsed_spec *spec = text ? sqlite3_malloc(sizeof *spec) : NULL;
    if (!spec)
        return SQLITE_NOMEM;
    int code = parse_spec(sqlite3_context_db_handle(context), text, spec, error);
    if (code == SQLITE_OK)
        code = measure(context, spec, arguments, error);
    if (code == SQLITE_OK)
        sqlite3_set_auxdata(context, SPEC, spec, sqlite3_free);
    else
        sqlite3_free(spec);
    return code;
}

static void call(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    for (int i = 0; i < count; i++)
        if (sqlite3_value_type(arguments[i]) == SQLITE_NULL)
            return;
    const function *called = sqlite3_user_data(context);
    const parsed_spec *spec =
        count > SPEC ? sqlite3_get_auxdata(context, SPEC) : &called->by_default;
    char *error = NULL;
    int code = spec ? measure(context, spec, arguments, &error)
                    : measure_with_new_spec(context, arguments, &error);
    if (code == SQLITE_OK)
        return;
    if (code == SQLITE_NOMEM) {
        sqlite3_result_error_nomem(context);
    } else {
        sqlite3_result_error(context, error ? error : sqlite3_errstr(code), -1);
        sqlite3_result_error_code(context, code);
    }
    sqlite3_free(error);
}

typedef struct signature {
    const char *name;
    int argument_count;
    sql_measure_fn measure;
} signature;

static const signature SIGNATURES[] = {{"stringdist", SPEC, sd_compare},
                                       {"stringdist", SPEC + 1, sd_compare},
                                       {"stringsim", SPEC, sd_compare_similarity},
                                       {"stringsim", SPEC + 1, sd_compare_similarity}};
enum { SIGNATURE_COUNT = sizeof SIGNATURES / sizeof *SIGNATURES };

/* Takes `made` over. NULL removes the function that has this signature, if there is one. */
static int define(sqlite3 *db, const signature *as, function *made, char **error)
{
    int code = sqlite3_create_function_v2(
        db, as->name, as->argument_count, SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS,
        made, made ? call : NULL, NULL, NULL, made ? sqlite3_free : NULL);
    return code == SQLITE_OK
               ? code
               : fail(error, code, "cannot define %s(): %s", as->name, sqlite3_errmsg(db));
}

static int register_function(sqlite3 *db, const signature *as, char **error)
{
    function *made = sqlite3_malloc(sizeof *made);
    if (!made)
        return SQLITE_NOMEM;
    made->measure = as->measure;
    int code = parse_spec(db, DEFAULT_SPEC, &made->by_default, error);
    if (code == SQLITE_OK)
        return define(db, as, made, error);
    sqlite3_free(made);
    return code;
}

/* While a statement runs, SQLite neither replaces nor removes a function. So all names are cleared
 * first, and one that the host holds fails the loading before anything is defined. */
int register_functions(sqlite3 *db, char **error)
{
    for (size_t i = 0; i < SIGNATURE_COUNT; i++)
        TRY(define(db, &SIGNATURES[i], NULL, error));
    for (size_t i = 0; i < SIGNATURE_COUNT; i++)
        TRY(register_function(db, &SIGNATURES[i], error));
    return SQLITE_OK;
}
