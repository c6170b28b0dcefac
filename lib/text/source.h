/* Where a string came from, and the messages that name it. */
#ifndef SD_TEXT_SOURCE_H
#define SD_TEXT_SOURCE_H

#include "core/status.h"

#define SD_SINGLE SIZE_MAX

typedef struct sd_source {
    const char *argument;
    size_t position; /* in the array, or SD_SINGLE */
} sd_source;

/* Checks an array without reading it. `name` is the argument's. */
sd_status sd_check_array(const sd_str *strings, size_t count, const char *name);

/* The same, and the sizes of its strings, so that one past the limit is refused before any work. */
sd_status sd_check_strings(const sd_str *strings, size_t count, const char *name);

/* Starts a message with the string's name, as in "table[12]". */
void sd_name_source(sd_source source);
void sd_explain_too_long(sd_source source, sd_str text);
void sd_explain_invalid_utf8(sd_source source, sd_str text, size_t offset);
void sd_explain_grown(sd_source source);
void sd_explain_not_int32(sd_source source, sd_str text);

#define sd_fail_too_long(source, text) (sd_explain_too_long(source, text), SD_ERROR_LIMIT)
#define sd_fail_grown(source) (sd_explain_grown(source), SD_ERROR_LIMIT)
#define sd_fail_not_int32(source, text) (sd_explain_not_int32(source, text), SD_ERROR_ENCODING)
#define sd_fail_invalid_utf8(source, text, offset)                                                 \
    (sd_explain_invalid_utf8(source, text, offset), SD_ERROR_ENCODING)

#endif
