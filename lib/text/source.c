#include "text/source.h"

#include <string.h>

sd_str sd_cstr(const char *text)
{
    return (sd_str){text, text ? strlen(text) : 0};
}

void sd_name_source(sd_source source)
{
    if (source.position == SD_SINGLE)
        sd_set_message("string %s", source.argument);
    else
        sd_set_message("string %s[%zu]", source.argument, source.position);
}

void sd_explain_too_long(sd_source source, sd_str text)
{
    sd_name_source(source);
    sd_extend_message(" has %zu bytes, but the limit is %zu", text.size, SD_MAX_STRING_SIZE);
}

void sd_explain_invalid_utf8(sd_source source, sd_str text, size_t offset)
{
    sd_name_source(source);
    sd_extend_message(" is not valid UTF-8 at byte offset %zu (0x%02X): convert it, or use "
                      "unit=byte and ignore nothing",
                      offset, (unsigned char)text.data[offset]);
}

void sd_explain_grown(sd_source source)
{
    sd_name_source(source);
    sd_extend_message(" grows past the limit of %zu bytes when it is normalised",
                      SD_MAX_STRING_SIZE);
}

void sd_explain_not_int32(sd_source source, sd_str text)
{
    sd_name_source(source);
    sd_extend_message(" has %zu bytes, but unit=int32 needs a multiple of 4", text.size);
}

sd_status sd_check_array(const sd_str *strings, size_t count, const char *name)
{
    if (count > SD_MAX_STRINGS)
        return sd_fail(SD_ERROR_LIMIT, "`%s` has %zu strings, but the limit is %zu: split it", name,
                       count, SD_MAX_STRINGS);
    return count > 0 && !strings ? sd_fail_null(name) : SD_OK;
}

sd_status sd_check_strings(const sd_str *strings, size_t count, const char *name)
{
    SD_TRY(sd_check_array(strings, count, name));
    for (size_t i = 0; i < count; i++)
        if (strings[i].size > SD_MAX_STRING_SIZE && strings[i].data)
            return sd_fail_too_long(((sd_source){name, i}), strings[i]);
    return SD_OK;
}
