#include "table.h"

#include <limits.h>

#include "follower.h"

/* The rowid is an ordinary column. SQLite takes a true one to be unique, and would drop a row that
 * two lookups find under DISTINCT or OR. HIDDEN without a type has numeric affinity, under which
 * IN ('007') would look up 7. */
#define COLUMNS                                                                                    \
    "CREATE TABLE x(query BLOB HIDDEN, k INTEGER HIDDEN, rowid INTEGER HIDDEN, value, "            \
    "distance REAL, PRIMARY KEY(query, rowid)) WITHOUT ROWID"
enum { QUERY, K, ROWID, VALUE, DISTANCE, ARGUMENT_COUNT = ROWID };

typedef struct cursor {
    sqlite3_vtab_cursor base;
    snapshot *snapshot;
    int plan_id; /* of the statement for which it got the snapshot */
    sqlite3_value *arguments[ARGUMENT_COUNT];
    sd_results *results;
    size_t at;
} cursor;

typedef struct table {
    sqlite3_vtab base;
    follower follower;
    int last_plan_id;
    uintptr_t last_planned; /* the address of the statement that has that id, or 0 */
    cursor *newest;         /* until it is used or closed */
} table;

static int disconnect_table(sqlite3_vtab *base)
{
    free_follower(&((table *)base)->follower);
    sqlite3_free(base);
    return SQLITE_OK;
}

/* Looks for no column yet, so that a virtual table can be dropped after the real one. */
static int connect_table(sqlite3 *db, void *user, int count, const char *const *arguments,
                         sqlite3_vtab **out, char **error)
{
    siblings *others = user;
    TRY(sqlite3_declare_vtab(db, COLUMNS));
    TRY(sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS));
    table *made = sqlite3_malloc(sizeof *made);
    if (!made)
        return SQLITE_NOMEM;
    *made = (table){.follower = {.db = db, .siblings = others, .serial = ++others->count}};
    int code = read_declaration(count, arguments, &made->follower.declared, error);
    if (code == SQLITE_OK)
        *out = &made->base;
    else
        disconnect_table(&made->base);
    return code;
}

static int create_table(sqlite3 *db, void *user, int count, const char *const *arguments,
                        sqlite3_vtab **out, char **error)
{
    sqlite3_vtab *made = NULL;
    TRY(connect_table(db, user, count, arguments, &made, error));
    int code = find_column(&((table *)made)->follower, error);
    if (code == SQLITE_OK)
        *out = made;
    else
        disconnect_table(made);
    return code;
}

/* Returns SQLITE_CONSTRAINT if the argument comes from a table that this order reads later. */
static int take_argument(sqlite3_index_info *plan, int argument, bool *is_given)
{
    *is_given = false;
    for (int i = 0; i < plan->nConstraint; i++) {
        const struct sqlite3_index_constraint *term = &plan->aConstraint[i];
        if (term->iColumn != argument || term->op != SQLITE_INDEX_CONSTRAINT_EQ)
            continue;
        *is_given = true;
        if (term->usable) {
            plan->aConstraintUsage[i].argvIndex = argument + 1;
            plan->aConstraintUsage[i].omit = true;
            return SQLITE_OK;
        }
    }
    return *is_given ? SQLITE_CONSTRAINT : SQLITE_OK;
}

/* All plans of one statement share an id, since each branch of an OR has a plan of its own. The
 * statement that SQLite is preparing is the one that has no text yet. */
static int identify_plan(table *owner)
{
    sqlite3_stmt *statement = NULL;
    do
        statement = sqlite3_next_stmt(owner->follower.db, statement);
    while (statement && sqlite3_sql(statement));
    if (!statement || (uintptr_t)statement != owner->last_planned)
        owner->last_plan_id = owner->last_plan_id % INT_MAX + 1;
    owner->last_planned = (uintptr_t)statement;
    return owner->last_plan_id;
}

static int plan_lookup(sqlite3_vtab *base, sqlite3_index_info *plan)
{
    table *owner = (table *)base;
    bool has_query, has_k;
    TRY(take_argument(plan, QUERY, &has_query));
    if (has_query)
        TRY(take_argument(plan, K, &has_k));
    plan->idxNum = identify_plan(owner);
    owner->follower.siblings->last_planned = &owner->follower;
    plan->estimatedCost = has_query ? 100 : 1e99;
    plan->estimatedRows = 10;
    return SQLITE_OK;
}

static int open_cursor(sqlite3_vtab *base, sqlite3_vtab_cursor **out)
{
    cursor *made = sqlite3_malloc(sizeof *made);
    if (!made)
        return SQLITE_NOMEM;
    *made = (cursor){0};
    table *owner = (table *)base;
    owner->newest = made;
    owner->last_planned = 0; /* a statement that was prepared again has left that address free */
    *out = &made->base;
    return SQLITE_OK;
}

static void forget_lookup(cursor *reader)
{
    for (int i = 0; i < ARGUMENT_COUNT; i++) {
        sqlite3_value_free(reader->arguments[i]);
        reader->arguments[i] = NULL;
    }
    sd_results_free(reader->results);
    reader->results = NULL;
    reader->at = 0;
}

