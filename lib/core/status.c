#include "core/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local sd_failure last;

sd_failure *sd_this_threads_failure(void)
{
    return &last;
}

const char *sd_last_error(void)
{
    return last.message;
}

const sd_problem *sd_last_problem(void)
{
    static _Thread_local sd_problem problem;
    problem = (sd_problem){.slip = last.has_parts ? last.slip : SD_SLIP_NONE,
                           .at = last.has_parts ? last.at : SD_NOWHERE,
                           .what = last.has_parts ? last.what : last.message,
                           .advice = last.has_parts ? last.advice : "",
                           .other_at = SD_NOWHERE};
    return &problem;
}

const char *sd_version(void)
{
    return SD_VERSION;
}

#define FORMAT_INTO(text, start, format)                                                           \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf((text) + (start), sizeof(text) - (start), format, arguments);                    \
        va_end(arguments);                                                                         \
    } while (0)

/* NOLINTBEGIN(clang-analyzer-valist.Uninitialized): the analyser loses va_start. */

void sd_set_message(const char *format, ...)
{
    last.has_parts = false;
    FORMAT_INTO(last.message, 0, format);
}

void sd_extend_message(const char *format, ...)
{
    size_t used = strlen(last.message);
    FORMAT_INTO(last.message, used, format);
}

void sd_set_problem(sd_slip slip, sd_location at, const char *advice, const char *format, ...)
{
    last.slip = slip;
    last.at = at;
    FORMAT_INTO(last.what, 0, format);
    sd_replace_advice(advice);
}

/* NOLINTEND(clang-analyzer-valist.Uninitialized) */

/* As in "string table[12] ", "columns[1].left " and "row 3 of labels[0] ". */
static void name_place(sd_location at)
{
    if (strcmp(at.argument, "labels") == 0 && at.column != SD_NO_MATCH) {
        if (at.row != SD_NO_MATCH)
            sd_extend_message("row %zu of ", at.row);
        sd_extend_message("labels[%zu] ", at.column);
        return;
    }
    bool is_string = at.row != SD_NO_MATCH || at.column == SD_NO_MATCH;
    sd_extend_message("%s", is_string ? "string " : "");
    if (at.column != SD_NO_MATCH)
        sd_extend_message("columns[%zu].", at.column);
    sd_extend_message("%s", at.argument);
    if (at.row != SD_NO_MATCH)
        sd_extend_message("[%zu]", at.row);
    sd_extend_message(" ");
}

static void compose(bool is_array)
{
    last.has_parts = true;
    last.message[0] = '\0';
    if (is_array && last.at.column == SD_NO_MATCH)
        sd_extend_message("the argument `%s` ", last.at.argument);
    else if (last.at.argument)
        name_place(last.at);
    sd_extend_message("%s%s%s", last.what, *last.advice ? ": " : "", last.advice);
}

void sd_replace_advice(const char *advice)
{
    last.advice = advice;
    compose(false);
}

void sd_speak_of_array(void)
{
    compose(true);
}

void sd_blame_column(size_t column)
{
    sd_location at = SD_NOWHERE;
    at.column = column;
    sd_set_problem(SD_SLIP_NONE, at, "", "%s", last.message);
}
