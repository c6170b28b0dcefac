/* Lines for a terminal, each cut to its width. A failure sticks, and shows in page_finish. */
#ifndef CLI_PAGE_H
#define CLI_PAGE_H

#include "base/buffer.h"
#include "base/message.h"

struct page {
    struct buffer *text; /* the finished lines */
    size_t width;
    struct buffer line;
    bool failed;
};

/* For the tool's own short texts and numbers. */
void page_print(struct page *page, const char *format, ...) PRINTF_LIKE(2);

/* The columns that a text takes, up to the width of the page. */
size_t page_measure(struct page *page, sd_str text);

/* Any text, cut or padded to a width of at least 1. */
void page_cell(struct page *page, sd_str text, size_t width);

/* A share of the rest of the line. One above 0 is always seen. */
void page_bar(struct page *page, double share);

/* These are whole lines: a heading after a blank one, and a stroke with a label in it. */
void page_heading(struct page *page, const char *heading);
void page_rule(struct page *page, const char *label);

void page_end_line(struct page *page);
bool page_finish(struct page *page);

#endif
