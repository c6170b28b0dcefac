/* Rows of the inputs in link's report, with their compared values one below the other. */
#ifndef CLI_LINK_ROWS_H
#define CLI_LINK_ROWS_H

#include "commands/job.h"
#include "output/page.h"

enum { MOST_SHOWN_ROWS = 16 };

/* The compared picks, the heaviest first. */
struct ranked_picks {
    size_t picks[SD_MAX_COLUMNS], count;
};

struct shown_row {
    const struct input *input;
    size_t row;
    char label[32]; /* ASCII, in front of its values */
};

/* All rows are added, then fitted to the page, and then drawn. */
struct shown_rows {
    const struct ranked_picks *ranked;
    struct shown_row rows[MOST_SHOWN_ROWS];
    size_t count;
    size_t label_width, widths[SD_MAX_COLUMNS], column_count;
};

/* Returns the row, whose label is empty. */
struct shown_row *add_shown_row(struct shown_rows *shown, const struct input *input, size_t row);

/* Keeps as many of the picks as the page has room for. */
void fit_shown_rows(struct page *page, struct shown_rows *shown);

/* From `first` up to, but without, `end`. */
void draw_shown_rows(struct page *page, const struct shown_rows *shown, size_t first, size_t end);

#endif
