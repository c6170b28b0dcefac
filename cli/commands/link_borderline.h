/* The pairs in link's report: those that a small move of the bound would add or drop. */
#ifndef CLI_LINK_BORDERLINE_H
#define CLI_LINK_BORDERLINE_H

#include "commands/job.h"
#include "output/page.h"

/* Shows as many of the picks, in their order, as the page has room for. */
void draw_borderline(struct page *page, const struct job *job, const sd_links *links,
                     const size_t *picks, size_t pick_count);

#endif
