#include <config.h>

#include "base/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

static enum failure first_failure;
static char failure_text[MESSAGE_SIZE];
static char summary_text[MESSAGE_SIZE];
static bool muted;

#define APPEND_ARGUMENTS(message, format)                                                          \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        size_t used = strlen(message);                                                             \
        vsnprintf((message) + used, MESSAGE_SIZE - used, format, arguments);                       \
        va_end(arguments);                                                                         \
    } while (0)

static void print_line(const char *prefix, const char *message)
{
    char line[MESSAGE_SIZE * ESCAPE_SIZE];
    size_t size = 0;
    for (sd_str rest = sd_cstr(message); rest.size > 0;) {
        sd_str shown = text_take_visible(&rest, line + size);
        memmove(line + size, shown.data, shown.size);
        size += shown.size;
    }
    fprintf(stderr, "stringdist: %s%.*s\n", prefix, (int)size, line);
}

void failure_record(enum failure kind, const char *format, ...)
{
    if (first_failure != FAILURE_NONE)
        return;
    first_failure = kind;
    APPEND_ARGUMENTS(failure_text, format);
}

void failure_append(const char *format, ...)
{
    APPEND_ARGUMENTS(failure_text, format);
}

enum failure failure_kind(void)
{
    return first_failure;
}

void failure_print(void)
{
    print_line("", failure_text);
}

void failure_clear(void)
{
    first_failure = FAILURE_NONE;
    failure_text[0] = '\0';
}

enum failure failure_of(sd_status status)
{
    bool misused =
        status == SD_ERROR_METHOD || status == SD_ERROR_OPTION || status == SD_ERROR_ARGUMENT;
    return misused ? FAILURE_USAGE : FAILURE_GENERAL;
}

bool library_ok(sd_status status)
{
    return status == SD_OK || fail_as(failure_of(status), "%s", sd_last_error());
}

void warning(const char *format, ...)
{
    if (muted)
        return;
    char message[MESSAGE_SIZE] = "";
    APPEND_ARGUMENTS(message, format);
    print_line("warning: ", message);
}

void notice(const char *format, ...)
{
    char message[MESSAGE_SIZE] = "";
    APPEND_ARGUMENTS(message, format);
    if (!muted)
        print_line("", message);
}

bool warnings_mute(bool mute)
{
    bool before = muted;
    muted = mute;
    return before;
}

void summary_append(const char *format, ...)
{
    APPEND_ARGUMENTS(summary_text, format);
}

void summary_print(void)
{
    if (summary_text[0])
        print_line("", summary_text);
}
