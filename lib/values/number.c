/* Reads a number as people and spreadsheets write it. It keeps decimal digits, so that 0.3 and 0.1
 * are exactly 0.2 apart. */
#include "values/cursor.h"
#include "values/parser.h"

enum { SIGNIFICANT_DIGITS = 19, EXACT_POWERS = 22, LARGEST_POWER = 300, HUGE_EXPONENT = 10000 };

/* Other letters may be a multiplier, as in 12 k$. */
static const char CURRENCIES[] = "eur usd gbp chf jpy cny cad aud nzd hkd sgd inr krw brl mxn zar "
                                 "sek nok dkk pln czk huf ron rub try ils aed euro euros zl kc",
                  ABBREVIATED_CURRENCIES[] = "kr fr sfr rs",
                  BEFORE_A_SIGN[] = "us c ca can a au nz hk s sg nt r mx cn jp";

/* What stands before and after the digits. */
typedef struct trimmings {
    int signs, currencies, open_brackets;
    bool is_negative;
} trimmings;

static bool skip_currency(const char **at)
{
    if ((*at)[sd_count_letters(*at)] == '$') {
        sd_skip_word(at, BEFORE_A_SIGN);
        return sd_skip(at, '$');
    }
    if (!sd_skip_word(at, ABBREVIATED_CURRENCIES))
        return sd_skip_word(at, CURRENCIES);
    sd_skip(at, '.');
    return true;
}

static void skip_trimmings(const char **at, char bracket, trimmings *found)
{
    for (char next; (next = **at) != '\0' && !sd_is_digit(next);) {
        if (next == '-' || next == '+' || next == bracket) {
            found->signs += next != ')';
            found->is_negative |= next != '+';
            found->open_brackets += (next == '(') - (next == ')');
            ++*at;
        } else if (skip_currency(at)) {
            found->currencies++;
        } else if (!sd_skip(at, ' ')) {
            return;
        }
    }
}

/* The digits, and the separators among them. */
typedef struct body {
    const char *start, *end;
    const char *first_separator, *last_separator; /* or NULL */
} body;

static bool may_be_decimal(char c)
{
    return c == '.' || c == ',';
}

static body take_body(const char **at)
{
    body found = {*at, NULL, NULL, NULL};
    for (;; ++*at) {
        *at += sd_count_digits(*at);
        if (!may_be_decimal(**at) && !((**at == ' ' || **at == '\'') && sd_is_digit((*at)[1])))
            break;
        found.last_separator = *at;
        if (!found.first_separator)
            found.first_separator = *at;
    }
    found.end = *at;
    return found;
}

/* As in 1,234,567, or in India's 12,34,567. The text has a separator before its end. */
static bool is_in_thousands(const char *start, const char *end)
{
    size_t first = sd_count_digits(start), middle = sd_count_digits(start + first + 1);
    char separator = start[first];
    bool is_indian = middle == 2 && separator == ',' && first <= 2;
    if (first == 0 || first > 3 || *start == '0')
        return false;
    for (const char *at = start + first; at < end;) {
        size_t group = sd_count_digits(at + 1);
        if (*at != separator || group != (is_indian && at + 1 + group < end ? 2 : 3))
            return false;
        at += 1 + group;
    }
    return true;
}

static sd_finding shown_by_decimal(char separator)
{
    return separator == '.' ? SD_SHOWS_FIRST : SD_SHOWS_SECOND;
}

/* Sets *point to the decimal separator, or to the end if there is none. */
static sd_finding find_point(body digits, bool has_exponent, bool by_comma, const char **point)
{
    const char *first = digits.first_separator, *last = digits.last_separator;
    *point = digits.end;
    if (!first)
        return SD_SHOWS_NEITHER;
    bool is_grouped = is_in_thousands(digits.start, digits.end);
    if (!may_be_decimal(*last))
        return is_grouped ? SD_SHOWS_NEITHER : SD_UNREADABLE;
    if (is_grouped && first != last)
        return shown_by_decimal(*last == '.' ? ',' : '.');
    if (is_grouped && !has_exponent) {
        *point = (*last == ',') == by_comma ? last : digits.end;
        return SD_AMBIGUOUS;
    }
    *point = last;
    if (first != last && (*first == *last || !is_in_thousands(digits.start, last)))
        return SD_UNREADABLE;
    /* A program wrote the first, and the second may be the end of a sentence. */
    bool shows_nothing = has_exponent || last + 1 == digits.end;
    return shows_nothing ? SD_SHOWS_NEITHER : shown_by_decimal(*last);
}

