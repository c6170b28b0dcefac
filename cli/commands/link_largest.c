#include <config.h>

#include "commands/link_largest.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

enum { GROUPS_SHOWN = 4, ROWS_PER_GROUP = 3 };

_Static_assert((GROUPS_SHOWN * ROWS_PER_GROUP) <= MOST_SHOWN_ROWS, "all groups can be shown");

static size_t largest_of(const size_t *sizes, size_t count)
{
    size_t largest = 0;
    for (size_t group = 1; group < count; group++)
        largest = sizes[group] > sizes[largest] ? group : largest;
    return largest;
}

static bool are_equal(const struct input *input, const struct ranked_picks *ranked, size_t row,
                      size_t other)
{
    for (size_t i = 0; i < ranked->count; i++) {
        const sd_str *values = input->picks[ranked->picks[i]].values;
        if (!text_equal(values[row], values[other]))
            return false;
    }
    return true;
}

/* Its first rows that differ from each other. */
static void add_group(struct shown_rows *shown, const struct input *input, const sd_links *links,
                      size_t group, size_t size)
{
    size_t first = shown->count;
    for (size_t row = 0; row < links->count && shown->count < first + ROWS_PER_GROUP; row++) {
        bool is_new = links->group[row] == group;
        for (size_t line = first; is_new && line < shown->count; line++)
            is_new = !are_equal(input, shown->ranked, row, shown->rows[line].row);
        if (is_new)
            add_shown_row(shown, input, row);
    }
    snprintf(shown->rows[first].label, sizeof shown->rows[first].label, "%zu rows", size);
}

bool draw_largest_groups(struct page *page, const struct input *input, const sd_links *links,
                         const struct ranked_picks *ranked)
{
    size_t *sizes = allocate(links->group_count, sizeof *sizes);
    if (!sizes)
        return false;
    for (size_t row = 0; row < links->count; row++)
        sizes[links->group[row]]++;
    struct shown_rows shown = {.ranked = ranked};
    for (size_t i = 0; i < GROUPS_SHOWN; i++) {
        size_t group = largest_of(sizes, links->group_count);
        if (sizes[group] > 1)
            add_group(&shown, input, links, group, sizes[group]);
        sizes[group] = 0;
    }
    free(sizes);
    if (shown.count > 0) {
        fit_shown_rows(page, &shown);
        page_heading(page, "Largest groups, with some of their rows");
        draw_shown_rows(page, &shown, 0, shown.count);
    }
    return true;
}
