#include "declaration.h"

#include <string.h>

enum { MODULE, SCHEMA, NAME, TABLE, COLUMN, SPEC };

#define USAGE "write stringdist(table, column) or stringdist(table, column, 'spec')"

static char *copy_of(const char *text)
{
    return sqlite3_mprintf("%s", text);
}

/* SQLite hands over each argument as it was typed, in any of its four kinds of quotes or none. */
static int unquote(const char *typed, char **out, char **error)
{
    char *to = *out = copy_of(typed);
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
    out->schema = copy_of(arguments[SCHEMA]);
    out->name = copy_of(arguments[NAME]);
    if (!out->schema || !out->name)
        return SQLITE_NOMEM;
    TRY(unquote(arguments[TABLE], &out->table, error));
    TRY(unquote(arguments[COLUMN], &out->column, error));
    return unquote(count > SPEC ? arguments[SPEC] : DEFAULT_SPEC, &out->spec, error);
}

int replace_declaration(declaration *declared, const declaration *with)
{
    declaration copy = {copy_of(with->schema), copy_of(with->name), copy_of(with->table),
                        copy_of(with->column), copy_of(with->spec)};
    if (!copy.schema || !copy.name || !copy.table || !copy.column || !copy.spec) {
        free_declaration(&copy);
        return SQLITE_NOMEM;
    }
    free_declaration(declared);
    *declared = copy;
    return SQLITE_OK;
}

void free_declaration(const declaration *declared)
{
    sqlite3_free(declared->schema);
    sqlite3_free(declared->name);
    sqlite3_free(declared->table);
    sqlite3_free(declared->column);
    sqlite3_free(declared->spec);
}
