/* stringdist(a, b [, spec]) and stringsim(a, b [, spec]). */
#ifndef SQL_SQLITE_FUNCTIONS_H
#define SQL_SQLITE_FUNCTIONS_H

#include "bridge.h"

int register_functions(sqlite3 *db, char **error);

#endif
