/* American Soundex: the first letter, and three digits. Only ASCII letters count. */
#include <string.h>

#include "phonetic/encoders.h"

enum { CODE_LENGTH = 4 };

bool sd_encode_soundex(sd_symbols text, sd_arena *arena, sd_codes *out)
{
    /* A vowel (0) lets a digit repeat; H and W (-) do not. */
    static const char digits[] = "0123012-02245501262301-202";
    char *code = sd_take(arena, CODE_LENGTH, 1);
    if (!code)
        return false;
    memset(code, '0', CODE_LENGTH);
    size_t used = 0;
    char last = 0;
    for (size_t i = 0; i < text.length && used < CODE_LENGTH; i++) {
        uint32_t letter = (text.data[i] | 0x20) - 'a';
        if (letter >= 26)
            continue;
        char digit = digits[letter];
        if (used == 0)
            code[used++] = (char)('A' + letter);
        else if (digit == '-')
            continue;
        else if (digit != '0' && digit != last)
            code[used++] = digit;
        last = digit;
    }
    sd_set_only_code(out, code, used > 0 ? CODE_LENGTH : 0);
    return true;
}
