/* Columns of text that are filled in turn, so that each row has its value in just one of them. */
#ifndef SD_LINK_ALTERNATES_H
#define SD_LINK_ALTERNATES_H

#include "link/compare/records.h"

/* Makes one field of such fields. */
sd_status sd_merge_alternates(sd_link_records *records);

/* Adds the values of another column to a field's. The new array is in the worker's arena. */
sd_status sd_fill_blanks(sd_values *own, sd_values other, sd_worker *worker);

#endif
