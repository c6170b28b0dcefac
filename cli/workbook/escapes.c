#include <config.h>

#include "workbook/escapes.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include <utf8proc.h>

#include "base/text.h"

enum { DIGITS = 4, ESCAPE_LENGTH = sizeof "_xHHHH_" - 1 };
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400 };

static bool starts_like_escape(sd_str text)
{
    if (text.size < 2 + DIGITS || text.data[0] != '_' || text.data[1] != 'x')
        return false;
    for (size_t i = 0; i < DIGITS; i++)
        if (!isxdigit((unsigned char)text.data[2 + i]))
            return false;
    return true;
}

/* Returns 0, and takes nothing, where no escape starts. */
static int32_t take_unit(sd_str *rest)
{
    if (rest->size < ESCAPE_LENGTH || !starts_like_escape(*rest) ||
        rest->data[ESCAPE_LENGTH - 1] != '_')
        return 0;
    int32_t unit = (int32_t)strtol(rest->data + 2, NULL, 16);
    *rest = text_from(*rest, ESCAPE_LENGTH);
    return unit;
}

/* *rest starts with an underscore, which is the character unless it starts an escape for one. */
static int32_t take_escape(sd_str *rest)
{
    sd_str after = *rest;
    int32_t character = take_unit(&after);
    if (character >= HIGH_SURROGATE && character < LOW_SURROGATE) {
        int32_t low = take_unit(&after) - LOW_SURROGATE;
        if (low >= 0 && low < SURROGATES)
            character = 0x10000 + (character - HIGH_SURROGATE) * SURROGATES + low;
    }
    if (character == 0 || !utf8proc_codepoint_valid(character))
        return text_take_character(rest);
    *rest = after;
    return character;
}

bool append_unescaped(struct buffer *out, sd_str text)
{
    for (const char *mark; (mark = memchr(text.data, '_', text.size));) {
        sd_str plain = text_slice(text, 0, (size_t)(mark - text.data));
        text = text_from(text, plain.size);
        uint8_t bytes[4];
        size_t size = (size_t)utf8proc_encode_char(take_escape(&text), bytes);
        if (!buffer_append(out, plain.data, plain.size) || !buffer_append(out, bytes, size))
            return false;
    }
    return buffer_append(out, text.data, text.size);
}

/* XML would read a carriage return as a line feed. */
static bool survives_xml(int32_t character)
{
    return character < ' ' ? character == '\t' || character == '\n'
                           : character != 0xFFFE && character != 0xFFFF;
}

bool append_escaped(struct buffer *out, sd_str text)
{
    const char *plain = text.data;
    while (text.size > 0) {
        sd_str here = text;
        int32_t character = text_take_character(&text);
        /* The underscore that completes a look-alike may be that of the next escape. */
        if (survives_xml(character) && !starts_like_escape(here))
            continue;
        char escape[16];
        snprintf(escape, sizeof escape, "_x%04X_", (unsigned)character);
        if (!buffer_append(out, plain, (size_t)(here.data - plain)) || !buffer_print(out, escape))
            return false;
        plain = text.data;
    }
    return buffer_append(out, plain, (size_t)(text.data - plain));
}
