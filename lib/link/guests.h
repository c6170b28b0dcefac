/* Guests are rows that are read as those of fitted tables were, which are their host. They change
 * nothing in the host, and nothing about one guest depends on the others. */
#ifndef SD_LINK_GUESTS_H
#define SD_LINK_GUESTS_H

#include "link/compare/records.h"
#include "link/model/model.h"

/* The caller's columns, for each side. */
typedef const sd_str *const *const sd_sides_columns[SD_SIDES];

/* The guests are all zeros but for their tables,
 * which have the sides, the rows, the query and a job. Close them in any case. */
sd_status sd_read_guests(const sd_link_records *host, const sd_model *model,
                         sd_sides_columns columns, sd_link_records *guests);

/* Fails on an ambiguous date that the host does not settle, and warns of unreadable values. */
sd_status sd_review_guests(sd_link_records *guests);

#endif
