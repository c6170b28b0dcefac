/* Chooses the driver, which is the field to index, and the second field. The answers are the same
 * whichever they are. */
#ifndef SD_RECORDS_DRIVER_H
#define SD_RECORDS_DRIVER_H

#include "records/partition.h"

/* By trying each on a sample of one block. `queries` is how many that block is to answer. The
 * trials take only a part of the time that they expect for that, or of `longest_job` nanoseconds.
 */
sd_status sd_choose_driver(const sd_records *records, const sd_selection *selection, size_t block,
                           size_t queries, double longest_job, size_t *driver, size_t *second);

#endif
