#include "reference.h"

#include <string.h>

/* '0' for a vowel, and for H and W. */
static char digit_of(char letter)
{
    static const char *const groups[] = {"BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"};
    for (int group = 0; group < 6; group++)
        if (strchr(groups[group], letter))
            return (char)('1' + group);
    return '0';
}

void ref_soundex_code(ref_text text, char code[5])
{
    size_t length = 0;
    char previous = '0';
    memset(code, 0, 5);
    for (size_t i = 0; i < text.length && length < 4; i++) {
        uint32_t symbol = text.symbols[i];
        if (symbol >= 'a' && symbol <= 'z')
            symbol -= 'a' - 'A';
        if (symbol < 'A' || symbol > 'Z')
            continue;
        char letter = (char)symbol, digit = digit_of(letter);
        if (length == 0)
            code[length++] = letter;
        else if (digit != '0' && digit != previous)
            code[length++] = digit;
        /* A vowel parts two equal digits; H and W do not. */
        if (letter != 'H' && letter != 'W')
            previous = digit;
    }
    while (length > 0 && length < 4)
        code[length++] = '0';
}

double ref_soundex(ref_text a, ref_text b)
{
    char a_code[5], b_code[5];
    ref_soundex_code(a, a_code);
    ref_soundex_code(b, b_code);
    if (*a_code || *b_code)
        return strcmp(a_code, b_code) != 0;
    return a.length != b.length || memcmp(a.symbols, b.symbols, a.length * sizeof *a.symbols) != 0;
}
