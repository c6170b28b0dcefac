/* The largest groups in link's report, where strangers that were merged show first. */
#ifndef CLI_LINK_LARGEST_H
#define CLI_LINK_LARGEST_H

#include "commands/link_rows.h"

/* For one table. It draws nothing if no group has two rows. */
bool draw_largest_groups(struct page *page, const struct input *input, const sd_links *links,
                         const struct ranked_picks *ranked);

#endif
