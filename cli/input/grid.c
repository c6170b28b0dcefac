#include <config.h>

#include "input/grid.h"

#include "base/message.h"
#include "base/text.h"

/* Where a run of cells ends, once the blank ones at its end are taken off. */
static size_t filled_end(const struct grid *grid, size_t start, size_t end)
{
    while (end > start && text_is_blank(strings_at(&grid->cells, end - 1)))
        end--;
    return end;
}

size_t grid_extent(const struct grid *grid, size_t row)
{
    size_t start = grid_first_cell(grid, row);
    return filled_end(grid, start, grid_first_cell(grid, row + 1)) - start;
}

size_t grid_columns(const struct grid *grid)
{
    size_t columns = 0;
    for (size_t row = 0; row < grid->row_count; row++)
        if (grid_width(grid, row) > columns && grid_extent(grid, row) > columns)
            columns = grid_extent(grid, row);
    return columns;
}

bool fail_stray_quote(const struct source *source, size_t line)
{
    return fail("%s:%zu: text follows a closing quote; double each quote inside a quoted cell, or "
                "give --%sno-quotes if quotes are ordinary text",
                source->name, line, source->side);
}

void grid_free(struct grid *grid)
{
    strings_free(&grid->cells);
    buffer_free(&grid->rows);
    buffer_free(&grid->stray_quotes);
    buffer_free(&grid->clocks);
    buffer_free(&grid->merges);
    number_cells_free(&grid->numbers);
    *grid = (struct grid){0};
}

void grid_drop_rows(struct grid *grid, size_t count)
{
    if (count == 0)
        return;
    struct grid_row *rows = grid->rows.data;
    size_t cells = grid_first_cell(grid, count);
    strings_drop_first(&grid->cells, cells);
    grid->numbers.dropped += cells;
    grid->row_count -= count;
    grid->rows.size = grid->row_count * sizeof *rows;
    for (size_t row = 0; row < grid->row_count; row++)
        rows[row] = (struct grid_row){rows[count + row].end_cell - cells, rows[count + row].line};
}

bool grid_check_cell_size(const struct source *source, size_t size, size_t line)
{
    return size <= MAX_FIELD_SIZE ||
           fail_as(FAILURE_FIELD_LIMIT,
                   "%s:%zu: a field is above the limit of %d MiB; shorten it, or look for a quote "
                   "that is not closed",
                   source->name, line, MAX_FIELD_MIB);
}

bool grid_add_cell(struct grid_builder *builder, sd_str cell, size_t line)
{
    return grid_check_cell_size(builder->source, cell.size, line) &&
           strings_append(&builder->grid->cells, cell);
}

bool grid_end_row(struct grid_builder *builder, size_t line, bool keep_if_blank)
{
    struct grid *grid = builder->grid;
    struct grid_row row = {grid->cells.count, line};
    if (!keep_if_blank && !builder->source->keep_blank &&
        filled_end(grid, builder->row_start, row.end_cell) == builder->row_start) {
        strings_truncate(&grid->cells, builder->row_start);
        builder->blanks_pending++;
        return true;
    }
    if (!buffer_append(&grid->rows, &row, sizeof row))
        return false;
    grid->row_count++;
    grid->blank_count += builder->blanks_pending;
    builder->blanks_pending = 0;
    builder->row_start = row.end_cell;
    return true;
}

bool grid_from_lines(struct grid *grid, const struct source *source, struct passage passage)
{
    struct grid_builder builder = {.grid = grid, .source = source};
    for (; passage.text.size > 0; passage.line++)
        if (!grid_add_cell(&builder, text_take_line(&passage.text), passage.line) ||
            !grid_end_row(&builder, passage.line, false))
            return false;
    return true;
}
