#include "source.h"

#include <stdarg.h>
#include <string.h>

/* A column may take any of these names for itself. */
static const char *const ROWID_NAMES[] = {"rowid", "_rowid_", "oid"};
enum { ROWID_NAME_COUNT = sizeof ROWID_NAMES / sizeof *ROWID_NAMES };

/* What has been found out so far. */
typedef struct inquiry {
    sqlite3 *db;
    const declaration *declared;
    source *out;
    char **error;
    bool has_column, is_taken[ROWID_NAME_COUNT];
} inquiry;

typedef int (*row_fn)(inquiry *asked, sqlite3_stmt *row);

static int for_each_row(inquiry *asked, row_fn visit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    sqlite3_stmt *statement = NULL;
    int code = prepare(asked->db, sql, &statement, asked->error);
    for (int step; code == SQLITE_OK && (step = sqlite3_step(statement)) != SQLITE_DONE;)
        code = step == SQLITE_ROW ? visit(asked, statement)
                                  : fail_as_connection(asked->error, step, asked->db);
    sqlite3_finalize(statement);
    return code;
}

/* Others have no rowids, or change without the database's knowledge. */
static int refuse(const inquiry *asked, const char *kind)
{
    return fail(asked->error, SQLITE_ERROR,
                "\"%w\" is %s, but stringdist indexes only an ordinary table with rowids",
                asked->declared->table, kind);
}

static int refuse_without_rowid(inquiry *asked, sqlite3_stmt *row)
{
    (void)row;
    return refuse(asked, "a table WITHOUT ROWID");
}

static int note_table(inquiry *asked, sqlite3_stmt *row)
{
    enum { SCHEMA, IS_VIEW, ROOT_PAGE };
    if (sqlite3_column_int64(row, ROOT_PAGE) == 0)
        return refuse(asked, sqlite3_column_int(row, IS_VIEW) ? "a view" : "a virtual table");
    const unsigned char *schema = sqlite3_column_text(row, SCHEMA);
    asked->out->schema = schema ? sqlite3_mprintf("%s", schema) : NULL;
    return asked->out->schema ? SQLITE_OK : SQLITE_NOMEM;
}

static int look_in(inquiry *asked, const char *schema)
{
    if (asked->out->schema)
        return SQLITE_OK;
    return for_each_row(asked, note_table,
                        "SELECT %Q, type = 'view', rootpage FROM \"%w\".sqlite_master "
                        "WHERE type IN ('table', 'view') AND name = %Q COLLATE NOCASE LIMIT 1",
                        schema, schema, asked->declared->table);
}

/* The second column of both PRAGMA database_list and PRAGMA table_xinfo. */
static const char *name_in(sqlite3_stmt *row)
{
    return (const char *)sqlite3_column_text(row, 1);
}

static int look_in_database(inquiry *asked, sqlite3_stmt *row)
{
    const char *schema = name_in(row);
    return schema ? look_in(asked, schema) : SQLITE_NOMEM;
}

/* As for a view: in its own database, and from temp in any. */
static int find_table(inquiry *asked)
{
    const declaration *declared = asked->declared;
    TRY(look_in(asked, declared->schema));
    if (sqlite3_stricmp(declared->schema, "temp") == 0)
        TRY(for_each_row(asked, look_in_database, "PRAGMA database_list"));
    if (!asked->out->schema)
        return fail(asked->error, SQLITE_ERROR, "no such table: \"%w\", for stringdist in \"%w\"%s",
                    declared->table, declared->schema,
                    strchr(declared->table, '.') ? "; name it without its database" : "");
    /* Of a table, this lists the key only if there is no rowid. */
    return for_each_row(asked, refuse_without_rowid, "PRAGMA \"%w\".index_info(%Q)",
                        asked->out->schema, declared->table);
}

static int note_column(inquiry *asked, sqlite3_stmt *row)
{
    const char *name = name_in(row);
    if (!name)
        return SQLITE_NOMEM;
    asked->has_column |= sqlite3_stricmp(name, asked->declared->column) == 0;
    for (size_t i = 0; i < ROWID_NAME_COUNT; i++)
        asked->is_taken[i] |= sqlite3_stricmp(name, ROWID_NAMES[i]) == 0;
    return SQLITE_OK;
}

static int prepare_rows(inquiry *asked)
{
    const char *schema = asked->out->schema, *table = asked->declared->table;
    const char *column = asked->declared->column;
    TRY(for_each_row(asked, note_column, "PRAGMA \"%w\".table_xinfo(%Q)", schema, table));
    if (!asked->has_column)
        return fail(asked->error, SQLITE_ERROR, "no such column: \"%w\".\"%w\"", table, column);
    size_t spare = 0;
    while (spare < ROWID_NAME_COUNT && asked->is_taken[spare])
        spare++;
    if (spare == ROWID_NAME_COUNT)
        return refuse(asked, "a table whose columns hide its rowid");
    /* Without "t.", SQLite would read the name of a column that is gone as a string. */
    char *sql = sqlite3_mprintf("SELECT t.%s, t.\"%w\" FROM \"%w\".\"%w\" AS t ORDER BY 1",
                                ROWID_NAMES[spare], column, schema, table);
    return prepare(asked->db, sql, &asked->out->rows, asked->error);
}

static int note_isolation(inquiry *asked, sqlite3_stmt *row)
{
    asked->out->reads_uncommitted = sqlite3_column_int(row, 0);
    return SQLITE_OK;
}

int open_source(sqlite3 *db, const declaration *declared, source *out, char **error)
{
    inquiry asked = {.db = db, .declared = declared, .out = out, .error = error};
    close_source(out);
    TRY(find_table(&asked));
    TRY(for_each_row(&asked, note_isolation, "PRAGMA read_uncommitted"));
    char *sql = sqlite3_mprintf("SELECT 1 FROM \"%w\".sqlite_master", out->schema);
    TRY(prepare(db, sql, &out->probe, error));
    return prepare_rows(&asked);
}

void close_source(source *opened)
{
    sqlite3_finalize(opened->rows);
    sqlite3_finalize(opened->probe);
    sqlite3_free(opened->schema);
    *opened = (source){0};
}

/* Only a table in an attached database can be hidden unnoticed, by one in main or in an earlier
 * attachment. A new table in temp makes SQLite prepare every statement again. */
bool is_source_hidden(sqlite3 *db, const declaration *declared, const source *opened)
{
    if (sqlite3_stricmp(opened->schema, declared->schema) == 0 ||
        sqlite3_stricmp(opened->schema, "main") == 0)
        return false;
    source now = {0};
    char *error = NULL;
    inquiry asked = {.db = db, .declared = declared, .out = &now, .error = &error};
    bool is_hidden =
        find_table(&asked) != SQLITE_OK || sqlite3_stricmp(now.schema, opened->schema) != 0;
    close_source(&now);
    sqlite3_free(error);
    return is_hidden;
}
