/* A name such as given+family, which stands for several columns. */
#ifndef CLI_JOINED_NAME_H
#define CLI_JOINED_NAME_H

#include "base/string_set.h"

struct name_part {
    sd_str text;
    size_t heading; /* its number among the headings, or NOT_FOUND */
};

/* Fills *parts with at least one name_part. It cuts at as few plus signs as the folded headings
 * allow, since a heading may hold one. */
bool split_joined_name(sd_str name, const struct string_set *headings, struct buffer *parts);

/* The number that a part is, or NOT_FOUND. */
size_t part_number(sd_str part);

/* As in 2 or 1+2. */
bool is_joined_numbers(sd_str name);

#endif
