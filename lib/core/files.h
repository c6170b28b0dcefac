/* Whole files. A failure with SD_ERROR_FILE leaves its cause in errno. */
#ifndef SD_CORE_FILES_H
#define SD_CORE_FILES_H

#include "stringdist.h"

/* Free out->data with sd_release. It stops early in a file that does not start with `start`, which
 * may be huge or endless. */
sd_status sd_read_file(const char *path, sd_str start, sd_str *out);

/* The path has its old bytes or the new ones, whatever happens. An old file's permissions stay, and
 * a symbolic link is followed. */
sd_status sd_replace_file(const char *path, sd_str bytes);

#endif
