/* Likely slips in a column's bounds and values. No check here fails on text that is not valid:
 * whether that is an error is for the call to say. */
#ifndef SD_COLUMNS_SLIPS_H
#define SD_COLUMNS_SLIPS_H

#include "core/job.h"
#include "core/plan.h"
#include "text/source.h"

typedef struct sd_listener {
    sd_warn_fn warn;
    void *user;
    unsigned wanted; /* SD_SLIP_ flags */
    sd_worker *worker;
} sd_listener;

/* One column of one table. */
typedef struct sd_values {
    const sd_str *texts;
    size_t count;
    sd_source source;
} sd_values;

/* A warning that has no value yet. */
SD_INLINE sd_problem sd_warning(sd_slip slip, sd_location at, const char *what, const char *advice)
{
    return (sd_problem){slip, at, what, advice, .other_at = SD_NOWHERE};
}

/* Of the column as a whole. */
SD_INLINE sd_location sd_locate_column(sd_values values)
{
    return sd_locate(sd_source_at(values.source, SD_SINGLE), SD_NO_MATCH);
}

/* Counts a value towards a warning, which keeps the first. */
SD_INLINE void sd_note_value(sd_problem *warning, sd_values values, size_t row)
{
    if (warning->count++ > 0)
        return;
    warning->at = sd_locate(sd_source_at(values.source, row), SD_NO_MATCH);
    warning->value = values.texts[row];
}

SD_INLINE sd_status sd_tell(const sd_listener *listener, const sd_problem *warning)
{
    bool stops = (listener->wanted & warning->slip) && listener->warn(listener->user, warning);
    return stops ? sd_fail_cancelled() : SD_OK;
}

/* The values count only for SD_SLIP_ONE_GROUP. */
sd_status sd_warn_of_bounds(const sd_listener *listener, const sd_plan *plan, sd_values values);

/* SD_SLIPS_IN_VALUES, but for the differences that the options ignore. A block has no options. */
sd_status sd_warn_of_values(const sd_listener *listener, const sd_options *options,
                            sd_values values);

/* Of values that the method can match only with their equals. */
sd_status sd_warn_of_contents(const sd_listener *listener, const sd_plan *plan, sd_values values,
                              const sd_content *contents);

/* Of a block in one table or two. */
sd_status sd_warn_of_block(const sd_listener *listener, const sd_values *sides, size_t count);

#endif
