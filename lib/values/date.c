/* Reads a date of the Gregorian calendar, perhaps with a time of day. A time without a zone is in
 * UTC. */
#include "values/cursor.h"
#include "values/parser.h"

enum { MONTHS = 12, DAYS_A_WEEK = 7, FARTHEST_ZONE = 15 /* hours */, NONE = -1 };

/* English, and then German. */
static const char *const MONTH_NAMES[MONTHS] = {"jan january januar",
                                                "feb february februar",
                                                "mar march marz mrz",
                                                "apr april",
                                                "may mai",
                                                "jun june juni",
                                                "jul july juli",
                                                "aug august",
                                                "sep sept september",
                                                "oct october okt oktober",
                                                "nov november",
                                                "dec december dez dezember"};

static const char WEEKDAYS[] =
    "mon monday tue tues tuesday wed wednesday thu thur thurs thursday "
    "fri friday sat saturday sun sunday "
    "mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag";

/* A part that could not be read is NONE. */
typedef struct calendar_day {
    int year, month, day;
    bool lacks_century;
} calendar_day;

static bool is_leap(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static int days_in(int year, int month)
{
    static const int days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && is_leap(year));
}

/* From 1 January 1970, for a year from 1 on. */
static int day_number(int year, int month, int day)
{
    static const int before[MONTHS] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    enum { DAYS_BEFORE_1970 = 719162 };
    int past = year - 1;
    return past * 365 + past / 4 - past / 100 + past / 400 + before[month - 1] +
           (month > 2 && is_leap(year)) + day - 1 - DAYS_BEFORE_1970;
}

/* Takes all the digits at the cursor if they are that many, and else gives NONE. */
static int take_number(const char **at, size_t least, size_t most)
{
    size_t count = sd_count_digits(*at);
    return count >= least && count <= most ? sd_take_digits(at, count) : NONE;
}

static void skip_separators(const char **at)
{
    while (**at == ' ' || **at == ',' || **at == '.' || **at == '-' || **at == '/')
        ++*at;
}

/* With the separators after it. */
static int take_month_name(const char **at)
{
    for (int month = 0; month < MONTHS; month++) {
        if (sd_skip_word(at, MONTH_NAMES[month])) {
            skip_separators(at);
            return month + 1;
        }
    }
    return NONE;
}

static int take_day(const char **at)
{
    int day = take_number(at, 1, 2);
    sd_skip_word(at, "st nd rd th");
    return day;
}

static void take_year(const char **at, calendar_day *out)
{
    out->lacks_century = sd_count_digits(*at) == 2;
    out->year = out->lacks_century ? 2000 + sd_take_digits(at, 2) : take_number(at, 4, 4);
}

/* For ISO's forms that count from the start of the year. `days` may reach into the next year, or be
 * up to 3 before the first. */
static calendar_day day_of_year(int year, int days)
{
    calendar_day date = days > 0 ? (calendar_day){year, 1, days, false}
                                 : (calendar_day){year - 1, MONTHS, 31 + days, false};
    while (date.day > days_in(date.year, date.month)) {
        date.day -= days_in(date.year, date.month);
        date.year += date.month / MONTHS;
        date.month = date.month % MONTHS + 1;
    }
    return date;
}

/* As in 10-3 after 1970-W. A week belongs to the year of its Thursday. */
static calendar_day take_week_date(const char **at, int year)
{
    enum { THURSDAY = 4 };
    int week = sd_count_digits(*at) >= 2 ? sd_take_digits(at, 2) : NONE;
    sd_skip(at, '-');
    int weekday = take_number(at, 1, 1);
    int a_monday = day_number(1, 1, 1);
    int fourth = (day_number(year, 1, 4) - a_monday) % DAYS_A_WEEK + 1; /* is in the first week */
    int thursday = 4 + THURSDAY - fourth + (week - 1) * DAYS_A_WEEK;
    if (week < 1 || weekday < 1 || weekday > DAYS_A_WEEK || thursday > 365 + is_leap(year))
        return (calendar_day){.year = NONE};
    return day_of_year(year, thursday + weekday - THURSDAY);
}

