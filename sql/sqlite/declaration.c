#include "declaration.h"

#include <string.h>

enum { MODULE, SCHEMA, NAME, TABLE, COLUMN, SPEC };

#define USAGE "write stringdist(table, column) or stringdist(table, column, 'spec')"

/* SQLite hands over each argument as it was typed, in any of its four kinds of quotes or none. */
static int unquote(const char *typed, char **out, char **error)
{
    char *to = *out = sqlite3_mprintf("%s", typed);
    if (!to)
        return SQLITE_NOMEM;
    if (!*typed || !strchr("'\"`[", *typed))
        return SQLITE_OK;
    int closing = *typed == '[' ? ']' : *typed;
    const char *from = typed + 1;
    for (; *from; *to++ = *from++) {
        if (*from != closing)
            continue;
        if (closing == ']' || from[1] != closing)
            break;
        from++;
    }
    *to = '\0';
    if (*from && !from[1])
        return SQLITE_OK;
    return fail(error, SQLITE_ERROR, "%s is more than one name or spec: " USAGE, typed);
}

int read_declaration(int count, const char *const *arguments, declaration *out, char **error)
{
    if (count != SPEC && count != SPEC + 1)
        return fail(error, SQLITE_ERROR, "stringdist takes 2 or 3 arguments, not %d: " USAGE,
                    count - TABLE);
    out->schema = sqlite3_mprintf("%s", arguments[SCHEMA]);
    if (!out->schema)
        return SQLITE_NOMEM;
    TRY(unquote(arguments[TABLE], &out->table, error));
    TRY(unquote(arguments[COLUMN], &out->column, error));
    return unquote(count > SPEC ? arguments[SPEC] : DEFAULT_SPEC, &out->spec, error);
}

void free_declaration(const declaration *declared)
{
    sqlite3_free(declared->schema);
    sqlite3_free(declared->table);
    sqlite3_free(declared->column);
    sqlite3_free(declared->spec);
}
