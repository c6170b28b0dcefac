/* Finds the few right records that are worth comparing with a left one. */
#ifndef SD_LINK_SEARCH_H
#define SD_LINK_SEARCH_H

#include "link/block/index.h"

enum { SD_CANDIDATES = 24 };

/* Writes up to SD_CANDIDATES records that keep the caller's bounds, and returns how many. In one
 * table, a record with several rows is its own first candidate. `groups` is NULL, or has a group
 * for each record, and the left record's own group is then passed over. It uses worker->state. */
size_t sd_find_candidates(const sd_candidate_index *index, const sd_link_records *records,
                          size_t left, const uint32_t *groups, sd_worker *worker, uint32_t *out);

#endif