/* As in 1970-03-04, 1970/3/4, 1970 Mar 4, 1970-063 and 1970-W10-3. */
static calendar_day take_year_first(const char **at)
{
    calendar_day date = {sd_take_digits(at, 4), NONE, NONE, false};
    char separator = **at;
    skip_separators(at);
    if (date.year == 0)
        return date;
    if (sd_skip_word(at, "w"))
        return take_week_date(at, date.year);
    if (separator == '-' && sd_count_digits(*at) == 3) {
        int days = sd_take_digits(at, 3);
        return days >= 1 && days <= 365 + is_leap(date.year) ? day_of_year(date.year, days) : date;
    }
    if (sd_is_letter(**at)) {
        date.month = take_month_name(at);
    } else {
        date.month = take_number(at, 1, 2);
        if (separator == ',' || !sd_skip(at, separator))
            return date;
    }
    date.day = take_number(at, 1, 2);
    return date;
}

/* Puts the day and the month of 3/4/1970 in their places. They arrive with the day first. */
static sd_finding settle_order(calendar_day *date, bool month_first)
{
    sd_finding finding = date->day > MONTHS         ? SD_SHOWS_FIRST
                         : date->month > MONTHS     ? SD_SHOWS_SECOND
                         : date->day == date->month ? SD_SHOWS_NEITHER
                                                    : SD_AMBIGUOUS;
    if (finding == SD_SHOWS_SECOND || (finding == SD_AMBIGUOUS && month_first))
        *date = (calendar_day){date->year, date->day, date->month, date->lacks_century};
    return finding;
}

/* As in 4 Mar 1970, 04.03.1970 and 3/4/70. */
static sd_finding take_year_last(const char **at, bool month_first, calendar_day *out)
{
    out->day = take_day(at);
    char separator = **at;
    skip_separators(at);
    if (sd_is_letter(**at)) {
        sd_skip_word(at, "of");
        sd_skip(at, ' ');
        out->month = take_month_name(at);
        take_year(at, out);
        return SD_SHOWS_NEITHER;
    }
    out->month = take_number(at, 1, 2);
    if ((separator != '.' && separator != '/' && separator != '-') || !sd_skip(at, separator))
        return SD_UNREADABLE;
    sd_skip(at, ' ');
    take_year(at, out);
    if (separator == '.')
        return SD_SHOWS_NEITHER;
    sd_finding finding = settle_order(out, month_first);
    /* 26-03-04 may have the year first, so it is read only once the order is known. */
    bool may_end_in_day = separator == '-' && out->lacks_century && out->year % 100 <= 31;
    return finding == SD_SHOWS_FIRST && may_end_in_day ? SD_AMBIGUOUS : finding;
}

static sd_finding take_date(const char **at, bool month_first, calendar_day *out)
{
    if (sd_skip_word(at, WEEKDAYS))
        skip_separators(at);
    size_t digits = sd_count_digits(*at);
    if (digits == 0) { /* March 4, 1970 */
        out->month = take_month_name(at);
        out->day = take_day(at);
        skip_separators(at);
        take_year(at, out);
    } else if (digits == 8 || digits == 12 || digits == 14) { /* 19700304, perhaps with a time */
        out->year = sd_take_digits(at, 4);
        out->month = sd_take_digits(at, 2);
        out->day = sd_take_digits(at, 2);
    } else if (digits == 4) {
        *out = take_year_first(at);
    } else {
        return take_year_last(at, month_first, out);
    }
    return SD_SHOWS_NEITHER;
}

typedef struct clock_time {
    int hours;
    int seconds; /* past the hour */
    size_t parts;
} clock_time;

/* As in 14, 14:30, 14:30:05, 1430 and 143005. `hours` is NONE if it cannot be read. */
static clock_time take_clock(const char **at)
{
    size_t digits = sd_count_digits(*at);
    bool is_packed = digits == 4 || digits == 6;
    clock_time time = {is_packed ? sd_take_digits(at, 2) : take_number(at, 1, 2), 0, 1};
    for (; time.parts < 3 && (is_packed ? sd_is_digit(**at) : sd_skip(at, ':')); time.parts++) {
        int part = is_packed ? sd_take_digits(at, 2) : take_number(at, 2, 2);
        if (part == NONE || part > (time.parts == 1 ? 59 : 60)) /* a leap second */
            time.hours = NONE;
        time.seconds += time.parts == 1 ? part * 60 : part;
    }
    return time;
}

