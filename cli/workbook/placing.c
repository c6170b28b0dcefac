#include <config.h>

#include "workbook/placing.h"

#include <stdlib.h>

#include "workbook/dates.h"

static bool is_list(const struct placing *placing)
{
    return placing->builder.source->format == INPUT_LIST;
}

/* For the grid's last cell. */
static bool note_number(const struct placing *placing)
{
    struct grid *grid = placing->builder.grid;
    return number_cells_add(&grid->numbers, grid->cells.count - 1, placing->last_number);
}

/* A line is a number only if that is all it has. */
static bool add_line(struct placing *placing, sd_str line)
{
    return grid_add_cell(&placing->builder, line, placing->last.row) &&
           (placing->last.column > 1 || note_number(placing));
}

static bool end_row(struct placing *placing)
{
    struct grid_builder *builder = &placing->builder;
    sd_str line = buffer_text(&placing->line);
    size_t row = placing->last.row;
    placing->line.size = 0;
    return row == 0 ||
           ((!is_list(placing) || add_line(placing, line)) && grid_end_row(builder, row, false));
}

static bool start_row(struct placing *placing, size_t row)
{
    size_t above = placing->last.row ? placing->last.row : placing->builder.source->skip;
    bool ok = end_row(placing);
    for (size_t blank = above + 1; ok && blank < row; blank++)
        ok = grid_end_row(&placing->builder, blank, false);
    placing->last = (struct address){row, 0};
    return ok;
}

static bool add_cell(struct placing *placing, sd_str text)
{
    /* A gap, or a shared string that comes again, takes far more room here than in the file. */
    size_t size = text.size + sizeof(size_t);
    if (size > placing->package->limit - placing->bytes)
        return fail_unpacked_size(placing->package);
    placing->bytes += size;
    placing->last.column++;
    if (!is_list(placing))
        return grid_add_cell(&placing->builder, text, placing->last.row);
    return buffer_append(&placing->line, ",", placing->last.column > 1) &&
           buffer_append(&placing->line, text.data, text.size);
}

/* Every line end becomes LF, as in a cell of CSV. */
static bool even_line_ends(struct buffer *evened, sd_str *text)
{
    if (!memchr(text->data, '\r', text->size))
        return true;
    evened->size = 0;
    for (sd_str rest = *text; rest.size > 0;) {
        sd_str line = text_take_line(&rest);
        if (!buffer_append(evened, line.data, line.size) ||
            !buffer_append(evened, "\n", line.data + line.size < rest.data))
            return false;
    }
    *text = buffer_text(evened);
    return true;
}

/* For the cell that was just added. */
static bool note_clock(struct placing *placing, sd_str text)
{
    sd_str time = clock_after_date(text);
    if (time.size == 0)
        return true;
    size_t end = is_list(placing) ? placing->line.size : text.size;
    struct clock clock = {.line = (uint32_t)placing->last.row,
                          .column = (uint32_t)placing->last.column - 1,
                          .start = (uint32_t)(end - time.size),
                          .size = (uint32_t)time.size,
                          .is_midnight = is_midnight(time)};
    return buffer_append(&placing->builder.grid->clocks, &clock, sizeof clock);
}

bool place_cell(struct placing *placing, struct address address, sd_str text, bool may_be_moment,
                struct cell_number number)
{
    if (text.size == 0 || address.row <= placing->builder.source->skip)
        return true;
    bool ok = address.row == placing->last.row || start_row(placing, address.row);
    while (ok && placing->last.column + 1 < address.column)
        ok = add_cell(placing, MISSING);
    placing->last_number = number;
    return ok && even_line_ends(&placing->cell, &text) && add_cell(placing, text) &&
           (is_list(placing) || note_number(placing)) &&
           (!may_be_moment || note_clock(placing, text));
}

/* The ranges follow the cells. An empty sheet must leave none, since the next may take its grid. */
bool place_merge(struct placing *placing, struct cell_range range)
{
    return placing->last.row == 0 || is_list(placing) ||
           buffer_append(&placing->builder.grid->merges, &range, sizeof range);
}

static int compare_first_rows(const void *a, const void *b)
{
    const struct cell_range *left = a, *right = b;
    return (left->first.row > right->first.row) - (left->first.row < right->first.row);
}

static void sort_merges(struct buffer *merges)
{
    const size_t size = sizeof(struct cell_range);
    if (merges->size > 0)
        qsort(merges->data, merges->size / size, size, compare_first_rows);
}

bool placing_finish(struct placing *placing, bool complete)
{
    bool ok = complete && end_row(placing);
    sort_merges(&placing->builder.grid->merges);
    buffer_free(&placing->line);
    buffer_free(&placing->cell);
    return ok;
}
