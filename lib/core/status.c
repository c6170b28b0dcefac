#include "core/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[SD_MESSAGE_SIZE];

const char *sd_last_error(void)
{
    return message;
}

const char *sd_version(void)
{
    return SD_VERSION;
}

void sd_set_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): the analyser loses va_start. */
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
}

void sd_extend_message(const char *format, ...)
{
    size_t used = strlen(message);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): the analyser loses va_start. */
    vsnprintf(message + used, sizeof message - used, format, arguments);
    va_end(arguments);
}
