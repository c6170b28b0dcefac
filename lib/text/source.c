#include "text/source.h"

#include <string.h>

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
