/* A copy of a column as it was at one time, with its index. A cursor keeps its own alive, so that a
 * statement gets its answers from one state of the table. */
#ifndef SQL_SQLITE_SNAPSHOT_H
#define SQL_SQLITE_SNAPSHOT_H

#include "source.h"

typedef struct snapshot snapshot;

/* Reads all of the source's rows, but for NULLs. *out is to be released even after a failure. */
int take_snapshot(const source *from, const sd_options *options, snapshot **out, char **error);
bool are_same_rows(const snapshot *x, const snapshot *y);
int index_snapshot(snapshot *taken, const sd_options *options, const declaration *declared,
                   char **error);

snapshot *share_snapshot(snapshot *taken);
void release_snapshot(snapshot *taken); /* NULL is allowed */

const sd_column_index *snapshot_index(const snapshot *taken);
sqlite3_int64 snapshot_rowid(const snapshot *taken, size_t position);
void result_from_snapshot(sqlite3_context *context, const snapshot *taken, size_t position);

#endif
