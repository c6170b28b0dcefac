/* A database's data version changes with every commit, by any connection. While it stands, so does
 * the snapshot. But nothing counts all that happens within a write transaction: a ROLLBACK TO, a
 * write to an open blob or half a statement. There, and after a commit, the column is read again,
 * and the index is kept if the rows are the same. */
#include "follower.h"

#include <string.h>

static bool is_deserialized(sqlite3 *db, const char *schema)
{
    sqlite3_vfs *vfs = NULL;
    sqlite3_file_control(db, schema, SQLITE_FCNTL_VFS_POINTER, &vfs);
    return vfs && strcmp(vfs->zName, "memdb") == 0;
}

static void forget_snapshot(follower *following)
{
    release_snapshot(following->latest);
    following->latest = NULL;
    following->has_version = false;
}

static int take_after(follower *following, const follower *successor, char **error)
{
    if (!successor)
        return fail(error, SQLITE_ERROR, "\"%w\" has been replaced: prepare the statement again",
                    following->declared.name);
    if (successor->serial == following->serial)
        return SQLITE_OK;
    TRY(replace_declaration(&following->declared, &successor->declared));
    following->serial = successor->serial;
    forget_snapshot(following);
    return SQLITE_OK;
}

/* sqlite3_deserialize puts a new database, with its own versions, in the old one's place, and a
 * prepared statement may keep the virtual table of the old one. Planning a lookup shows which
 * virtual table has the name now. */
static int notice_new_image(follower *following, char **error)
{
    const declaration *declared = &following->declared;
    if (!is_deserialized(following->db, declared->schema))
        return SQLITE_OK;
    following->siblings->last_planned = NULL;
    sqlite3_stmt *lookup;
    char *sql =
        sqlite3_mprintf("SELECT 1 FROM \"%w\".\"%w\"('')", declared->schema, declared->name);
    TRY(prepare(following->db, sql, &lookup, error));
    int code = take_after(following, following->siblings->last_planned, error);
    sqlite3_finalize(lookup);
    return code;
}

/* A virtual table in temp outlives the image that holds its column, so nothing shows a new one. */
static bool may_be_replaced(const follower *following)
{
    const char *schema = following->source.schema;
    return is_deserialized(following->db, schema) &&
           sqlite3_stricmp(schema, following->declared.schema) != 0;
}

/* Returns false if the version does not tell what the connection sees. Only a read makes SQLite
 * notice what others have committed, and it prepares the statement again if the schema changed. */
static bool read_version(const follower *following, unsigned *version)
{
    const source *from = &following->source;
    if (from->reads_uncommitted || may_be_replaced(following) ||
        sqlite3_txn_state(following->db, from->schema) == SQLITE_TXN_WRITE)
        return false;
    int step = sqlite3_step(from->probe);
    bool tells = (step == SQLITE_ROW || step == SQLITE_DONE) &&
                 sqlite3_stmt_status(from->probe, SQLITE_STMTSTATUS_REPREPARE, false) == 0 &&
                 sqlite3_file_control(following->db, from->schema, SQLITE_FCNTL_DATA_VERSION,
                                      version) == SQLITE_OK;
    sqlite3_reset(from->probe);
    return tells;
}

int find_column(follower *following, char **error)
{
    following->has_version = false;
    TRY(parse_spec(following->db, following->declared.spec, &following->spec, error));
    return open_source(following->db, &following->declared, &following->source, error);
}

static int replace_if_different(follower *following, snapshot *fresh, char **error)
{
    if (following->latest && are_same_rows(following->latest, fresh))
        return SQLITE_OK;
    forget_snapshot(following);
    TRY(index_snapshot(fresh, &following->spec.options, &following->declared, error));
    following->latest = share_snapshot(fresh);
    return SQLITE_OK;
}

static int read_if_changed(follower *following, char **error)
{
    TRY(notice_new_image(following, error));
    unsigned version = 0;
    if (following->has_version && read_version(following, &version) &&
        version == following->version &&
        !is_source_hidden(following->db, &following->declared, &following->source))
        return SQLITE_OK;
    TRY(find_column(following, error));
    /* Before the rows, so that a commit in between could only cost another reading. */
    bool has_version = read_version(following, &following->version);
    snapshot *fresh;
    int code = take_snapshot(&following->source, &following->spec.options, &fresh, error);
    if (code == SQLITE_OK)
        code = replace_if_different(following, fresh, error);
    release_snapshot(fresh);
    following->has_version = has_version && code == SQLITE_OK;
    return code;
}

/* Reading runs the host's code, such as a function in a generated column, which may come back here.
 */
int catch_up(follower *following, char **error)
{
    const declaration *declared = &following->declared;
    if (following->is_catching_up)
        return fail(error, SQLITE_ERROR,
                    "\"%w\" cannot be used while it reads its column \"%w\".\"%w\"", declared->name,
                    declared->table, declared->column);
    following->is_catching_up = true;
    int code = read_if_changed(following, error);
    following->is_catching_up = false;
    return code;
}

void free_follower(follower *following)
{
    release_snapshot(following->latest);
    close_source(&following->source);
    free_declaration(&following->declared);
}
