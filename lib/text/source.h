/* Where a string came from, and the failures that name it. */
#ifndef SD_TEXT_SOURCE_H
#define SD_TEXT_SOURCE_H

#include "core/compiler.h"
#include "core/status.h"

#define SD_SINGLE UINT32_MAX

/* Small enough to travel in two registers. */
typedef struct sd_source {
    const char *argument; /* static */
    uint32_t position;    /* in the array, or SD_SINGLE */
    uint32_t column;      /* or SD_SINGLE */
} sd_source;

enum { SD_LEFT, SD_RIGHT, SD_SIDES };

SD_INLINE sd_source sd_source_of(const char *argument, size_t position)
{
    return (sd_source){argument, (uint32_t)position, SD_SINGLE};
}

/* Of its first row. */
SD_INLINE sd_source sd_source_of_column(size_t column, size_t side)
{
    return (sd_source){side == SD_LEFT ? "left" : "right", 0, (uint32_t)column};
}

/* Another string of the same array. */
SD_INLINE sd_source sd_source_at(sd_source source, size_t position)
{
    source.position = (uint32_t)position;
    return source;
}

/* Byte for byte. A missing text equals none. */
SD_INLINE bool sd_is_same_text(sd_str x, sd_str y)
{
    return x.data && y.data && x.size == y.size && memcmp(x.data, y.data, x.size) == 0;
}

/* `offset` may be SD_NO_MATCH. */
sd_location sd_locate(sd_source source, size_t offset);

/* Checks an array without reading it. */
sd_status sd_check_array(const sd_str *strings, size_t count, sd_source source);

/* The same, and the sizes of its strings, so that one past the limit is refused before any work. */
sd_status sd_check_strings(const sd_str *strings, size_t count, sd_source source);

/* A missing text is valid. */
sd_status sd_check_utf8(sd_str text, sd_source source);

/* For code that is about to use Unicode's tables. Fails if the build lacks them, and the text is
 * not all ASCII. */
sd_status sd_need_unicode(sd_str text, sd_source source);
sd_status sd_fail_without_unicode(sd_source source, size_t offset);

/* A word cut short and made printable, for a message. */
typedef struct sd_quote {
    char text[48];
} sd_quote;

sd_quote sd_quote_word(sd_str word);

/* The format says what is wrong with the string, and starts with a verb. */
#define sd_fail_string(status, source, ...)                                                        \
    sd_fail_at(status, sd_locate(source, SD_NO_MATCH), "", __VA_ARGS__)

void sd_explain_too_long(sd_source source, sd_str text);
void sd_explain_invalid_utf8(sd_source source, sd_str text, size_t offset);

#define sd_fail_too_long(source, text) (sd_explain_too_long(source, text), SD_ERROR_LIMIT)
#define sd_fail_invalid_utf8(source, text, offset)                                                 \
    (sd_explain_invalid_utf8(source, text, offset), SD_ERROR_ENCODING)
#define sd_fail_grown(source)                                                                      \
    sd_fail_string(SD_ERROR_LIMIT, source,                                                         \
                   "grows past the limit of %zu bytes when it is normalised", SD_MAX_STRING_SIZE)

#endif
