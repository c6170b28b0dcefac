#include "options/words.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/ascii.h"

sd_str sd_next_word(sd_str *rest, char separator)
{
    sd_str word = *rest;
    const char *end = memchr(word.data, separator, word.size);
    *rest = (sd_str){NULL, 0};
    if (end) {
        size_t size = (size_t)(end - word.data);
        *rest = (sd_str){end + 1, word.size - size - 1};
        word.size = size;
    }
    return sd_ascii_trim(word);
}

static size_t copy_digits(sd_str word, size_t *at, char *out)
{
    size_t count = 0;
    while (*at < word.size && word.data[*at] >= '0' && word.data[*at] <= '9')
        out[count++] = word.data[(*at)++];
    return count;
}

static bool skip(sd_str word, size_t *at, char wanted)
{
    bool there = *at < word.size && sd_ascii_lower(word.data[*at]) == wanted;
    *at += there;
    return there;
}

/* Returns whether the sign was a minus. */
static bool skip_sign(sd_str word, size_t *at)
{
    return !skip(word, at, '+') && skip(word, at, '-');
}

/* The number goes to strtod as digits and an exponent. With no decimal point in it, the locale
 * has no say. */
bool sd_read_number(sd_str word, double *out)
{
    char text[SD_MAX_SPEC_SIZE + 32];
    size_t at = 0;
    bool negative = skip_sign(word, &at);
    sd_str magnitude = {word.data + at, word.size - at};
    if (sd_ascii_is(magnitude, "inf") || sd_ascii_is(magnitude, "infinity")) {
        *out = negative ? -INFINITY : INFINITY;
        return true;
    }
    size_t digits = copy_digits(word, &at, text);
    size_t decimals = skip(word, &at, '.') ? copy_digits(word, &at, text + digits) : 0;
    digits += decimals;
    long exponent = 0;
    if (skip(word, &at, 'e')) {
        bool down = skip_sign(word, &at);
        size_t count = copy_digits(word, &at, text + digits);
        if (count == 0)
            return false;
        for (size_t i = 0; i < count && exponent < 100000; i++)
            exponent = exponent * 10 + (text[digits + i] - '0');
        exponent = down ? -exponent : exponent;
    }
    if (digits == 0 || at < word.size)
        return false;
    snprintf(text + digits, sizeof text - digits, "e%ld", exponent - (long)decimals);
    int caller_errno = errno;
    double value = strtod(text, NULL);
    errno = caller_errno;
    *out = negative && value != 0 ? -value : value;
    return true;
}

/* The locale's decimal point may be any bytes. */
static void use_decimal_point(char *text)
{
    char *point = text + strspn(text, "-0123456789");
    if (*point == '\0' || *point == 'e')
        return;
    const char *decimals = point + strcspn(point, "0123456789");
    *point = '.';
    memmove(point + 1, decimals, strlen(decimals) + 1);
}

sd_numeral sd_write_number(double value)
{
    sd_numeral numeral;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, value);
        if (!isfinite(value))
            break;
        use_decimal_point(numeral.text);
        double read;
        if (sd_read_number((sd_str){numeral.text, strlen(numeral.text)}, &read) && read == value)
            break;
    }
    return numeral;
}
