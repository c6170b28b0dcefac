#include "phonetic/rules.h"

/* Holds a letter to the context's next item, and moves past that item. */
SD_INLINE bool item_fits(const char **context, char letter)
{
    char first = *(*context)++;
    if (first != '[')
        return first == letter || first == '.';
    bool negated = **context == '^', listed = false;
    while (**context != ']')
        listed |= *(*context)++ == letter;
    ++*context;
    return listed != negated;
}

SD_INLINE bool ends_row(const char *context)
{
    return *context == '\0' || *context == '|';
}

SD_INLINE size_t width_of_row(const char *context)
{
    size_t width = 0;
    for (; !ends_row(context); width++)
        item_fits(&context, '\0');
    return width;
}

SD_INLINE bool some_row_fits(const char *context, const char *at, bool ending)
{
    do {
        const char *letter = ending ? at - width_of_row(context) : at;
        bool fits = true;
        while (!ends_row(context))
            fits &= item_fits(&context, *letter++);
        if (fits)
            return true;
    } while (*context++ == '|');
    return false;
}

bool sd_context_starts_at(const char *context, const char *at)
{
    return some_row_fits(context, at, false);
}

bool sd_context_ends_at(const char *context, const char *at)
{
    return some_row_fits(context, at, true);
}
