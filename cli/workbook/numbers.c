#include <config.h>

#include "workbook/numbers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "workbook/format_code.h"

/* A spreadsheet keeps 15 digits. The 17 that it stores would show 0.1 as 0.10000000000000001. */
enum { SIGNIFICANT = 15, LEAST_PLAIN_POWER = -9, MOST_PLAIN_POWER = 20, NUMBER_SIZE = 48 };

static bool is_whole(const char *text)
{
    return text[0] >= '1' && text[0] <= '9' && text[strspn(text, "0123456789")] == '\0';
}

/* Without an exponent where it can, since a long number is most often an identifier. */
static void spell_number(double number, char out[NUMBER_SIZE])
{
    snprintf(out, NUMBER_SIZE, "%.*G", SIGNIFICANT, number == 0 ? 0 : number);
    char *exponent = strchr(out, 'E');
    int power = exponent ? (int)strtol(exponent + 1, NULL, 10) : 0;
    if (!exponent || power < LEAST_PLAIN_POWER || power > MOST_PLAIN_POWER)
        return;
    char *first = out + (number < 0);
    int decimals = first[1] == '.' ? (int)(exponent - first) - 2 : 0;
    if (power < 0) {
        snprintf(out, NUMBER_SIZE, "%.*f", decimals - power, number);
        return;
    }
    memmove(first + 1, first + 2, (size_t)decimals);
    memset(first + 1 + decimals, '0', (size_t)(power - decimals));
    first[power + 1] = '\0';
}

static bool is_padded(sd_str shown, sd_str digits)
{
    while (text_starts_with(shown, "0"))
        shown = text_from(shown, 1);
    return text_equal(shown, digits);
}

bool append_truth(struct buffer *out, bool is_true)
{
    return buffer_print(out, is_true ? "TRUE" : "FALSE");
}

bool append_number(struct buffer *out, const char *stored, sd_str code, enum calendar calendar,
                   struct cell_number *kept)
{
    if (code.size == 0 && is_whole(stored))
        return buffer_print(out, stored);
    char *end, spelled[MOMENT_SIZE];
    double number = strtod(stored, &end);
    if (end == stored || !text_is_blank(sd_cstr(end)) || !isfinite(number))
        return buffer_print(out, stored);
    /* LibreOffice stores the truth value of a formula as a number in this format. */
    if (text_equal(code, sd_cstr("\"TRUE\";\"TRUE\";\"FALSE\"")))
        return append_truth(out, number != 0);
    struct number_format format = number_format_for(code, number);
    if (format.shown && spell_moment(number, calendar, format.shown, spelled))
        return buffer_print(out, spelled);
    /* Some programs store more digits of a whole number than a double holds. */
    const char *text = stored;
    if (!is_whole(stored)) {
        spell_number(number, spelled);
        text = spelled;
    }
    if (format.places > 0 && (number == 0 || is_whole(text))) {
        size_t start = out->size;
        sd_str digits = sd_cstr(number == 0 ? "" : text);
        if (!append_in_shape(out, format, digits))
            return false;
        if (!is_padded(text_from(buffer_text(out), start), digits))
            *kept = (struct cell_number){NUMBER_SHAPED, strtod(text, NULL)};
        return true;
    }
    if (strchr(text, '.') && !strchr(text, 'E'))
        kept->kind = NUMBER_DECIMAL;
    return buffer_print(out, text);
}

bool append_date(struct buffer *out, const char *stored, sd_str code)
{
    char spelled[MOMENT_SIZE];
    double serial;
    unsigned written;
    if (!parse_moment(stored, &serial, &written))
        return buffer_print(out, stored);
    unsigned shown = number_format_for(code, serial).shown;
    bool is_spelled = spell_moment(serial, CALENDAR_1899, shown ? shown : written, spelled);
    return buffer_print(out, is_spelled ? spelled : stored);
}
