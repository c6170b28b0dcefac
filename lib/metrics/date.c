/* date: the days between two dates. A year of two digits takes the century that brings it nearest
 * to the other date. */
#include "metrics/method.h"

static void prepare(sd_plan *plan)
{
    plan->denominator = SD_SECONDS_A_DAY;
}

/* The days by which a date on this line moves, when it goes to the n-th century in which it exists.
 * One year 00 in four has a leap day. */
static double days_moved(uint32_t line, double n)
{
    enum { CENTURY = 36524 };
    if (line == SD_ON_LEAP_DAY)
        return n * (4 * CENTURY + 1);
    return n * CENTURY + (line == SD_BEFORE_LEAP_DAY ? ceil(n / 4) : floor(n / 4));
}

/* The n-th place on a line at which a date would be equal to the query. */
static double origin_of(sd_quantity query, uint32_t line, double n)
{
    enum { CENTURY_WITH_LEAP_DAY = 36525 };
    double days = query.line == SD_IN_FULL ? -days_moved(line, -n)
                  : line == SD_IN_FULL     ? days_moved(query.line, n)
                                           : n * CENTURY_WITH_LEAP_DAY;
    return query.at + days * SD_SECONDS_A_DAY;
}

static sd_stretch stretch(sd_quantity query, uint32_t line, double at)
{
    if (query.line == SD_IN_FULL && line == SD_IN_FULL)
        return (sd_stretch){query.at, INFINITY};
    double period = (origin_of(query, line, 4) - query.at) / 4;
    double n = floor((at - query.at) / period), origin = origin_of(query, line, n);
    for (;;) {
        double next = origin_of(query, line, ++n), end = (origin + next) / 2;
        if (at < end)
            return (sd_stretch){origin, end};
        origin = next;
    }
}

static double steps(const sd_pair *pair)
{
    if (pair->a.length == 0 || pair->b.length == 0)
        return INFINITY;
    sd_quantity a = sd_parsed_of(pair->a).quantity, b = sd_parsed_of(pair->b).quantity;
    return fabs(b.at - stretch(a, b.line, b.at).origin);
}

const sd_method sd_date_method = {
    .name = "date",
    .description = "The days between two dates, with fractions for times",
    .reads = SD_READS_VALUES | SD_READS_ORDER,
    .may_exceed_divisor = true,
    .parser = &sd_date_parser,
    .prepare = prepare,
    .steps = steps,
    .stretch = stretch,
};