static bool take_exponent(const char **at, int *exponent)
{
    const char *next = *at;
    if (!sd_skip(&next, 'e'))
        return false;
    bool is_negative = !sd_skip(&next, '+') && sd_skip(&next, '-');
    if (!sd_is_digit(*next))
        return false;
    for (; sd_is_digit(*next); next++)
        if (*exponent < HUGE_EXPONENT)
            *exponent = *exponent * 10 + (*next - '0');
    *exponent = is_negative ? -*exponent : *exponent;
    *at = next;
    return true;
}

/* Rounds to the digits that fit, and drops the zeros at the end. False: there is no digit. */
static bool gather_digits(body digits, const char *point, sd_quantity *out)
{
    size_t seen = 0, significant = 0;
    bool rounds_up = false;
    for (const char *at = digits.start; at < digits.end; at++) {
        if (!sd_is_digit(*at))
            continue;
        seen++;
        significant += significant > 0 || *at != '0';
        if (significant <= SIGNIFICANT_DIGITS)
            out->digits = out->digits * 10 + (uint64_t)(*at - '0');
        rounds_up |= significant == SIGNIFICANT_DIGITS + 1 && *at >= '5';
        out->exponent += (significant > SIGNIFICANT_DIGITS) - (at > point);
    }
    out->digits += rounds_up;
    for (; out->digits != 0 && out->digits % 10 == 0; out->digits /= 10)
        out->exponent++;
    if (out->digits == 0)
        out->exponent = 0;
    return seen > 0;
}

double sd_scale_by_ten(uint64_t digits, int exponent)
{
    static const double powers[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    double value = (double)digits;
    for (; exponent > EXACT_POWERS; exponent -= EXACT_POWERS)
        value *= powers[EXACT_POWERS];
    for (; exponent < -EXACT_POWERS; exponent += EXACT_POWERS)
        value /= powers[EXACT_POWERS];
    return exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
}

static bool is_in_range(const sd_quantity *number)
{
    int power = number->exponent;
    for (uint64_t digits = number->digits; digits >= 10; digits /= 10)
        power++;
    return power >= -LARGEST_POWER && power <= LARGEST_POWER;
}

static sd_finding parse(const char *text, bool by_comma, sd_parsed *out)
{
    sd_quantity *number = &out->quantity;
    trimmings around = {0};
    skip_trimmings(&text, '(', &around);
    /* A spreadsheet's format for accounts writes 0 as a dash. */
    if (*text == '\0' && around.is_negative && around.signs == 1 && around.currencies == 1 &&
        around.open_brackets == 0)
        return SD_SHOWS_NEITHER;
    body digits = take_body(&text);
    bool has_exponent = take_exponent(&text, &number->exponent);
    /* In 12,- the dash stands for no cents, and is no sign. */
    if (!has_exponent && digits.last_separator && digits.last_separator + 1 == digits.end &&
        sd_skip(&text, '-'))
        sd_skip(&text, '-');
    skip_trimmings(&text, ')', &around);
    if (*text != '\0' || around.signs > 1 || around.currencies > 1 || around.open_brackets != 0)
        return SD_UNREADABLE;
    const char *point;
    sd_finding finding = find_point(digits, has_exponent, by_comma, &point);
    if (finding == SD_UNREADABLE || !gather_digits(digits, point, number) || !is_in_range(number))
        return SD_UNREADABLE;
    number->at = sd_scale_by_ten(number->digits, number->exponent);
    if (around.is_negative && number->digits != 0)
        number->at = -number->at;
    return finding;
}

const sd_parser sd_number_parser = {
    .parse = parse,
    .first_is_default = true,
    .noun = "number",
    .examples = "write it like -1234.5, 1,234.50 or 1.234,50",
    .readings = {"with a decimal point", "with a decimal comma"},
    .key_advice = "set decimal=point or decimal=comma",
};
