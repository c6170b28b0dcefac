/* phone: 0 for the same phone number, and else 1. */
#include "metrics/method.h"

static void prepare(sd_plan *plan)
{
    plan->whole_steps = true;
}

/* As 49 30 901820 does +49 30 901820, and 202 555 0143 does 1 202 555 0143. */
static bool spells(sd_phone bare, sd_phone number)
{
    return bare.is_bare && bare.national == number.other;
}

static double steps(const sd_pair *pair)
{
    if (pair->a.length == 0 || pair->b.length == 0)
        return INFINITY;
    sd_phone a = sd_parsed_of(pair->a).phone, b = sd_parsed_of(pair->b).phone;
    bool may_share_country = a.country == b.country || a.country == 0 || b.country == 0;
    return a.extension != b.extension ||
           !((may_share_country && a.national == b.national) || spells(a, b) || spells(b, a));
}

static size_t keys(sd_symbols value, uint64_t out[SD_MOST_KEYS])
{
    if (value.length == 0)
        return 0;
    sd_phone phone = sd_parsed_of(value).phone;
    out[0] = phone.national + sd_scatter(phone.extension);
    out[1] = phone.other + sd_scatter(phone.extension);
    return phone.other != 0 ? 2 : 1;
}

const sd_method sd_phone_method = {
    .name = "phone",
    .description = "0 for the same phone number, with or without its country code, else 1",
    .reads = SD_READS_VALUES,
    .parser = &sd_phone_parser,
    .prepare = prepare,
    .steps = steps,
    .keys = keys,
};
