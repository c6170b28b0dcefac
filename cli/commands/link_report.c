#include <config.h>

#include "commands/link_report.h"

#include <unistd.h>

#include "commands/link_borderline.h"
#include "commands/link_columns.h"
#include "commands/link_histogram.h"
#include "commands/link_labels.h"
#include "commands/link_largest.h"
#include "output/terminal.h"

static struct ranked_picks rank_picks(const sd_links *links)
{
    struct ranked_picks ranked = {0};
    size_t *picks = ranked.picks;
    for (size_t pick = 0; pick < links->column_count; pick++) {
        if (!is_compared(links, pick))
            continue;
        size_t place = ranked.count++;
        for (; place > 0 && links->weights[picks[place - 1]] < links->weights[pick]; place--)
            picks[place] = picks[place - 1];
        picks[place] = pick;
    }
    return ranked;
}

/* To fit the text, but to no more than a third of the page. */
static void widen(struct page *page, size_t *width, sd_str text)
{
    size_t wanted = page_measure(page, text);
    while (*width < wanted && *width < page->width / 3)
        ++*width;
}

static void draw_columns(struct page *page, const struct job *job, const sd_links *links,
                         const struct ranked_picks *ranked)
{
    size_t name_width = 1, kind_width = 1;
    for (size_t i = 0; i < ranked->count; i++) {
        widen(page, &name_width, link_column_name(job, ranked->picks[i]));
        widen(page, &kind_width, sd_cstr(links->kinds[ranked->picks[i]]));
    }
    page_heading(page, "Columns, their kinds and weights");
    for (size_t i = 0; i < ranked->count; i++) {
        size_t pick = ranked->picks[i];
        page_print(page, "  ");
        page_cell(page, link_column_name(job, pick), name_width);
        page_print(page, "  ");
        page_cell(page, sd_cstr(links->kinds[pick]), kind_width);
        page_print(page, "  %3.0f%%  ", 100 * links->weights[pick]);
        page_bar(page, links->weights[pick]);
        page_end_line(page);
    }
}

bool report_links(struct job *job, const sd_links *links)
{
    if (links->count == 0)
        return true;
    struct page page = {.text = &job->report, .width = (size_t)terminal_columns(STDERR_FILENO)};
    struct ranked_picks ranked = rank_picks(links);
    draw_columns(&page, job, links, &ranked);
    draw_histogram(&page, links);
    draw_borderline(&page, job, links, &ranked);
    bool ok = !links->group || draw_largest_groups(&page, &job->inputs[LEFT], links, &ranked);
    draw_labels(&page, links);
    page_end_line(&page);
    return page_finish(&page) && ok;
}
