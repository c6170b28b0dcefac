#include <config.h>

#include "commands/link_report.h"

#include <unistd.h>

#include "commands/link_borderline.h"
#include "commands/link_columns.h"
#include "commands/link_histogram.h"
#include "output/terminal.h"

/* The compared columns, the heaviest first. Returns their count. */
static size_t rank_columns(const sd_links *links, size_t picks[SD_MAX_COLUMNS])
{
    size_t count = 0;
    for (size_t pick = 0; pick < links->column_count; pick++) {
        if (!is_compared(links, pick))
            continue;
        size_t place = count++;
        for (; place > 0 && links->weights[picks[place - 1]] < links->weights[pick]; place--)
            picks[place] = picks[place - 1];
        picks[place] = pick;
    }
    return count;
}

static void draw_weights(struct page *page, const struct job *job, const sd_links *links,
                         const size_t *picks, size_t count)
{
    size_t name_width = 1;
    for (size_t i = 0; i < count; i++) {
        size_t width = page_measure(page, link_column_name(job, picks[i]));
        while (name_width < width && name_width < page->width / 3)
            name_width++;
    }
    page_heading(page, "Columns and their weights");
    for (size_t i = 0; i < count; i++) {
        page_print(page, "  ");
        page_cell(page, link_column_name(job, picks[i]), name_width);
        page_print(page, "  %3.0f%%  ", 100 * links->weights[picks[i]]);
        page_bar(page, links->weights[picks[i]]);
        page_end_line(page);
    }
}

bool report_links(struct job *job, const sd_links *links)
{
    if (links->count == 0)
        return true;
    struct page page = {.text = &job->report, .width = (size_t)terminal_columns(STDERR_FILENO)};
    size_t picks[SD_MAX_COLUMNS], count = rank_columns(links, picks);
    draw_weights(&page, job, links, picks, count);
    draw_histogram(&page, links);
    draw_borderline(&page, job, links, picks, count);
    page_end_line(&page);
    return page_finish(&page);
}
