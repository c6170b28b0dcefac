/* Runs a target under libFuzzer, in place of tests/support/runner.c. */
#include "../support/generate.h"
#include "fuzz.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

static uint64_t seed;

uint64_t test_seed(void)
{
    return seed;
}

void fail_test_at(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)fprintf(stderr, "%s:%d: ", file, line);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    abort();
}

bool is_utf8(sd_str text)
{
    for (utf8proc_ssize_t at = 0, size = 0; at < (utf8proc_ssize_t)text.size; at += size) {
        utf8proc_int32_t character;
        size = utf8proc_iterate((const utf8proc_uint8_t *)text.data + at,
                                (utf8proc_ssize_t)text.size - at, &character);
        if (size < 0)
            return false;
    }
    return true;
}

void check_message(const char *message)
{
    require(*message && is_utf8(sd_cstr(message)));
    for (; *message; message++)
        require(!iscntrl((unsigned char)*message));
}

/* A copy, so that a sanitizer sees a read past its end. */
static sd_str take_cell(sd_str *line)
{
    sd_str cell = take_until(line, '|');
    if (cell.size == 1 && *cell.data == '~')
        return MISSING;
    return (sd_str){memcpy(test_array(cell.size, 1), cell.data, cell.size), cell.size};
}

sd_table take_table(sd_str *input)
{
    enum { MOST_COLUMNS = 8, MOST_ROWS = 40 };
    sd_str *headings = new_strings(MOST_COLUMNS).items,
           **columns = test_array(MOST_COLUMNS, sizeof(sd_str *));
    sd_table table = {headings, (const sd_str *const *)columns, 0, 0};
    sd_str line = take_until(input, '\n');
    for (; line.size > 0 && table.column_count < MOST_COLUMNS; table.column_count++) {
        headings[table.column_count] = take_cell(&line);
        columns[table.column_count] = new_strings(MOST_ROWS).items;
    }
    for (; table.row_count < MOST_ROWS && (line = take_until(input, '\n')).size > 0;
         table.row_count++)
        for (size_t c = 0; c < table.column_count && line.size > 0; c++)
            columns[c][table.row_count] = take_cell(&line);
    return table;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seed = 0;
    for (size_t i = 0; i < size; i++)
        seed = seed * 1000003 + data[i];
    start_random("fuzz");
    try_input((sd_str){size ? (const char *)data : "", size});
    release_since(0);
    return 0;
}
