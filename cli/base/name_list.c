#include <config.h>

#include "base/name_list.h"

#include <stdio.h>
#include <string.h>

void name_list_add(struct name_list *list, sd_str name)
{
    name_list_add_pair(list, name, MISSING);
}

void name_list_add_pair(struct name_list *list, sd_str name, sd_str partner)
{
    char *end = list->text + list->names_size;
    size_t room = sizeof list->text - list->names_size;
    if (++list->count > MOST_NAMES_LISTED) {
        snprintf(end, room, " and %zu more", list->count - MOST_NAMES_LISTED);
        return;
    }
    snprintf(end, room, "%s'%.*s'", list->count > 1 ? ", " : "", SHOWN(name));
    size_t size = strlen(end);
    if (partner.data)
        snprintf(end + size, room - size, " with '%.*s'", SHOWN(partner));
    list->names_size += strlen(end);
}
