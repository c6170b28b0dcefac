/* An input in memory: named columns of UTF-8 cells. A plain list is a table of one column. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include <stdio.h>

#include "base/string_set.h"
#include "input/decode.h"
#include "input/grid.h"

/* The name of a plain list's column. */
#define LIST_COLUMN "value"

struct table {
    struct grid grid;
    size_t first_row; /* of the grid: 1 below a header */
    size_t rows, columns;
    struct strings names;           /* all different, even where the headings are not */
    struct string_set folded_names; /* numbered as the columns are */
    bool is_list;
    char *sheet_label; /* how messages name a sheet, as in book.xlsx[Orders]; NULL for text */
    struct damage damage;
};

/* Both start from a table that is {0}, which needs table_free whether or not they succeed. */
bool table_read(struct table *table, const struct source *source, FILE *file);
bool table_parse(struct table *table, const struct source *source, sd_str bytes);

/* For a table whose grid the caller has filled, with the headings in its first row. */
bool table_take_grid(struct table *table);

void table_free(struct table *table);

/* A file without rows or a header, which stands for a table of any columns. */
static inline bool table_is_void(const struct table *table)
{
    return table->is_list && table->rows == 0;
}

/* As written, and missing if empty. */
sd_str table_cell(const struct table *table, size_t row, size_t column);

/* Missing also if the cell is only white space. */
sd_str table_value(const struct table *table, size_t row, size_t column);

struct cell_number table_number(const struct table *table, size_t row, size_t column);

/* What the header has for a column, without the spaces around it. */
sd_str table_heading(const struct table *table, size_t column);

size_t table_line(const struct table *table, size_t row);

/* Sets *column, to NOT_FOUND if no column has this name in any letter case and spacing. */
bool table_find_name(const struct table *table, sd_str name, size_t *column);

#endif
