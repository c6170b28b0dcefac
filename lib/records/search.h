/* Finds the right records that match each left one, block by block. */
#ifndef SD_RECORDS_SEARCH_H
#define SD_RECORDS_SEARCH_H

#include "records/records.h"

typedef enum sd_wanted {
    SD_WANT_ROWS,  /* for each left row, the right rows that the query keeps */
    SD_WANT_PAIRS, /* for each left record, all right ones, counted from the start of their block */
    SD_WANT_LATER_PAIRS /* of those, the ones with a row after the left record's first */
} sd_wanted;

sd_status sd_search_records(const sd_records *records, sd_wanted wanted, sd_deliver_fn deliver,
                            void *context);

#endif
