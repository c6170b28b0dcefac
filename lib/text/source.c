#include "text/source.h"

#include <stdio.h>
#include <string.h>

#include "text/unicode.h"
#include "text/utf8.h"

sd_str sd_cstr(const char *text)
{
    return (sd_str){text, text ? strlen(text) : 0};
}

sd_location sd_locate(sd_source source, size_t offset)
{
    return (sd_location){source.argument, source.column == SD_SINGLE ? SD_NO_MATCH : source.column,
                         source.position == SD_SINGLE ? SD_NO_MATCH : source.position, offset};
}

void sd_explain_too_long(sd_source source, sd_str text)
{
    sd_set_problem(SD_SLIP_NONE, sd_locate(source, SD_NO_MATCH), "",
                   "has %zu bytes, but the limit is %zu", text.size, SD_MAX_STRING_SIZE);
}

void sd_explain_invalid_utf8(sd_source source, sd_str text, size_t offset)
{
    sd_set_problem(
        SD_SLIP_NONE, sd_locate(source, offset), "convert it, or use unit=byte and ignore nothing",
        "is not valid UTF-8 at byte offset %zu (0x%02X)", offset, (unsigned char)text.data[offset]);
}

sd_status sd_check_utf8(sd_str text, sd_source source)
{
    size_t valid = text.data ? sd_valid_utf8_size(text) : text.size;
    return valid == text.size ? SD_OK : sd_fail_invalid_utf8(source, text, valid);
}

sd_status sd_need_unicode(sd_str text, sd_source source)
{
    for (size_t at = 0; !SD_HAS_UNICODE && text.data && at < text.size; at++)
        if ((unsigned char)text.data[at] >= 0x80)
            return sd_fail_without_unicode(source, at);
    return SD_OK;
}

sd_status sd_fail_without_unicode(sd_source source, size_t offset)
{
    return sd_fail_at(SD_ERROR_ENCODING, sd_locate(source, offset), "",
                      "is outside ASCII at byte offset %zu, where this call needs Unicode's "
                      "tables; build libstringdist with utf8proc to get them",
                      offset);
}

sd_status sd_check_array(const sd_str *strings, size_t count, sd_source source)
{
    bool is_too_long = count > SD_MAX_STRINGS;
    if (!is_too_long && (count == 0 || strings))
        return SD_OK;
    sd_location at = sd_locate(sd_source_at(source, SD_SINGLE), SD_NO_MATCH);
    if (is_too_long)
        sd_set_problem(SD_SLIP_NONE, at, "split it", "has %zu strings, but the limit is %zu", count,
                       SD_MAX_STRINGS);
    else
        sd_set_problem(SD_SLIP_NONE, at, "", "must not be NULL");
    sd_speak_of_array();
    return is_too_long ? SD_ERROR_LIMIT : SD_ERROR_ARGUMENT;
}

sd_status sd_check_strings(const sd_str *strings, size_t count, sd_source source)
{
    SD_TRY(sd_check_array(strings, count, source));
    for (size_t i = 0; i < count; i++)
        if (strings[i].size > SD_MAX_STRING_SIZE && strings[i].data)
            return sd_fail_too_long(sd_source_at(source, i), strings[i]);
    return SD_OK;
}

sd_quote sd_quote_word(sd_str word)
{
    sd_quote quote;
    const unsigned char *bytes = (const unsigned char *)word.data;
    size_t at = 0;
    while (at < word.size && at < sizeof quote.text - sizeof "....." - 2) {
        uint32_t symbol;
        size_t size = sd_utf8_read(bytes + at, word.size - at, &symbol);
        if (size == 0 || symbol < 0x20 || (symbol >= 0x7f && symbol < 0xa0)) {
            quote.text[at++] = '?';
        } else {
            memcpy(quote.text + at, bytes + at, size);
            at += size;
        }
    }
    snprintf(quote.text + at, sizeof quote.text - at, "%s", at < word.size ? "..." : "");
    return quote;
}
