/* The names of columns. */
#ifndef SD_COLUMNS_NAMES_H
#define SD_COLUMNS_NAMES_H

#include "core/memory.h"
#include "text/source.h"

/* The spelling that a name shares with those that differ only in case, spaces or compatibility
 * forms. A name that is missing or not UTF-8 stays as it is. */
sd_status sd_fold_name(sd_str name, sd_source source, sd_arena *arena, sd_str *out);

#endif
