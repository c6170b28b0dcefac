#include <config.h>

#include "commands/link_borderline.h"

#include <math.h>
#include <stdio.h>

#include "base/text.h"
#include "commands/link_histogram.h"

enum { PAIRS_PER_SIDE = 3, NARROWEST_CUT = 12, GAP = 2, SCORE_WIDTH = sizeof "  0.000" - 1 };
enum { ABOVE, BELOW, SIDES_OF_BOUND };

/* The left rows on one side of the bound, the nearest first. */
struct nearest {
    size_t rows[PAIRS_PER_SIDE + 1], count; /* the last place takes what drops out */
};

struct borderline {
    const struct job *job;
    const sd_links *links;
    struct nearest nearest[SIDES_OF_BOUND];
    const size_t *picks;
    size_t widths[SD_MAX_COLUMNS], column_count;
};

static double gap_to_bound(const sd_links *links, size_t row)
{
    return fabs(links->rows[row].score - links->min_score);
}

static void keep_if_near(struct nearest *nearest, const sd_links *links, size_t row)
{
    size_t place = nearest->count;
    for (; place > 0 && gap_to_bound(links, row) < gap_to_bound(links, nearest->rows[place - 1]);
         place--)
        nearest->rows[place] = nearest->rows[place - 1];
    nearest->rows[place] = row;
    nearest->count += nearest->count < PAIRS_PER_SIDE;
}

static void find_nearest(struct borderline *borderline)
{
    const sd_links *links = borderline->links;
    bool is_one_table = borderline->job->arguments.operand_count == 1;
    for (size_t row = 0; row < links->count; row++) {
        const sd_link *link = &links->rows[row];
        /* In groups, other rows may decide a pair against its own score. */
        if (link->index == SD_NO_MATCH || link->linked != (link->score >= links->min_score))
            continue;
        bool is_mirror = is_one_table && link->index < row && links->rows[link->index].index == row;
        if (!is_mirror)
            keep_if_near(&borderline->nearest[link->linked ? ABOVE : BELOW], links, row);
    }
}

static sd_str value_of(const struct borderline *borderline, size_t row, int side, size_t column)
{
    const struct job *job = borderline->job;
    const struct input *input = &job->inputs[job->arguments.operand_count == 1 ? LEFT : side];
    const sd_str *values = input->picks[borderline->picks[column]].values;
    return text_trim(values[side == LEFT ? row : borderline->links->rows[row].index]);
}

static size_t widest_value(struct page *page, const struct borderline *borderline, size_t column)
{
    size_t widest = 1;
    for (int part = 0; part < SIDES_OF_BOUND; part++) {
        const struct nearest *nearest = &borderline->nearest[part];
        for (size_t i = 0; i < nearest->count; i++) {
            for (int side = LEFT; side < SIDES; side++) {
                size_t width =
                    page_measure(page, value_of(borderline, nearest->rows[i], side, column));
                widest = width > widest ? width : widest;
            }
        }
    }
    return widest;
}

/* Takes columns while each can show the start of its values, and deals out the rest in turns. */
static void share_width(struct page *page, struct borderline *borderline, size_t pick_count)
{
    size_t wanted[SD_MAX_COLUMNS], used = SCORE_WIDTH, count = 0;
    for (; count < pick_count; count++) {
        wanted[count] = widest_value(page, borderline, count);
        size_t width = wanted[count] < NARROWEST_CUT ? wanted[count] : NARROWEST_CUT;
        if (count > 0 && used + GAP + width > page->width)
            break;
        borderline->widths[count] = width;
        used += GAP + width;
    }
    borderline->column_count = count;
    for (size_t before = 0; before < used;) {
        before = used;
        for (size_t column = 0; column < count && used < page->width; column++) {
            bool grows = borderline->widths[column] < wanted[column];
            borderline->widths[column] += grows;
            used += grows;
        }
    }
}

static void draw_pair(struct page *page, const struct borderline *borderline, size_t row)
{
    /* Cut, since rounding could lift a score over the bound. */
    char score[32];
    snprintf(score, sizeof score, "  %.12f", borderline->links->rows[row].score);
    for (int side = LEFT; side < SIDES; side++) {
        page_print(page, "%*.*s", SCORE_WIDTH, SCORE_WIDTH, side == LEFT ? score : "");
        for (size_t column = 0; column < borderline->column_count; column++) {
            page_print(page, "%*s", GAP, "");
            page_cell(page, value_of(borderline, row, side, column), borderline->widths[column]);
        }
        page_end_line(page);
    }
}

void draw_borderline(struct page *page, const struct job *job, const sd_links *links,
                     const size_t *picks, size_t pick_count)
{
    struct borderline borderline = {.job = job, .links = links, .picks = picks};
    const struct nearest *above = &borderline.nearest[ABOVE], *below = &borderline.nearest[BELOW];
    find_nearest(&borderline);
    if (above->count + below->count == 0)
        return;
    share_width(page, &borderline, pick_count);
    page_heading(page, "Pairs nearest to the bound");
    for (size_t i = above->count; i > 0; i--)
        draw_pair(page, &borderline, above->rows[i - 1]);
    draw_bound(page, links);
    for (size_t i = 0; i < below->count; i++)
        draw_pair(page, &borderline, below->rows[i]);
}
