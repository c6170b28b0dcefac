/* date: the days between two dates. A year of two digits takes the century that brings it nearest
 * to the other date. */
#include "metrics/method.h"

enum {
    CENTURY = 36524, /* days, if its year 00 has no leap day */
    BIAS = 1000      /* more centuries than lie between two dates, so that divisions round down */
};

static void prepare(sd_plan *plan)
{
    plan->denominator = SD_SECONDS_A_DAY;
}

/* The days by which a date on this line moves, when it goes to the n-th century in which it exists.
 * One year 00 in four has a leap day. */
SD_INLINE int days_moved(uint32_t line, int n)
{
    if (line == SD_ON_LEAP_DAY)
        return n * (4 * CENTURY + 1);
    return n * CENTURY + (n + (line == SD_BEFORE_LEAP_DAY ? 3 : 0) + 4 * BIAS) / 4 - BIAS;
}

/* The n-th place on a line at which a date would be equal to the query. */
SD_INLINE double origin_of(sd_quantity query, uint32_t line, int n)
{
    double days = query.line == SD_IN_FULL ? -days_moved(line, -n)
                  : line == SD_IN_FULL     ? days_moved(query.line, n)
                                           : n * (CENTURY + 1);
    return query.at + days * SD_SECONDS_A_DAY;
}

static sd_stretch stretch(sd_quantity query, uint32_t line, double at)
{
    if (query.line == SD_IN_FULL && line == SD_IN_FULL)
        return (sd_stretch){query.at, INFINITY};
    double period = (origin_of(query, line, 4) - query.at) / 4;
    int n = (int)((at - query.at) / period + BIAS) - BIAS;
    double origin = origin_of(query, line, n);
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
