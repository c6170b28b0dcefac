/* Keeps a snapshot up to date with its table, with no trigger and none of the host's hooks. */
#ifndef SQL_SQLITE_FOLLOWER_H
#define SQL_SQLITE_FOLLOWER_H

#include "snapshot.h"

/* What the followers of one connection share. */
typedef struct siblings {
    uint64_t count;                      /* of all that there have been */
    const struct follower *last_planned; /* whose virtual table SQLite last asked for a plan */
} siblings;

/* Starts as zeros, but for its first four fields. It owns `declared`. */
typedef struct follower {
    sqlite3 *db;
    siblings *siblings;
    uint64_t serial; /* among the siblings, of the one that `declared` was read for */
    declaration declared;
    parsed_spec spec;
    source source;
    snapshot *latest;
    bool has_version; /* `latest` is what the database had committed at `version` */
    unsigned version;
    bool is_catching_up;
} follower;

/* Parses the spec and finds the column, without reading it. */
int find_column(follower *following, char **error);

/* Makes `latest` what this connection sees in the column now, with an index. */
int catch_up(follower *following, char **error);

void free_follower(follower *following);

#endif
