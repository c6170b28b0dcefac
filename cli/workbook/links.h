/* The relationships of a part: which other parts it uses, and for what. */
#ifndef CLI_LINKS_H
#define CLI_LINKS_H

#include "base/string_set.h"
#include "workbook/package.h"

/* It starts as {0}. */
struct links {
    struct string_set ids;
    struct strings types, paths; /* numbered as the ids are; a path ends with NUL */
};

/* `owner` is the path of a part, or "" for the package itself. */
bool links_read(struct links *links, struct package *package, const char *owner);
void links_free(struct links *links);

/* A type is the last word of its URI, such as worksheet. */
bool link_is(const struct links *links, size_t link, const char *type);
const char *link_path(const struct links *links, size_t link);

/* The first part of this type, or NULL. */
const char *linked_path(const struct links *links, const char *type);

#endif
