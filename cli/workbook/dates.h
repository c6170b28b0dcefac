/* A workbook holds a date, a time or a duration as a number of days, its serial. */
#ifndef CLI_DATES_H
#define CLI_DATES_H

#include <stdbool.h>

#include <stringdist.h>

enum calendar {
    CALENDAR_1900, /* Excel's: day 1 is 1900-01-01, and day 60 is a 1900-02-29 that never was */
    CALENDAR_1899, /* LibreOffice's: the same from March 1900 on, and without that day */
    CALENDAR_1904  /* day 0 is 1904-01-01 */
};

/* What a number format shows of a serial. */
enum { SHOWS_DATE = 1, SHOWS_TIME = 2, SHOWS_DURATION = 4, SHOWS_MILLISECONDS = 8 };

enum { MOMENT_SIZE = 80 };

/* As in 2024-02-29, 2024-02-29T14:30:00, 14:30:00.250, or 36:15:00 for a duration. False if the
 * serial lies outside the years 1 to 9999. */
bool spell_moment(double serial, enum calendar calendar, unsigned shown, char out[MOMENT_SIZE]);

bool is_date(sd_str text); /* as in 2024-02-29 */

/* What follows the date in 2024-02-29T14:30:00, with its T or a space in place of that. Empty for a
 * text of another form. */
sd_str clock_after_date(sd_str spelled);
bool is_midnight(sd_str clock);

/* Reads a date, a time or both in ISO 8601, as a serial of CALENDAR_1899. *shown is what it has. */
bool parse_moment(const char *text, double *serial, unsigned *shown);

#endif
