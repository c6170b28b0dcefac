/* The pairs in link's report: those that a small move of the threshold would add or drop. */
#ifndef CLI_LINK_BORDERLINE_H
#define CLI_LINK_BORDERLINE_H

#include "commands/link_rows.h"

void draw_borderline(struct page *page, const struct job *job, const sd_links *links,
                     const struct ranked_picks *ranked);

#endif
