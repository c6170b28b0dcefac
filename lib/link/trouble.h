/* Signs that a result is wrong. */
#ifndef SD_LINK_TROUBLE_H
#define SD_LINK_TROUBLE_H

#include "link/compare/records.h"

/* Tells the query's `warn`, if it has one. */
sd_status sd_warn_of_trouble(sd_link_records *records, const sd_links *links);

#endif
