/* The column that a virtual table indexes, as the database's schema has it now. */
#ifndef SQL_SQLITE_SOURCE_H
#define SQL_SQLITE_SOURCE_H

#include "declaration.h"

enum { SOURCE_ROWID, SOURCE_VALUE };

typedef struct source {
    char *schema;           /* the database that holds the table */
    sqlite3_stmt *rows;     /* gives the two columns above, by rowid */
    sqlite3_stmt *probe;    /* reads that database but not the table, which may by now be a view */
    bool reads_uncommitted; /* the connection may see what others have yet to commit */
} source;

/* Closes *out, which starts as zeros, and opens it anew. It is to be closed even after a failure.
 */
int open_source(sqlite3 *db, const declaration *declared, source *out, char **error);
void close_source(source *opened);

/* Whether the table's name may by now mean one in another database, which `probe` would not notice.
 */
bool is_source_hidden(sqlite3 *db, const declaration *declared, const source *opened);

#endif
