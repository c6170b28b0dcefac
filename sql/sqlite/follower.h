/* Keeps a snapshot up to date with its table, with no trigger and none of the host's hooks. */
#ifndef SQL_SQLITE_FOLLOWER_H
#define SQL_SQLITE_FOLLOWER_H

#include "snapshot.h"

/* Starts as zeros, but for `db` and `declared`, which it owns. */
typedef struct follower {
    sqlite3 *db;
    declaration declared;
    parsed_spec spec;
    source source;
    snapshot *latest;
    bool has_version; /* `latest` is what the database had committed at `version` */
    unsigned version;
} follower;

/* Parses the spec and finds the column, without reading it. */
int find_column(follower *following, char **error);

/* Makes `latest` what this connection sees in the column now, with an index. */
int catch_up(follower *following, char **error);

void free_follower(follower *following);

#endif
