/* Finds the right records that match each left one, block by block. */
#ifndef SD_RECORDS_SEARCH_H
#define SD_RECORDS_SEARCH_H

#include "records/visit.h"

typedef enum sd_wanted {
    SD_WANT_ROWS,  /* for each left row, the right rows that the query keeps */
    SD_WANT_PAIRS, /* for each left record, all right ones, counted from the start of their block */
    SD_WANT_LATER_PAIRS /* of those, the ones with a row after the left record's first */
} sd_wanted;

typedef struct sd_record_search {
    sd_asking asking;
    sd_wanted wanted;
    size_t driver, second, query_count;
    uint32_t *block_of; /* by query; one that gets SD_NO_BLOCK before its turn is not looked up */
    sd_index **indexes; /* by block */
} sd_record_search;

/* `search` is filled for the time of the call, so that `deliver` can use it. */
sd_status sd_search_records(const sd_records *records, sd_wanted wanted, sd_record_search *search,
                            sd_deliver_fn deliver, void *context);

/* Records of one block, in ascending order. */
typedef struct sd_subset {
    const uint32_t *records;
    size_t count;
} sd_subset;

/* During a search for SD_WANT_LATER_PAIRS: the same for some records among some others. Rows and
 * matches are positions in the two subsets. */
sd_status sd_search_subset(const sd_record_search *search, sd_subset queries, sd_subset entries,
                           sd_deliver_fn deliver, void *context);

#endif
