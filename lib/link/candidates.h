/* For each left record, the right ones that are worth comparing with it. */
#ifndef SD_LINK_CANDIDATES_H
#define SD_LINK_CANDIDATES_H

#include "link/likeness.h"

#define SD_CANDIDATES ((size_t)24)

/* Pair p is of the left record p / SD_CANDIDATES. A record with fewer has SD_NOBODY at the end. */
typedef struct sd_candidates {
    size_t count; /* of pairs */
    uint32_t *right;
    sd_likeness *likeness; /* for each pair, one for each field */
} sd_candidates;

sd_status sd_find_candidates(sd_linker *linker, sd_candidates *out);

#endif
