/* Letter case and spaces in names. <ctype.h> would follow the locale. */
#ifndef SD_CORE_ASCII_H
#define SD_CORE_ASCII_H

#include "core/compiler.h"
#include "stringdist.h"

SD_INLINE char sd_ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

SD_INLINE bool sd_ascii_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

SD_INLINE sd_str sd_ascii_trim(sd_str word)
{
    while (word.size > 0 && sd_ascii_is_space(word.data[word.size - 1]))
        word.size--;
    while (word.size > 0 && sd_ascii_is_space(*word.data))
        word = (sd_str){word.data + 1, word.size - 1};
    return word;
}

/* Whether `word`, in any letter case, is `name`, which is in lower case. */
SD_INLINE bool sd_ascii_is(sd_str word, const char *name)
{
    for (size_t i = 0; i < word.size; i++)
        if (name[i] == '\0' || sd_ascii_lower(word.data[i]) != name[i])
            return false;
    return name[word.size] == '\0';
}

#endif
