/* A short text as the parsers see it, and the steps by which they go through it. */
#ifndef SD_VALUES_CURSOR_H
#define SD_VALUES_CURSOR_H

#include "core/compiler.h"
#include "stringdist.h"

enum {
    SD_LONGEST_VALUE = 400, /* characters; the largest number has 300 digits */
    SD_FOREIGN = 0x7f       /* stands for every character that no parser reads */
};

/* Writes the text in lower-case ASCII, with a NUL at its end. Every dash becomes -, every currency
 * sign $, and each run of white space one space, or none at the ends. False: it is too long. */
bool sd_fold_value(sd_str text, char folded[SD_LONGEST_VALUE + 1]);

SD_INLINE bool sd_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

SD_INLINE bool sd_is_letter(char c)
{
    return c >= 'a' && c <= 'z';
}

SD_INLINE size_t sd_count_digits(const char *at)
{
    size_t count = 0;
    while (sd_is_digit(at[count]))
        count++;
    return count;
}

SD_INLINE size_t sd_count_letters(const char *at)
{
    size_t count = 0;
    while (sd_is_letter(at[count]))
        count++;
    return count;
}

SD_INLINE bool sd_skip(const char **at, char wanted)
{
    bool is_there = **at == wanted;
    *at += is_there;
    return is_there;
}

/* Takes up to nine digits, which must be there. */
SD_INLINE int sd_take_digits(const char **at, size_t count)
{
    int number = 0;
    for (; count > 0; count--)
        number = number * 10 + (*(*at)++ - '0');
    return number;
}

/* Takes the letters at the cursor if they are one of `words`, which are parted by spaces. */
bool sd_skip_word(const char **at, const char *words);

#endif
