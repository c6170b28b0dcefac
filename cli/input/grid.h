/* Rows of cells, as they stand in a file: of any width, and with no notion of a header. */
#ifndef CLI_GRID_H
#define CLI_GRID_H

#include "base/buffer.h"
#include "base/text.h"
#include "input/number_cells.h"
#include "input/source.h"

struct grid_row {
    size_t end_cell, line;
};

/* A cell that starts with a quote, and goes on after the one that should close it. */
struct stray_quote {
    size_t row, column, line;
};

/* The time of day in a cell of a sheet that has a date too. Sheets are small enough for 32 bits. */
struct clock {
    uint32_t line, column; /* the column counts from 0 */
    uint32_t start, size;  /* in the grid's cell, which in a list is the whole line */
    bool is_midnight;
};

/* It starts as {0}. */
struct grid {
    struct strings cells;
    struct buffer rows, stray_quotes;
    struct buffer clocks; /* row by row */
    struct buffer merges; /* the ranges of a sheet's merged cells, by their first rows */
    struct number_cells numbers;
    size_t row_count;
    size_t blank_count; /* blank rows that were left out above the last row */
};

static inline size_t grid_first_cell(const struct grid *grid, size_t row)
{
    return row ? ((const struct grid_row *)grid->rows.data)[row - 1].end_cell : 0;
}

static inline size_t grid_width(const struct grid *grid, size_t row)
{
    return grid_first_cell(grid, row + 1) - grid_first_cell(grid, row);
}

static inline size_t grid_line(const struct grid *grid, size_t row)
{
    return ((const struct grid_row *)grid->rows.data)[row].line;
}

/* The width without the blank cells at the end. */
size_t grid_extent(const struct grid *grid, size_t row);

/* Without those at the right that are blank throughout. */
size_t grid_columns(const struct grid *grid);

/* Missing if the cell is empty, or past the end of its row. */
static inline sd_str grid_cell(const struct grid *grid, size_t row, size_t column)
{
    if (column >= grid_width(grid, row))
        return MISSING;
    sd_str cell = strings_at(&grid->cells, grid_first_cell(grid, row) + column);
    return cell.size ? cell : MISSING;
}

static inline const struct stray_quote *grid_stray_quotes(const struct grid *grid, size_t *count)
{
    *count = grid->stray_quotes.size / sizeof(struct stray_quote);
    return grid->stray_quotes.data;
}

bool fail_stray_quote(const struct source *source, size_t line);

void grid_free(struct grid *grid);

/* From the top of a grid that has no stray quotes. */
void grid_drop_rows(struct grid *grid, size_t count);

/* Text that starts at a known line of its file. */
struct passage {
    sd_str text;
    size_t line;
};

/* One row for each line, of one cell. */
bool grid_from_lines(struct grid *grid, const struct source *source, struct passage passage);

struct dialect {
    char delimiter;
    bool padded; /* the spaces around a cell are not part of it */
    bool no_quotes;
};

/* Parses CSV or TSV, and changes *dialect where the text proves it wrong. */
bool grid_from_delimited(struct grid *grid, const struct source *source, struct passage passage,
                         struct dialect *dialect);

/* The first rows that are not blank, up to any fault in the text. Fails only without memory. */
enum { SAMPLE_ROWS = 100 };
bool grid_sample(struct grid *grid, struct passage passage, struct dialect dialect);

/* For the parsers: cells are added one by one, and a row takes all that were added since the last.
 */
struct grid_builder {
    struct grid *grid;
    const struct source *source;
    size_t row_start, blanks_pending;
};

bool grid_check_cell_size(const struct source *source, size_t size, size_t line);
bool grid_add_cell(struct grid_builder *builder, sd_str cell, size_t line);
bool grid_end_row(struct grid_builder *builder, size_t line, bool keep_if_blank);

#endif
