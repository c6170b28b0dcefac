#include <config.h>

#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include <utf8proc.h>

enum { LINE_STRIDE = 256 };
enum { NO_BREAK_SPACE = 0xA0, OGHAM_SPACE = 0x1680 /* the next after it */ };

int text_shown_size(sd_str text)
{
    if (text.size <= MOST_SHOWN)
        return (int)text.size;
    int size = MOST_SHOWN;
    while (size > 0 && is_continuation(text.data[size]))
        size--;
    return size;
}

bool text_equal(sd_str a, sd_str b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool text_has_prefix(sd_str text, sd_str prefix)
{
    return text.size >= prefix.size && text_equal(text_slice(text, 0, prefix.size), prefix);
}

bool text_starts_with(sd_str text, const char *prefix)
{
    return text_has_prefix(text, sd_cstr(prefix));
}

bool text_holds_any(sd_str text, const char *bytes)
{
    for (; *bytes && text.size > 0; bytes++)
        if (memchr(text.data, *bytes, text.size))
            return true;
    return false;
}

size_t text_ascii_size(sd_str text)
{
    size_t size = 0;
    for (uint64_t word; size + sizeof word <= text.size; size += sizeof word) {
        memcpy(&word, text.data + size, sizeof word);
        if (word & 0x8080808080808080)
            break;
    }
    while (size < text.size && (unsigned char)text.data[size] < 0x80)
        size++;
    return size;
}

size_t text_valid_size(sd_str text)
{
    for (sd_str rest = text; rest.size > 0;) {
        size_t offset = text.size - rest.size;
        if (text_take_character(&rest) < 0)
            return offset;
    }
    return text.size;
}

size_t text_length(sd_str text)
{
    size_t length = 0;
    for (size_t i = 0; i < text.size; i++)
        length += !is_continuation(text.data[i]);
    return length;
}

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

int32_t text_take_long_character(sd_str *rest)
{
    int32_t character;
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)rest->data, (utf8proc_ssize_t)rest->size, &character);
    *rest = text_from(*rest, size > 0 ? (size_t)size : 1);
    return size > 0 ? character : -1;
}

bool is_space(int32_t character)
{
    if (character < OGHAM_SPACE)
        return character == ' ' || (character >= '\t' && character <= '\r') ||
               character == NO_BREAK_SPACE;
    return utf8proc_category(character) == UTF8PROC_CATEGORY_ZS;
}

sd_str text_trim(sd_str text)
{
    for (sd_str rest = text; rest.size > 0 && is_space(text_take_character(&rest));)
        text = rest;
    while (text.size > 0) {
        size_t start = text.size - 1;
        while (start > 0 && is_continuation(text.data[start]))
            start--;
        sd_str last = text_from(text, start);
        if (!is_space(text_take_character(&last)) || last.size > 0)
            break;
        text.size = start;
    }
    return text;
}

/* In strides, since a search for LF alone would run to the end of a file whose lines end in CR. */
static size_t line_size(sd_str text)
{
    for (size_t start = 0; start < text.size; start += LINE_STRIDE) {
        const char *first = text.data + start;
        size_t size = text.size - start < LINE_STRIDE ? text.size - start : LINE_STRIDE;
        const char *feed = memchr(first, '\n', size);
        const char *carriage = memchr(first, '\r', feed ? (size_t)(feed - first) : size);
        if (carriage || feed)
            return (size_t)((carriage ? carriage : feed) - text.data);
    }
    return text.size;
}

sd_str text_take_line(sd_str *rest)
{
    sd_str line = {rest->data, line_size(*rest)};
    *rest = text_from(*rest, line.size);
    if (rest->size > 0)
        *rest = text_from(*rest, text_starts_with(*rest, "\r\n") ? 2 : 1);
    return line;
}

size_t text_line_at(sd_str text, size_t offset)
{
    size_t line = 1;
    for (sd_str rest = text_slice(text, 0, offset); rest.size > 0;) {
        size_t before = rest.size;
        line += text_take_line(&rest).size < before;
    }
    return line;
}

bool text_is_blank(sd_str text)
{
    while (text.size > 0)
        if (!is_space(text_take_character(&text)))
            return false;
    return true;
}

bool is_control(int32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

sd_str text_take_visible(sd_str *rest, char escape[ESCAPE_SIZE])
{
    const char *start = rest->data;
    int32_t character = text_take_character(rest);
    if (!is_control(character))
        return (sd_str){start, (size_t)(rest->data - start)};
    if (character == '\t' || character == '\n' || character == '\r')
        return sd_cstr(character == '\t' ? "\\t" : character == '\n' ? "\\n" : "\\r");
    if (character < 0x80)
        snprintf(escape, ESCAPE_SIZE, "\\x%02x", (unsigned char)*start);
    else
        snprintf(escape, ESCAPE_SIZE, "\\u%04x", (uint16_t)character);
    return sd_cstr(escape);
}

bool parse_count(const char *text, size_t *count)
{
    size_t value = 0;
    for (const char *digit = text; *digit; digit++) {
        if (*digit < '0' || *digit > '9' || value > (SIZE_MAX - 9) / 10)
            return false;
        value = value * 10 + (size_t)(*digit - '0');
    }
    *count = value;
    return *text != '\0';
}
