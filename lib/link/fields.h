/* From the caller's columns to the fields that are compared, and their types. */
#ifndef SD_LINK_FIELDS_H
#define SD_LINK_FIELDS_H

#include "link/compare/records.h"

sd_status sd_check_linked_rows(size_t rows);

/* Checks the columns, and parts them into blocks and fields. The tables have their query. */
sd_status sd_list_fields(sd_link_records *records, const sd_link_column *columns, size_t count);

/* Needs the job. It also warns of the likely slips in the columns. */
sd_status sd_type_fields(sd_link_records *records, const sd_link_column *columns, size_t count);

#endif
