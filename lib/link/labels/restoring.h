/* Gives labels the values of the rows that they are about, as those stand in their table. A label's
 * own may have been through a spreadsheet, and may lack some columns. */
#ifndef SD_LINK_RESTORING_H
#define SD_LINK_RESTORING_H

#include "link/labels/labels.h"

/* Looks for one side of the labels that are not exact yet, among `rows` rows. They are that side of
 * the caller's columns, or else the other side. */
sd_status sd_restore_labels(sd_link_records *records, const sd_link_column *columns,
                            size_t columns_side, size_t rows, size_t side, sd_labels *labels);

/* Both sides, in the tables of the records. */
sd_status sd_restore_in_tables(sd_link_records *records, const sd_link_column *columns,
                               sd_labels *labels);

#endif
