/* Chooses the pairs whose labels would teach most: those that are in doubt, and decide many rows.
 */
#ifndef SD_LINK_REVIEW_H
#define SD_LINK_REVIEW_H

#include "link/decide/attraction.h"

/* Sets the review of the links. `groups` is NULL for two tables. */
sd_status sd_choose_review(const sd_scores *scores, const sd_groups *groups, size_t wanted,
                           sd_worker *worker, sd_links *links);

#endif
