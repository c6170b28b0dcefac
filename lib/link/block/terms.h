/* The terms under which a record is indexed and looked up. */
#ifndef SD_LINK_TERMS_H
#define SD_LINK_TERMS_H

#include "link/compare/records.h"

typedef struct sd_term {
    uint32_t hash;
    float share; /* less in a long value, so that it does not drown the short ones */
} sd_term;

size_t sd_most_terms(const sd_link_records *records, size_t side, size_t record);

/* Returns how many there are. Some may stand twice. */
size_t sd_list_terms(const sd_link_records *records, size_t side, size_t record, sd_term *out);

#endif
