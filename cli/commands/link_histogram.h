/* The histogram in link's report. */
#ifndef CLI_LINK_HISTOGRAM_H
#define CLI_LINK_HISTOGRAM_H

#include "output/page.h"

/* Of each row's best score, with the threshold between two bars. */
void draw_histogram(struct page *page, const sd_links *links);

/* A line that names the threshold as the option that would set it. */
void draw_threshold(struct page *page, const sd_links *links);

#endif
