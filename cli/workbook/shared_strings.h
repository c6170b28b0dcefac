/* The texts that the cells of all sheets refer to by number. */
#ifndef CLI_SHARED_STRINGS_H
#define CLI_SHARED_STRINGS_H

#include "base/buffer.h"
#include "workbook/package.h"

bool shared_strings_read(struct strings *strings, struct package *package, const char *path);

#endif
