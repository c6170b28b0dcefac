#include <config.h>

#include "base/name_list.h"

#include <stdio.h>
#include <string.h>

void name_list_add(struct name_list *list, sd_str name)
{
    char *end = list->text + list->names_size;
    size_t room = sizeof list->text - list->names_size;
    if (++list->count > MOST_NAMES_LISTED) {
        snprintf(end, room, " and %zu more", list->count - MOST_NAMES_LISTED);
        return;
    }
    snprintf(end, room, "%s'%.*s'", list->count > 1 ? ", " : "", SHOWN(name));
    list->names_size += strlen(end);
}
