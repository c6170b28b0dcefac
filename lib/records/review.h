/* Tells the query's `warn` of the likely slips in a call on tables. */
#ifndef SD_RECORDS_REVIEW_H
#define SD_RECORDS_REVIEW_H

#include "records/tables.h"

/* For tables that are open. */
sd_status sd_review_tables(sd_tables *tables);

/* For one field that has been read. The query must have a `warn`. */
sd_status sd_review_field(sd_tables *tables, const sd_field *field);

/* For one column without options, which has this position among the caller's. A column that is no
 * block is compared without regard to its style. */
sd_status sd_review_plain_column(sd_tables *tables, sd_column column, size_t position,
                                 bool is_block);

#endif
