/* What there is to compare in the values of a column. */
#ifndef SD_COLUMNS_CONTENTS_H
#define SD_COLUMNS_CONTENTS_H

#include "core/job.h"
#include "core/plan.h"
#include "text/source.h"

/* `source` is that of the first value. */
sd_status sd_find_contents(const sd_plan *plan, const sd_str *values, size_t n, sd_source source,
                           sd_worker *worker, sd_content *out);

/* Whether it is missing, or only white space. */
bool sd_is_blank(sd_str value);

sd_str sd_trim_white_space(sd_str value);

#endif
