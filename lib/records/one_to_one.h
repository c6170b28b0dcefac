/* Pairs the rows of two tables, each at most once. */
#ifndef SD_RECORDS_ONE_TO_ONE_H
#define SD_RECORDS_ONE_TO_ONE_H

#include "records/records.h"

#define SD_NO_PARTNER UINT32_MAX

/* Gives each left row its right one, as SD_KEEP_ONE_TO_ONE says. */
sd_status sd_pair_rows(const sd_records *records, uint32_t *partners);

#endif
