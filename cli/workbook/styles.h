/* The number format of each style that a cell may have. */
#ifndef CLI_STYLES_H
#define CLI_STYLES_H

#include "base/string_set.h"
#include "workbook/package.h"

/* It starts as {0}. */
struct styles {
    struct string_set custom_ids;
    struct strings custom_codes; /* numbered as their ids are */
    struct buffer id_of_style;
};

bool styles_read(struct styles *styles, struct package *package, const char *path);
void styles_free(struct styles *styles);

/* Empty for a plain number, and for a style that is not there. */
sd_str style_code(const struct styles *styles, size_t style);

#endif
