/* Runs a target under libFuzzer, in place of tests/support/runner.c. */
#include "../support/generate.h"
#include "fuzz.h"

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
