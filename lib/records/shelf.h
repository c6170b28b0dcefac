/* A shelf is some right records of one block, and perhaps an index of one of their fields, the
 * lead. What the index lets pass is measured in the other fields. */
#ifndef SD_RECORDS_SHELF_H
#define SD_RECORDS_SHELF_H

#include "records/measure.h"

typedef struct sd_shelf {
    size_t first, count, stride; /* it has every stride-th record, from the first on */
    size_t lead;
    sd_index *index; /* or NULL, and then every record is measured */
} sd_shelf;

/* Builds what pays for this many queries. The caller frees the index. */
sd_status sd_index_shelf(const sd_records *records, sd_shelf *shelf, size_t queries);

/* The queries: the rows of an sd_rows, as left records. */
typedef struct sd_asking {
    const sd_records *records;
    const uint32_t *record_of; /* by query; NULL if each is the record of its number */
    const sd_str *texts;       /* by query, of the lead */
    sd_selection selection;    /* with no bounds of its own */
    bool gets_rows; /* a match is a row of the right table, and not a position on the shelf */
} sd_asking;

/* Fills and finishes the batch's collectors, and adds to *measured the records that the index has
 * let pass. */
sd_status sd_search_shelf(const sd_asking *asking, const sd_shelf *shelf, const sd_row_batch *batch,
                          sd_worker *worker, uint64_t *measured);

#endif
