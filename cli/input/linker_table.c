#include <config.h>

#include "input/linker_table.h"

static bool copy_table(struct input *input, const sd_table *from)
{
    struct grid_builder builder = {.grid = &input->table.grid, .source = &input->source};
    bool ok = true;
    for (size_t column = 0; ok && column < from->column_count; column++)
        ok = grid_add_cell(&builder, from->headings[column], 0);
    ok = ok && grid_end_row(&builder, 0, true);
    for (size_t row = 0; ok && row < from->row_count; row++) {
        for (size_t column = 0; ok && column < from->column_count; column++)
            ok = grid_add_cell(
                &builder, from->columns[column] ? from->columns[column][row] : MISSING, row + 1);
        ok = ok && grid_end_row(&builder, row + 1, true);
    }
    return ok && table_take_grid(&input->table);
}

/* A program may save a linker without any column to show, and the compared ones then stand in. */
static bool copy_compared_columns(struct input *input, const sd_linker_contents *linker)
{
    sd_str headings[SD_MAX_COLUMNS];
    const sd_str *values[SD_MAX_COLUMNS];
    sd_table table = {headings, values, 0, linker->right.row_count};
    for (size_t i = 0; i < linker->column_count; i++) {
        if (linker->columns[i].role == SD_ROLE_UNUSED)
            continue;
        headings[table.column_count] = linker_right_names(linker)[i];
        values[table.column_count++] = linker->columns[i].right;
    }
    return copy_table(input, &table);
}

static bool take_pick(const struct table *table, sd_str name, const sd_str *values,
                      struct pick *pick)
{
    size_t column;
    if (!table_find_name(table, name, &column) ||
        !(column != NOT_FOUND ? pick_add_column(pick, table, column)
                              : buffer_append(&pick->name, name.data, name.size)) ||
        !(pick->values = allocate(table->rows, sizeof *pick->values)))
        return false;
    for (size_t row = 0; values && row < table->rows; row++)
        pick->values[row] = values[row];
    return true;
}

bool input_from_linker(struct input *input, const sd_linker_contents *linker, const char *name)
{
    input->source = (struct source){.name = name, .side = "", .is_linker = true};
    bool ok = linker->right.column_count > 0 ? copy_table(input, &linker->right)
                                             : copy_compared_columns(input, linker);
    const struct table *table = &input->table;
    input->table.is_list =
        ok && table->columns == 1 && text_equal(strings_at(&table->names, 0), sd_cstr(LIST_COLUMN));
    input->pick_count = linker->column_count;
    for (size_t i = 0; ok && i < linker->column_count; i++) {
        if (linker->columns[i].role != SD_ROLE_BLOCK)
            input->compared_count = i + 1;
        ok = take_pick(table, linker_right_names(linker)[i], linker->columns[i].right,
                       &input->picks[i]);
    }
    return ok;
}
