#include <config.h>

#include "workbook/address.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

enum { LETTERS = 26, MOST_LETTERS_READ = 4 };

struct address_name address_name(struct address address)
{
    char letters[16] = "", *first = letters + sizeof letters - 1;
    for (size_t rest = address.column; rest > 0; rest = (rest - 1) / LETTERS)
        *--first = (char)('A' + (rest - 1) % LETTERS);
    struct address_name name;
    snprintf(name.text, sizeof name.text, "%s%zu", first, address.row);
    return name;
}

bool parse_address(const char *name, struct address *address)
{
    address->column = 0;
    for (int i = 0; i < MOST_LETTERS_READ && isalpha((unsigned char)*name); i++)
        address->column = address->column * LETTERS + (size_t)(toupper(*name++) - 'A' + 1);
    return address->column > 0 && parse_count(name, &address->row);
}

bool parse_range(const char *name, struct cell_range *range)
{
    const char *colon = strchr(name, ':');
    struct address_name first;
    if (!colon || (size_t)(colon - name) >= sizeof first.text)
        return false;
    snprintf(first.text, sizeof first.text, "%.*s", (int)(colon - name), name);
    return parse_address(first.text, &range->first) && parse_address(colon + 1, &range->last);
}
