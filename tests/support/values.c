#include "values.h"

#include <inttypes.h>
#include <stdlib.h>

#include "prose.h"

/* Each gives a key, so that a table's other values change no reading. */
const char *const VALUE_SPECS[] = {
    "number:decimal=point",
    "number:decimal=comma,ignore=style",
    "number:decimal=point,normalized=yes",
    "date:order=dmy",
    "date:order=mdy,unit=word",
    "date:order=mdy,normalized=yes",
    "phone",
    "phone:normalized=yes",
};

const size_t VALUE_SPEC_COUNT = COUNT(VALUE_SPECS);

#define ONE_OF(...)                                                                                \
    ((const char *[]){__VA_ARGS__})[random_below(COUNT(((const char *[]){__VA_ARGS__})))]

typedef struct truth {
    bool is_missing, is_unreadable;
    int64_t whole; /* thousandths; a phone's national number; or a date's seconds into its day */
    int year, month, day, country;
    bool lacks_century;
} truth;

typedef struct kind {
    truth (*draw)(const truth *earlier); /* which may be NULL */
    const char *(*spell)(const sd_options *options, truth *value);
    double (*distance)(truth a, truth b);
} kind;

/* ---- Numbers ---- */

static truth draw_number(const truth *earlier)
{
    int64_t size = (int64_t)random_below(2000);
    for (size_t n = random_below(4) ? random_below(4) : random_below(15); n > 0; n--)
        size = size * 10 + (int64_t)random_below(10);
    size *= size < 2000 && random_below(2) ? 100 : 1;
    if (earlier)
        return (truth){.whole = earlier->whole + (int64_t)random_below(5) - 2};
    return (truth){.whole = random_below(30) == 0 ? 0 : random_below(5) ? size : -size};
}

static const char *in_groups(int64_t whole, const char *separator)
{
    const char *text = "";
    for (; whole >= 1000; whole /= 1000)
        text = formatted("%s%03d%s", separator, (int)(whole % 1000), text);
    return formatted("%d%s", (int)whole, text);
}

static const char *spell_number(const sd_options *options, truth *value)
{
    bool by_comma = options->decimal == SD_DECIMAL_COMMA;
    int64_t size = llabs(value->whole);
    const char *digits =
        in_groups(size / 1000, ONE_OF("", by_comma ? "." : ",", " ", "'", "\u202F"));
    if (size % 1000 != 0 || random_below(2))
        digits = formatted("%s%s%03d%s", digits, by_comma ? "," : ".", (int)(size % 1000),
                           ONE_OF("", "0"));
    if (random_below(8) == 0)
        digits = formatted("%" PRId64 "%s-3", size, ONE_OF("e", "E"));
    size_t form = random_below(4);
    const char *before = value->whole >= 0 ? ONE_OF("", "+")
                         : form < 2        ? ONE_OF("-", "\u2212")
                         : form == 2       ? "("
                                           : "";
    const char *after = value->whole >= 0 || form < 2 ? "" : form == 2 ? ")" : "-";
    return random_below(2) ? formatted("%s%s%s%s", before, ONE_OF("", "$", "EUR "), digits, after)
                           : formatted(" %s%s%s%s", before, digits, after, ONE_OF("", " \u20AC"));
}

static double number_distance(truth a, truth b)
{
    return (double)llabs(a.whole - b.whole) / 1000;
}

/* ---- Dates ---- */

/* By Fliegel and Van Flandern's formula, for a year from -4800 on. */
static int64_t julian_day(int year, int month, int day)
{
    int64_t early = month <= 2, y = year + 4800 - early, m = month + 12 * early - 3;
    return day + (153 * m + 2) / 5 + 365 * y + y / 4 - y / 100 + y / 400 - 32045;
}

static bool exists(int year, int month, int day)
{
    return julian_day(year, month, day) < julian_day(year + month / 12, month % 12 + 1, 1);
}

/* Often beside the turn of a century, or its leap day. */
static truth draw_date(const truth *earlier)
{
    static const int years[] = {1600, 1899, 1900, 1949, 1950, 1970, 1999, 2000, 2050, 2100, 9999};
    truth date = earlier ? *earlier : (truth){.year = years[random_below(COUNT(years))]};
    if (!earlier && random_below(2))
        date.year = (int)random_between(1890, 2110);
    do {
        if (!earlier)
            date.month = (int)(random_below(2) ? random_between(1, 3) : random_between(1, 12));
        date.day = (int)(random_below(2) ? random_between(27, 31) : random_between(1, 14));
    } while (!exists(date.year, date.month, date.day));
    date.whole = random_below(3) ? 0 : (int64_t)random_below(86400);
    date.lacks_century = random_below(3) == 0;
    return date;
}

static const char *spell_time(truth *date)
{
    int hour = (int)(date->whole / 3600), minute = (int)(date->whole / 60 % 60);
    int second = (int)(date->whole % 60);
    if (date->whole == 0)
        return ONE_OF("", "", "", "T00:00:00Z", " 0:00");
    if (random_below(2))
        return formatted(" %d:%02d:%02d %s", (hour + 11) % 12 + 1, minute, second,
                         hour < 12 ? "AM" : "p.m.");
    int ahead = (int)random_below(5) - 2;
    date->whole -= (int64_t)ahead * 3600;
    return formatted("T%02d:%02d:%02d%+03d%s", hour, minute, second, ahead,
                     ONE_OF("", ":00", "00"));
}

