/* The virtual table: name(query [, k]) has the rowid, value and distance of each match. */
#ifndef SQL_SQLITE_TABLE_H
#define SQL_SQLITE_TABLE_H

#include "bridge.h"

int register_table(sqlite3 *db);

#endif
