/* Names for a message, as in 'a', 'b' and 3 more. */
#ifndef CLI_NAME_LIST_H
#define CLI_NAME_LIST_H

#include "base/text.h"

enum { MOST_NAMES_LISTED = 20 };

/* It starts as {0}. */
struct name_list {
    char text[MOST_NAMES_LISTED * (MOST_SHOWN + MOST_SHOWN + sizeof ", '' with ''") + 32];
    size_t count, names_size;
};

void name_list_add(struct name_list *list, sd_str name);

/* As in 'a' with 'b'. The partner may be missing. */
void name_list_add_pair(struct name_list *list, sd_str name, sd_str partner);

#endif