static double take_fraction(const char **at)
{
    enum { NANOSECOND_DIGITS = 9 };
    if ((**at != '.' && **at != ',') || !sd_is_digit((*at)[1]))
        return 0;
    ++*at;
    size_t digits = sd_min(sd_count_digits(*at), NANOSECOND_DIGITS);
    int fraction = sd_take_digits(at, digits);
    *at += sd_count_digits(*at);
    return sd_scale_by_ten((uint64_t)fraction, -(int)digits);
}

/* Takes am or pm, also with dots, and turns the hours into those of a whole day. */
static bool take_half_of_day(const char **at, int *hours)
{
    const char *next = *at;
    bool is_late = sd_skip(&next, 'p');
    if (!is_late && !sd_skip(&next, 'a'))
        return false;
    sd_skip(&next, '.');
    if (!sd_skip_word(&next, "m"))
        return false;
    sd_skip(&next, '.');
    sd_skip(&next, ' ');
    *hours = *hours >= 1 && *hours <= 12 ? *hours % 12 + 12 * is_late : NONE;
    *at = next;
    return true;
}

/* In seconds ahead of UTC, or NaN. */
static double take_zone(const char **at)
{
    sd_skip_word(at, "z utc gmt");
    int sign = sd_skip(at, '+') ? 1 : -sd_skip(at, '-');
    if (sign == 0)
        return 0;
    clock_time offset = take_clock(at);
    if (sd_skip(at, ' ') && !sd_skip_word(at, "utc"))
        return NAN;
    return offset.hours >= 0 && offset.hours <= FARTHEST_ZONE
               ? (double)(sign * (offset.hours * 3600 + offset.seconds))
               : NAN;
}

/* In seconds from midnight in UTC, or NaN. */
static double take_time(const char **at, double *fraction)
{
    if (**at == 'z' || **at == '+')
        return -take_zone(at);
    bool is_iso = sd_is_digit(**at) || sd_skip(at, 't');
    if (!is_iso && !sd_skip(at, ':')) {
        sd_skip(at, ',');
        if (!sd_skip(at, ' '))
            return NAN;
        if (sd_skip_word(at, "at um") || sd_skip(at, '-'))
            sd_skip(at, ' ');
    }
    bool has_colon = (*at)[sd_count_digits(*at)] == ':';
    clock_time time = take_clock(at);
    if (!is_iso && time.parts < 3 && **at == '-') /* 10:00-12:00 is no time in a zone */
        return NAN;
    *fraction = time.parts == 3 ? take_fraction(at) : 0;
    sd_skip(at, ' ');
    /* A bare number after a date may be anything. */
    bool is_marked = take_half_of_day(at, &time.hours) || sd_skip_word(at, "uhr");
    int seconds = time.hours * 3600 + time.seconds;
    if (!(is_iso || has_colon || is_marked) || time.hours == NONE ||
        seconds + *fraction > SD_SECONDS_A_DAY + (time.hours < 24))
        return NAN;
    return seconds - take_zone(at);
}

static sd_date_line line_of(calendar_day date)
{
    if (!date.lacks_century)
        return SD_IN_FULL;
    if (date.year > 2000 || date.month > 2)
        return SD_AFTER_LEAP_DAY;
    return date.month == 2 && date.day == 29 ? SD_ON_LEAP_DAY : SD_BEFORE_LEAP_DAY;
}

static sd_finding parse(const char *text, bool month_first, sd_parsed *out)
{
    calendar_day date = {NONE, NONE, NONE, false};
    sd_finding finding = take_date(&text, month_first, &date);
    if (date.year < 1 || date.month < 1 || date.month > MONTHS || date.day < 1 ||
        date.day > days_in(date.year, date.month))
        return SD_UNREADABLE;
    double fraction = 0, seconds = *text != '\0' ? take_time(&text, &fraction) : 0;
    if (*text != '\0' || isnan(seconds))
        return SD_UNREADABLE;
    seconds += (double)day_number(date.year, date.month, date.day) * SD_SECONDS_A_DAY;
    out->quantity.at = seconds + fraction;
    out->quantity.line = line_of(date);
    return finding;
}

const sd_parser sd_date_parser = {
    .parse = parse,
    .noun = "date",
    .examples = "write it like 1970-03-04, 04.03.1970, 3/4/1970 or 4 Mar 1970",
    .readings = {"with the day first", "with the month first"},
    .key_advice = "set order=dmy or order=mdy",
};
