/* Reads a phone number, and parts its country code from the rest. */
#include "values/cursor.h"
#include "values/parser.h"

enum { FEWEST_DIGITS = 3, MOST_DIGITS = 19, MOST_IN_EXTENSION = 9 };

/* Returns whether it has a plus sign. */
static bool skip_punctuation(const char **at)
{
    bool has_plus = false;
    for (; **at != '\0' && **at != SD_FOREIGN && !sd_is_digit(**at) && !sd_is_letter(**at); ++*at)
        has_plus |= **at == '+';
    return has_plus;
}

/* No code of ITU-T E.164 starts another. Those that are not listed have three digits. */
static size_t digits_in_country(const char *digits)
{
    /* By the first digit, the second digits of the codes that have two. */
    static const char *const seconds[] = {"",         "",        "07", "0123469", "013456789",
                                          "12345678", "0123456", "",   "1246",    "0123458"};
    if (*digits == '1' || *digits == '7')
        return 1;
    return strchr(seconds[*digits - '0'], digits[1]) ? 2 : 3;
}

static uint64_t append_digits(uint64_t number, const char *digits)
{
    for (; *digits != '\0'; digits++)
        number = number * 10 + (uint64_t)(*digits - '0');
    return number;
}

/* As in 1-202-555-0143, where the 1 is North America's trunk prefix and its country code. */
static bool has_leading_one(const char *digits)
{
    return strlen(digits) == 11 && digits[0] == '1' && digits[1] >= '2' && digits[4] >= '2';
}

/* `digits` has at least FEWEST_DIGITS. False: it has no number beside its prefixes. */
static bool part_digits(const char *digits, bool is_international, sd_phone *out)
{
    if (is_international) {
        if (*digits == '0')
            return false;
        out->country = (uint16_t)sd_take_digits(&digits, digits_in_country(digits));
    }
    out->is_bare = !is_international && *digits != '0';
    digits += strspn(digits, "0");
    out->national = append_digits(0, digits);
    if (is_international)
        out->other = append_digits(out->country, digits);
    else if (out->is_bare && has_leading_one(digits))
        out->other = append_digits(0, digits + 1);
    return out->national != 0;
}

static bool take_extension(const char **at, sd_phone *out)
{
    skip_punctuation(at);
    size_t count = sd_count_digits(*at);
    if (count == 0 || count > MOST_IN_EXTENSION)
        return false;
    out->extension = (uint32_t)sd_take_digits(at, count) + 1;
    skip_punctuation(at);
    return true;
}

static sd_finding parse(const char *text, bool by_second, sd_parsed *out)
{
    (void)by_second;
    char digits[MOST_DIGITS + 1] = "";
    size_t count = 0;
    sd_skip_word(&text, "tel");
    bool has_plus = skip_punctuation(&text);
    /* As a program writes a whole number that it took for a fraction. */
    bool is_float = strcmp(text + sd_count_digits(text), ".0") == 0;
    bool at_extension = false;
    while (sd_is_digit(*text) && count < MOST_DIGITS && !at_extension) {
        digits[count++] = *text++;
        const char *gap = text;
        skip_punctuation(&text);
        at_extension = text > gap && memchr(gap, '#', (size_t)(text - gap));
    }
    if (is_float && *text == '\0')
        digits[--count] = '\0';
    at_extension |= sd_skip_word(&text, "x ext extension");
    size_t exit_code = digits[0] == '0' && digits[1] == '0' ? 2 : 0;
    bool is_read = (!at_extension || take_extension(&text, &out->phone)) && *text == '\0' &&
                   count >= exit_code + FEWEST_DIGITS &&
                   part_digits(digits + exit_code, has_plus || exit_code > 0, &out->phone);
    return is_read ? SD_SHOWS_NEITHER : SD_UNREADABLE;
}

const sd_parser sd_phone_parser = {
    .parse = parse,
    .noun = "phone number",
    .examples = "write it in digits, like +49 30 901820 or (202) 555-0143",
};
