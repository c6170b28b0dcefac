/* One table whose rows come from several, its sources. */
#ifndef SD_LINK_SOURCES_H
#define SD_LINK_SOURCES_H

#include "link/compare/records.h"

sd_status sd_check_sources(const sd_query *query, size_t rows);

/* Lets each source write the field's numbers or dates in its own way. The field has its type. */
sd_status sd_settle_sources(sd_tables *tables, sd_link_field *field);

/* Sets records->sources, if the rows are grouped one to one. */
sd_status sd_mark_sources(sd_link_records *records);

/* Equal rows of one source are one record, and so have come into one group. This deals them out to
 * as many groups. */
sd_status sd_part_equal_rows(sd_tables *tables, size_t *group, size_t *group_count);

#endif
