#include <config.h>

#include "workbook/dates.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { MONTHS = 12, LAST_YEAR = 9999, FALSE_LEAP_DAY = 60, MOST_DAYS = 366 * LAST_YEAR };
enum { SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

struct date {
    int year, month, day;
};

/* From 0001-01-01. Month 13 is the start of the next year. */
static int day_number(struct date date)
{
    static const int days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int leap_years_to = date.month > 2 ? date.year : date.year - 1;
    return 365 * (date.year - 1) + leap_years_to / 4 - leap_years_to / 100 + leap_years_to / 400 +
           days_before[date.month - 1] + date.day - 1;
}

static int day_zero(enum calendar calendar)
{
    return day_number(calendar == CALENDAR_1904 ? (struct date){1904, 1, 1}
                                                : (struct date){1899, 12, 30});
}

/* Excel has no day before its first. The programs that write one count back from 1899-12-30. */
static bool find_date(int days, enum calendar calendar, struct date *date)
{
    if (calendar == CALENDAR_1900 && days == FALSE_LEAP_DAY) {
        *date = (struct date){1900, 2, 29};
        return true;
    }
    bool is_before_false_day = calendar == CALENDAR_1900 && days > 0 && days < FALSE_LEAP_DAY;
    int number = day_zero(calendar) + days + is_before_false_day;
    if (number < 0)
        return false;
    *date = (struct date){1 + number / 366, 1, 1};
    while (day_number((struct date){date->year + 1, 1, 1}) <= number)
        date->year++;
    while (day_number((struct date){date->year, date->month + 1, 1}) <= number)
        date->month++;
    date->day += number - day_number(*date);
    return date->year <= LAST_YEAR;
}

static void append_clock(char out[MOMENT_SIZE], const char *before, int64_t time, unsigned shown)
{
    size_t size = strlen(out);
    size += (size_t)snprintf(out + size, MOMENT_SIZE - size, "%s%02d:%02d:%02d", before,
                             (int)(time / HOUR), (int)(time % HOUR / MINUTE),
                             (int)(time % MINUTE / SECOND));
    if (shown & SHOWS_MILLISECONDS)
        snprintf(out + size, MOMENT_SIZE - size, ".%03d", (int)(time % SECOND));
}

bool spell_moment(double serial, enum calendar calendar, unsigned shown, char out[MOMENT_SIZE])
{
    if (serial < -MOST_DAYS || serial > MOST_DAYS)
        return false;
    /* A date alone is not rounded up into the next day. */
    int64_t step = (shown & SHOWS_MILLISECONDS) || shown == SHOWS_DATE ? 1 : SECOND;
    int64_t time = step * (int64_t)(serial * DAY / (double)step + (serial < 0 ? -0.5 : 0.5));
    int64_t time_of_day = (time % DAY + DAY) % DAY;
    int days = (int)((time - time_of_day) / DAY);
    *out = '\0';
    if ((shown & SHOWS_DURATION) || (!(shown & SHOWS_DATE) && time < 0 && days == -1)) {
        append_clock(out, time < 0 ? "-" : "", llabs(time), shown);
        return true;
    }
    bool is_time_alone = (shown & SHOWS_TIME) && days == 0 && calendar != CALENDAR_1904;
    if ((shown & SHOWS_DATE) && !is_time_alone) {
        struct date date;
        if (!find_date(days, calendar, &date))
            return false;
        snprintf(out, MOMENT_SIZE, "%04d-%02d-%02d", date.year, date.month, date.day);
    }
    if (shown & SHOWS_TIME)
        append_clock(out, *out ? "T" : "", time_of_day, shown);
    return true;
}

/* In `shape`, 0 stands for a digit. Each run of them gives one of the numbers, which start as 0. */
static bool take_numbers(const char **text, const char *shape, int numbers[3])
{
    const char *next = *text;
    for (; *shape; shape++, next++) {
        if (*shape == '0' ? *next < '0' || *next > '9' : *next != *shape)
            return false;
        if (*shape == '0')
            *numbers = 10 * *numbers + (*next - '0');
        else
            numbers++;
    }
    *text = next;
    return true;
}

#define DATE_SHAPE "0000-00-00"

bool is_date(sd_str text)
{
    return text.size == strlen(DATE_SHAPE) && take_numbers(&text.data, DATE_SHAPE, (int[3]){0});
}

sd_str clock_after_date(sd_str spelled)
{
    const size_t date_size = strlen(DATE_SHAPE);
    bool has_clock = spelled.size > date_size &&
                     text_holds_any(text_slice(spelled, date_size, date_size + 1), "T ") &&
                     is_date(text_slice(spelled, 0, date_size));
    return has_clock ? text_from(spelled, date_size) : MISSING;
}

bool is_midnight(sd_str clock)
{
    sd_str time = clock.size > 0 ? text_from(clock, 1) : clock;
    return text_equal(time, sd_cstr("00:00:00")) || text_equal(time, sd_cstr("00:00:00.000"));
}

static bool exists(struct date date)
{
    return date.year >= 1 && date.month >= 1 && date.month <= MONTHS && date.day >= 1 &&
           day_number(date) < day_number((struct date){date.year, date.month + 1, 1});
}

bool parse_moment(const char *text, double *serial, unsigned *shown)
{
    int day[3] = {0}, clock[3] = {0};
    *serial = 0;
    *shown = 0;
    if (take_numbers(&text, "0000-00-00", day)) {
        struct date date = {day[0], day[1], day[2]};
        if (!exists(date))
            return false;
        *serial = day_number(date) - day_zero(CALENDAR_1899);
        *shown = SHOWS_DATE;
    }
    text += *text == 'T';
    if (take_numbers(&text, "00:00:00", clock)) {
        double time = (double)clock[0] * HOUR + clock[1] * MINUTE + clock[2] * SECOND, fraction = 0;
        text += *text == '.';
        for (double place = SECOND; *text >= '0' && *text <= '9'; text++) {
            place /= 10;
            fraction += place * (*text - '0');
        }
        *serial += (time + fraction) / DAY;
        *shown |=
            SHOWS_TIME | (fraction >= 0.5 && fraction < SECOND - 0.5 ? SHOWS_MILLISECONDS : 0);
    }
    return *shown && strcmp(text, *text == 'Z' ? "Z" : "") == 0;
}
