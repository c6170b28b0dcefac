#include <config.h>

#include "commands/link_borderline.h"

#include <math.h>
#include <stdio.h>

#include "commands/link_histogram.h"

enum { PAIRS_PER_SIDE = 3, SCORE_SIZE = sizeof "0.000" - 1 };

_Static_assert(2 * PAIRS_PER_SIDE * SIDES <= MOST_SHOWN_ROWS, "all pairs can be shown");

/* The left rows on one side of the threshold, the nearest first. */
struct nearest {
    size_t rows[PAIRS_PER_SIDE + 1], count; /* the last place takes what drops out */
};

static double gap_to_threshold(const sd_links *links, size_t row)
{
    return fabs(links->rows[row].score - links->min_score);
}

static void keep_if_near(struct nearest *nearest, const sd_links *links, size_t row)
{
    size_t place = nearest->count;
    double gap = gap_to_threshold(links, row);
    for (; place > 0 && gap < gap_to_threshold(links, nearest->rows[place - 1]); place--)
        nearest->rows[place] = nearest->rows[place - 1];
    nearest->rows[place] = row;
    nearest->count += nearest->count < PAIRS_PER_SIDE;
}

static void find_nearest(const sd_links *links, struct nearest *above, struct nearest *below)
{
    for (size_t row = 0; row < links->count; row++) {
        const sd_link *link = &links->rows[row];
        /* In groups, other rows may decide a pair against its own score. */
        if (link->index == SD_NO_MATCH || link->linked != (link->score >= links->min_score))
            continue;
        bool is_mirror = links->group && link->index < row && links->rows[link->index].index == row;
        if (!is_mirror)
            keep_if_near(link->linked ? above : below, links, row);
    }
}

static void add_pair(struct shown_rows *shown, const struct job *job, const sd_links *links,
                     size_t row)
{
    struct shown_row *left = add_shown_row(shown, &job->inputs[LEFT], row);
    /* Cut, since rounding could lift a score over the threshold. */
    snprintf(left->label, sizeof left->label, "%.12f", links->rows[row].score);
    left->label[SCORE_SIZE] = '\0';
    add_shown_row(shown, &job->inputs[arguments_sides(&job->arguments) - 1],
                  links->rows[row].index);
}

void draw_borderline(struct page *page, const struct job *job, const sd_links *links,
                     const struct ranked_picks *ranked)
{
    struct nearest above = {0}, below = {0};
    struct shown_rows shown = {.ranked = ranked};
    find_nearest(links, &above, &below);
    for (size_t i = above.count; i > 0; i--)
        add_pair(&shown, job, links, above.rows[i - 1]);
    for (size_t i = 0; i < below.count; i++)
        add_pair(&shown, job, links, below.rows[i]);
    if (shown.count == 0)
        return;
    fit_shown_rows(page, &shown);
    page_heading(page, "Pairs nearest to the threshold");
    draw_shown_rows(page, &shown, 0, SIDES * above.count);
    draw_threshold(page, links);
    draw_shown_rows(page, &shown, SIDES * above.count, shown.count);
}
