/* Groups one table by its scores, within the caller's bounds, sources and labels. */
#ifndef SD_LINK_GROUPING_H
#define SD_LINK_GROUPING_H

#include "link/decide/attraction.h"
#include "link/linking.h"

/* It works in the caller's thread, and warns of the labels that cannot be obeyed. `told` is NULL,
 * or gets all its fields, and is to be freed in any case. */
sd_status sd_group_rows(sd_linking *linking, sd_groups *told, size_t *group, size_t *group_count);

#endif
