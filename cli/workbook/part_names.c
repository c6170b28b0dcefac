#include <config.h>

#include "workbook/part_names.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>

/* Whether `last` completes an escape such as %20 at the end of the path. */
static bool completes_escape(const char *path, size_t size, char last)
{
    return size >= 2 && path[size - 2] == '%' && isxdigit((unsigned char)path[size - 1]) &&
           isxdigit((unsigned char)last);
}

/* What an escape gives may be part of another, since a link spells the member a%20b as a%2520b. */
size_t fold_part_name(char *path, size_t size)
{
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        char byte = path[i];
        for (; completes_escape(path, kept, byte); kept -= 2)
            byte = (char)strtol((char[]){path[kept - 1], byte, '\0'}, NULL, 16);
        if (byte != '/' && byte != '\\')
            path[kept++] = (char)tolower((unsigned char)byte);
        else if (kept > 0)
            path[kept++] = '/';
    }
    return kept;
}
