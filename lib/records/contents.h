/* What there is to compare in the values of a column. */
#ifndef SD_RECORDS_CONTENTS_H
#define SD_RECORDS_CONTENTS_H

#include "core/job.h"
#include "core/plan.h"
#include "text/source.h"

/* `source` is that of the first value. */
sd_status sd_find_contents(const sd_plan *plan, const sd_str *values, size_t n, sd_source source,
                           sd_worker *worker, sd_content *out);

/* Where a value's first character that is not white space starts; its size if there is none. */
size_t sd_skip_white_space(sd_str value);

#endif
