/* The slips of a call that is not on tables. */
#include "columns/parsing.h"
#include "options/options.h"

sd_status sd_find_slips(const sd_options *options, const sd_str *values, size_t n, unsigned wanted,
                        sd_warn_fn warn, void *user)
{
    sd_plan plan;
    sd_values column = {values, n, sd_source_of("values", 0)};
    SD_TRY(sd_make_plan(options, &plan));
    SD_TRY(sd_check_strings(values, n, column.source));
    if (!warn)
        return sd_fail_null("warn");
    sd_worker worker = {0};
    sd_listener listener = {warn, user, wanted, &worker};
    SD_TRY(sd_warn_of_values(&listener, &plan.options, column));
    if (plan.parser)
        SD_TRY(sd_warn_of_unsettled(&listener, &plan, column));
    return sd_warn_of_bounds(&listener, &plan, column);
}
