#include <config.h>

#include "commands/merged.h"

#include <stdlib.h>

/* Gives each group of a stack the names of its files. */
static bool list_files(const struct input *stack, struct groups groups, struct buffer *lists)
{
    size_t *last_file = allocate(groups.count, sizeof *last_file);
    bool ok = last_file != NULL;
    for (size_t number = 0; ok && number < stack->file_count; number++) {
        const struct input *file = &stack->files[number];
        for (size_t row = 0; ok && row < file->table.rows; row++) {
            size_t group = groups.numbers[file->start + row];
            struct buffer *list = &lists[group];
            if (list->size == 0 || last_file[group] != number)
                ok = buffer_print(list, list->size > 0 ? ", " : "") &&
                     buffer_print(list, file->source.name);
            last_file[group] = number;
        }
    }
    free(last_file);
    return ok;
}

bool write_merged_rows(struct writer *writer, const struct input *input, struct groups groups,
                       const size_t *sizes)
{
    const struct table *table = &input->table;
    size_t list_count = input->files ? groups.count : 0;
    size_t **rows = allocate(table->columns, sizeof(size_t *));
    struct buffer *files = allocate(list_count, sizeof *files);
    bool ok = rows && files && (!input->files || list_files(input, groups, files));
    for (size_t column = 0; ok && column < table->columns; column++) {
        rows[column] = commonest_in_column(input, column, groups);
        ok = rows[column] != NULL;
    }
    for (size_t group = 0; ok && group < groups.count; group++) {
        for (size_t column = 0; column < table->columns; column++)
            writer_text(writer, table_cell(table, rows[column][group], column));
        if (input->files)
            writer_text(writer, buffer_text(&files[group]));
        writer_count(writer, sizes[group]);
        ok = writer_end_row(writer);
    }
    for (size_t column = 0; rows && column < table->columns; column++)
        free(rows[column]);
    for (size_t group = 0; files && group < list_count; group++)
        buffer_free(&files[group]);
    free((void *)rows);
    free(files);
    return ok;
}
