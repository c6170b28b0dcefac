/* Writers spell the path of one part in several ways, in the archive and in the links to it. */
#ifndef CLI_PART_NAMES_H
#define CLI_PART_NAMES_H

#include <stddef.h>

/* Rewrites a path in the form that all its spellings share: in lower case, with percent escapes
 * decoded, with / for a backslash, and with no slash at its start. Returns its new size. */
size_t fold_part_name(char *path, size_t size);

#endif
