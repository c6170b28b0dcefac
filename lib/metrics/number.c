/* number: the difference of two numbers. */
#include <float.h>

#include "metrics/method.h"

static void prepare(sd_plan *plan)
{
    plan->similarity_scale = DBL_MAX; /* so no bound that goes by the lengths rejects a pair */
}

/* Subtracts the digits themselves where they fit one word. Where they do not, the numbers are so
 * far apart that their doubles lose nothing. */
static double difference(sd_quantity coarse, sd_quantity fine)
{
    uint64_t x = coarse.digits, y = fine.digits, apart;
    bool fits = x != 0 && y != 0;
    for (int shift = coarse.exponent - fine.exponent; shift > 0 && fits; shift--)
        fits = !__builtin_mul_overflow(x, (uint64_t)10, &x);
    if ((coarse.at < 0) == (fine.at < 0))
        apart = x > y ? x - y : y - x;
    else
        fits &= !__builtin_add_overflow(x, y, &apart);
    return fits ? sd_scale_by_ten(apart, fine.exponent) : fabs(coarse.at - fine.at);
}

static double steps(const sd_pair *pair)
{
    if (pair->a.length == 0 || pair->b.length == 0)
        return INFINITY;
    sd_quantity a = sd_parsed_of(pair->a).quantity, b = sd_parsed_of(pair->b).quantity;
    return a.exponent >= b.exponent ? difference(a, b) : difference(b, a);
}

static sd_stretch stretch(sd_quantity query, uint32_t line, double at)
{
    (void)line, (void)at;
    return (sd_stretch){query.at, INFINITY};
}

const sd_method sd_number_method = {
    .name = "number",
    .description = "The difference of two numbers; a similarity divides it by the larger",
    .reads = SD_READS_VALUES | SD_READS_DECIMAL,
    .may_exceed_divisor = true,
    .divides_by_magnitude = true,
    .parser = &sd_number_parser,
    .prepare = prepare,
    .steps = steps,
    .stretch = stretch,
};