static const char *spell_date(const sd_options *options, truth *date)
{
    static const char *const months[] = {"Jan", "February", "M\u00E4rz", "APR", "May", "June",
                                         "Jul", "August",   "Sept",      "Okt", "Nov", "Dec"};
    const char *year =
        date->lacks_century ? formatted("%02d", date->year % 100) : formatted("%d", date->year);
    int month = date->month, day = date->day;
    bool day_first = options->order == SD_ORDER_DMY;
    const char *forms[] = {
        formatted("%02d.%02d.%s", day, month, year),
        formatted("%d/%d/%s", day_first ? day : month, day_first ? month : day, year),
        formatted("%d %s %s", day, months[month - 1], year),
        formatted("%s %d, %s", months[month - 1], day, year),
        formatted("%s-%02d-%02d", year, month, day),
        formatted("%s%02d%02d", year, month, day)};
    return formatted("%s%s", forms[random_below(date->lacks_century ? 4 : 6)], spell_time(date));
}

static double days_apart(truth a, truth b)
{
    int64_t days = julian_day(a.year, a.month, a.day) - julian_day(b.year, b.month, b.day);
    return (double)llabs(days * 86400 + a.whole - b.whole) / 86400;
}

/* Tries each century for a. */
static double nearest_century(truth a, truth b)
{
    double least = INFINITY;
    a.year = b.year / 100 * 100 - 400 + a.year % 100;
    for (int n = 0; n <= 8; n++, a.year += 100)
        if (exists(a.year, a.month, a.day))
            least = fmin(least, days_apart(a, b));
    return least;
}

static double date_distance(truth a, truth b)
{
    if (a.lacks_century != b.lacks_century)
        return a.lacks_century ? nearest_century(a, b) : nearest_century(b, a);
    if (!a.lacks_century)
        return days_apart(a, b);
    a.year = 2000 + a.year % 100;
    b.year = 2000 + b.year % 100;
    return fmin(days_apart(a, b), fabs(36525 - days_apart(a, b)));
}

/* ---- Phone numbers ---- */

static truth draw_phone(const truth *earlier)
{
    static const int countries[] = {0, 0, 0, 1, 7, 20, 44, 49, 211, 353, 420, 886, 998};
    return (truth){.whole = earlier ? earlier->whole : (int64_t)random_between(1000000, 9999999),
                   .country = countries[random_below(COUNT(countries))]};
}

static const char *spell_phone(const sd_options *options, truth *phone)
{
    (void)options;
    const char *prefix = phone->country == 0 ? ONE_OF("0", "(0", "")
                                             : formatted("%s%d%s", ONE_OF("+", "00", "(+"),
                                                         phone->country, ONE_OF("", " (0)", "-"));
    return formatted("%s%d%s%04d", prefix, (int)(phone->whole / 10000),
                     ONE_OF("", " ", ") ", "/", ".", "\u2011"), (int)(phone->whole % 10000));
}

static double phone_distance(truth a, truth b)
{
    return a.whole != b.whole || (a.country && b.country && a.country != b.country);
}

/* ---- The answers ---- */

static const kind *kind_of(const sd_options *options)
{
    static const kind numbers = {draw_number, spell_number, number_distance},
                      dates = {draw_date, spell_date, date_distance},
                      phones = {draw_phone, spell_phone, phone_distance};
    unsigned reads = sd_method_reads(options->method);
    return reads & SD_READS_DECIMAL ? &numbers : reads & SD_READS_ORDER ? &dates : &phones;
}

static strings draw_values(const sd_options *options, truth *truths, size_t count)
{
    const kind *of = kind_of(options);
    strings all = new_strings(count);
    for (size_t i = 0; i < count; i++) {
        truth *value = &truths[i];
        *value = of->draw(i > 0 && random_below(2) ? &truths[random_below(i)] : NULL);
        value->is_missing = random_below(30) == 0;
        value->is_unreadable = random_below(30) == 0;
        const char *text =
            value->is_unreadable ? ONE_OF("soon", "n/a", "") : of->spell(options, value);
        all.items[i] = sd_cstr(value->is_missing ? NULL : text);
    }
    return all;
}

static void fill_cell(answers *known, size_t cell, truth a, truth b)
{
    bool is_number = sd_method_reads(known->options.method) & SD_READS_DECIMAL;
    double distance = a.is_missing || b.is_missing ? NAN
                      : a.is_unreadable || b.is_unreadable
                          ? INFINITY
                          : kind_of(&known->options)->distance(a, b);
    double larger = is_number ? fmax((double)llabs(a.whole), (double)llabs(b.whole)) / 1000 : 1;
    double share = isnan(distance) || distance == 0 ? distance : fmin(distance / larger, 1);
    known->distances[cell] = known->options.normalized ? share : distance;
    known->similarities[cell] = 1 - share;
}

answers value_answers(const char *spec, size_t na, size_t nb)
{
    sd_options options = options_for(spec);
    size_t first_of_b = nb == SIZE_MAX ? 0 : na;
    nb = nb == SIZE_MAX ? na : nb;
    truth *truths = test_array(first_of_b + nb, sizeof *truths);
    strings all = draw_values(&options, truths, first_of_b + nb);
    answers known = new_answers(spec, slice(all, 0, na), slice(all, first_of_b, nb));
    for (size_t cell = 0; cell < na * nb; cell++)
        fill_cell(&known, cell, truths[cell / nb], truths[first_of_b + cell % nb]);
    return known;
}
