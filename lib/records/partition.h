/* Indexes and searches a partition. What the index lets pass is measured in the other fields. */
#ifndef SD_RECORDS_PARTITION_H
#define SD_RECORDS_PARTITION_H

#include "records/visit.h"

/* Builds what pays for this many queries. The caller frees the index. */
sd_status sd_index_partition(const sd_records *records, sd_partition *partition, size_t queries);

/* Fills and finishes the batch's collectors, and adds to *measured the records that it has tried
 * one by one. */
sd_status sd_search_partition(const sd_asking *asking, const sd_partition *partition,
                              const sd_row_batch *batch, sd_worker *worker, uint64_t *measured);

#endif
