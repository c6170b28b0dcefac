/* Numbers distinct strings from 0, in the order in which they are added. */
#ifndef CLI_STRING_SET_H
#define CLI_STRING_SET_H

#include "base/buffer.h"

#define NOT_FOUND SIZE_MAX

/* It starts as {0}. */
struct string_set {
    struct strings members;
    size_t *slots; /* a member's number plus 1, or 0 */
    size_t slot_count;
};

bool string_set_add(struct string_set *set, sd_str text, size_t *number);
size_t string_set_find(const struct string_set *set, sd_str text);
void string_set_free(struct string_set *set);

#endif
