/* A database's data version changes with every commit, by any connection. While it stands, so does
 * the snapshot. But nothing counts all that happens within a write transaction: a ROLLBACK TO, a
 * write to an open blob or half a statement. There, and after a commit, the column is read again,
 * and the index is kept if the rows are the same. */
#include "follower.h"

#include <string.h>

/* sqlite3_deserialize puts a new database, with its own versions, in the old one's place. A
 * virtual table within that database goes with it, but one in temp stays. */
static bool may_be_replaced(const follower *following)
{
    sqlite3_vfs *vfs = NULL;
    const char *schema = following->source.schema;
    sqlite3_file_control(following->db, schema, SQLITE_FCNTL_VFS_POINTER, &vfs);
    return vfs && strcmp(vfs->zName, "memdb") == 0 &&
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
    int step = sqlite3_step(from->rows);
    bool tells = (step == SQLITE_ROW || step == SQLITE_DONE) &&
                 sqlite3_stmt_status(from->rows, SQLITE_STMTSTATUS_REPREPARE, false) == 0 &&
                 sqlite3_file_control(following->db, from->schema, SQLITE_FCNTL_DATA_VERSION,
                                      version) == SQLITE_OK;
    sqlite3_reset(from->rows);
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
    release_snapshot(following->latest);
    following->latest = NULL;
    TRY(index_snapshot(fresh, &following->spec.options, &following->declared, error));
    following->latest = share_snapshot(fresh);
    return SQLITE_OK;
}

int catch_up(follower *following, char **error)
{
    unsigned version = 0;
    if (following->has_version && read_version(following, &version) &&
        version == following->version &&
        !is_source_hidden(following->db, &following->declared, &following->source))
        return SQLITE_OK;
    TRY(find_column(following, error));
    /* Before the rows, so that a commit in between could only cost another reading. */
    bool has_version = read_version(following, &following->version);
    snapshot *fresh;
    int code = take_snapshot(&following->source, &fresh, error);
    if (code == SQLITE_OK)
        code = replace_if_different(following, fresh, error);
    release_snapshot(fresh);
    following->has_version = has_version && code == SQLITE_OK;
    return code;
}

void free_follower(follower *following)
{
    release_snapshot(following->latest);
    close_source(&following->source);
    free_declaration(&following->declared);
}
