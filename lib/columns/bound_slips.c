/* Bounds that cannot select what was meant. */
#include <stdio.h>

#include "columns/slips.h"
#include "metrics/method.h"
#include "options/options.h"
#include "options/words.h"
#include "text/utf8.h"

#define A_SHARE "a share such as min_similarity=0.8"
#define OR_LIFT_IT "; max_dist=inf says that any distance will do"

/* Among fewer values, it may be no slip that all are within the bound. */
enum { FEWEST_TO_JUDGE = 10 };

static size_t length_of(sd_str text, sd_unit unit)
{
    if (unit == SD_UNIT_BYTE || unit == SD_UNIT_INT32)
        return unit == SD_UNIT_BYTE ? text.size : text.size / sizeof(uint32_t);
    size_t length = 0;
    for (size_t at = 0; at < text.size; at++)
        length += !sd_utf8_continues((unsigned char)text.data[at]);
    return length;
}

static bool form_one_group(const sd_plan *plan, sd_values values)
{
    size_t longest = 0;
    for (size_t row = 0; values.count >= FEWEST_TO_JUDGE && row < values.count; row++)
        if (values.texts[row].data && values.texts[row].size > longest)
            longest = sd_max(longest, length_of(values.texts[row], plan->options.unit));
    return values.count > 1 &&
           sd_passing_of(plan, longest > 0 ? longest : SIZE_MAX) == SD_PASSING_ALL;
}

static sd_status tell(const sd_listener *listener, sd_values values, sd_slip slip, const char *what,
                      const char *advice)
{
    sd_problem warning = sd_warning(slip, sd_locate_column(values), what, advice);
    warning.at.argument = NULL;
    return sd_tell(listener, &warning);
}

static sd_status warn_without_bound(const sd_listener *listener, sd_values values)
{
    const char *advice = "give max_dist, or " A_SHARE OR_LIFT_IT;
    SD_TRY(tell(listener, values, SD_SLIP_NO_BOUND,
                "each row gets its closest match however far that is", advice));
    return tell(listener, values, SD_SLIP_ALL_PAIRS,
                "without a bound, every query matches every entry", advice);
}

sd_status sd_warn_of_bounds(const sd_listener *listener, const sd_plan *plan, sd_values values)
{
    const sd_options *options = &plan->options;
    if ((listener->wanted & SD_SLIP_ONE_GROUP) && form_one_group(plan, values))
        SD_TRY(tell(listener, values, SD_SLIP_ONE_GROUP,
                    sd_has_bound(options)
                        ? "every pair is within this bound, so the entries form one group"
                        : "every pair is close, without a bound, so the entries form one group",
                    "give a small max_dist, or " A_SHARE));
    if (!sd_has_bound(options))
        return warn_without_bound(listener, values);
    char what[SD_WHAT_SIZE];
    sd_passing passing = sd_passing_of(plan, SIZE_MAX);
    if (passing == SD_PASSING_ZERO) {
        snprintf(what, sizeof what,
                 "%s counts whole edits, so a bound of %s admits only distance 0",
                 options->method->name, sd_write_number(options->max_dist).text);
        return tell(listener, values, SD_SLIP_FRACTION_OF_EDIT, what,
                    "give a whole number, or " A_SHARE);
    }
    if (passing != SD_PASSING_ALL || isinf(options->max_dist))
        return SD_OK;
    snprintf(what, sizeof what, "under %s, every pair is within this bound", options->method->name);
    return tell(listener, values, SD_SLIP_LOOSE_BOUND, what,
                "tighten it, or give " A_SHARE OR_LIFT_IT);
}