/* For each run of a subquery and each branch of an OR, SQLite may open a new cursor and then close
 * the last. The snapshot is handed on, and is used if both cursors belong to one statement. Else an
 * UPDATE would see its own writes, and read the whole column again for each of its rows. */
static int close_cursor(sqlite3_vtab_cursor *base)
{
    cursor *closed = (cursor *)base;
    table *owner = (table *)base->pVtab;
    if (owner->newest && owner->newest != closed) {
        owner->newest->snapshot = closed->snapshot;
        owner->newest->plan_id = closed->plan_id;
    } else {
        release_snapshot(closed->snapshot);
    }
    owner->newest = NULL;
    forget_lookup(closed);
    sqlite3_free(closed);
    return SQLITE_OK;
}

static int get_snapshot(cursor *reader, int plan_id, char **error)
{
    table *owner = (table *)reader->base.pVtab;
    owner->newest = NULL;
    if (reader->plan_id == plan_id)
        return SQLITE_OK;
    release_snapshot(reader->snapshot);
    reader->snapshot = NULL;
    reader->plan_id = 0;
    TRY(catch_up(&owner->follower, error));
    reader->snapshot = share_snapshot(owner->follower.latest);
    reader->plan_id = plan_id;
    return SQLITE_OK;
}

static int read_k(sqlite3_value *value, int64_t *k, char **error)
{
    int type = value ? sqlite3_value_numeric_type(value) : SQLITE_NULL;
    *k = type == SQLITE_NULL ? SQL_ALL_MATCHES : sqlite3_value_int64(value);
    bool is_whole = type == SQLITE_NULL || type == SQLITE_INTEGER ||
                    (type == SQLITE_FLOAT && (double)*k == sqlite3_value_double(value));
    return is_whole && *k >= 0 ? SQLITE_OK : fail(error, SQLITE_ERROR, SQL_BAD_K);
}

static int look_up(sqlite3_vtab_cursor *base, int plan_id, const char *plan_text, int count,
                   sqlite3_value **arguments)
{
    (void)plan_text;
    cursor *reader = (cursor *)base;
    char **error = &base->pVtab->zErrMsg;
    forget_lookup(reader);
    if (count == 0)
        return fail(error, SQLITE_ERROR,
                    "a stringdist table needs a text to look up: give it as in near('Acme'), or "
                    "from an earlier table");
    for (int i = 0; i < count; i++) {
        reader->arguments[i] = sqlite3_value_dup(arguments[i]);
        if (!reader->arguments[i])
            return SQLITE_NOMEM;
    }
    const sd_options *options = &((table *)base->pVtab)->follower.spec.options;
    value_text asked;
    int64_t k;
    TRY(read_value(arguments[QUERY], options, &asked));
    /* Not the copy: it has no connection, which newer SQLites need to read text as a number. */
    TRY(read_k(count > K ? arguments[K] : NULL, &k, error));
    TRY(get_snapshot(reader, plan_id, error));
    sd_query query = sql_query(options, k);
    const sd_column_index *index = snapshot_index(reader->snapshot);
    sd_status status = sd_column_index_lookup(index, &query, asked.text, &reader->results);
    bool is_bad_query = status != SD_OK && sd_last_problem()->at.argument;
    return is_bad_query ? blame(status, error, "the query") : check_status(status, error);
}

static int next_match(sqlite3_vtab_cursor *base)
{
    ((cursor *)base)->at++;
    return SQLITE_OK;
}

static int is_past_end(sqlite3_vtab_cursor *base)
{
    const cursor *reader = (cursor *)base;
    return !reader->results || reader->at >= reader->results->starts[1];
}

static int give_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column)
{
    const cursor *reader = (cursor *)base;
    const sd_match *match = &reader->results->matches[reader->at];
    if (column == ROWID)
        sqlite3_result_int64(context, snapshot_rowid(reader->snapshot, match->index));
    else if (column == VALUE)
        result_from_snapshot(context, reader->snapshot, match->index);
    else if (column == DISTANCE)
        sqlite3_result_double(context, match->distance);
    else if (reader->arguments[column])
        sqlite3_result_value(context, reader->arguments[column]);
    else /* SQLite would test its condition on a NULL, and drop every row */
        return fail(&base->pVtab->zErrMsg, SQLITE_ERROR,
                    "k has no value here: give it as in near('Acme', 3), or from an earlier table");
    return SQLITE_OK;
}

int register_table(sqlite3 *db)
{
    static const sqlite3_module module = {.xCreate = create_table,
                                          .xConnect = connect_table,
                                          .xBestIndex = plan_lookup,
                                          .xDisconnect = disconnect_table,
                                          .xDestroy = disconnect_table,
                                          .xOpen = open_cursor,
                                          .xClose = close_cursor,
                                          .xFilter = look_up,
                                          .xNext = next_match,
                                          .xEof = is_past_end,
                                          .xColumn = give_column};
    siblings *shared = sqlite3_malloc(sizeof *shared);
    if (!shared)
        return SQLITE_NOMEM;
    *shared = (siblings){0};
    return sqlite3_create_module_v2(db, "stringdist", &module, shared, sqlite3_free);
}
