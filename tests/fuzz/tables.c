/* This comes first, since Check has a fail() of its own. */
#include "base/message.h"

#include "tables.h"

#include "input/table.h"

/* A few bytes of a workbook can put a cell a million rows down. */
enum { MOST_CELLS_CHECKED = 1 << 16 };

void choose_rows(struct source *source, unsigned flags)
{
    source->no_header = flags & 1;
    source->no_quotes = flags & 2;
    source->keep_blank = flags & 4;
    source->has_skip = flags & 8;
    source->skip = flags & 8 ? flags >> 6 : 0;
    source->column = flags & 16 ? "name" : NULL;
}

static void check_clean(sd_str text)
{
    require(is_utf8(text) && (text.size == 0 || !memchr(text.data, '\0', text.size)));
}

static void check_table(const struct table *table)
{
    require(table->columns > 0 && table->names.count == table->columns);
    for (size_t column = 0; column < table->columns; column++) {
        size_t found = SIZE_MAX;
        sd_str name = strings_at(&table->names, column);
        check_clean(name);
        require(table_find_name(table, name, &found) && found == column);
    }
    for (size_t row = 0; row < table->rows; row++) {
        require(table_line(table, row) > (row ? table_line(table, row - 1) : 0));
        for (size_t column = 0; column < table->columns; column++)
            check_clean(table_cell(table, row, column));
    }
}

static void append_quoted(struct buffer *csv, sd_str cell)
{
    require(buffer_append(csv, ",\"", 2));
    for (size_t i = 0; i < cell.size; i++)
        require(buffer_append(csv, cell.data[i] == '"' ? "\"\"" : cell.data + i,
                              cell.data[i] == '"' ? 2 : 1));
    require(buffer_append(csv, "\"", 1));
}

/* Each row starts and ends with a cell of its own, so that none is blank or short. */
static void check_round_trip(const struct table *table)
{
    static const struct source plain = {
        .name = "again.csv", .side = "", .delimiter = ',', .no_header = true, .has_skip = true};
    struct buffer csv = {0};
    struct table again = {0};
    for (size_t row = 0; row < table->rows; row++) {
        require(buffer_append(&csv, "x", 1));
        for (size_t column = 0; column < table->columns; column++)
            append_quoted(&csv, table_cell(table, row, column));
        require(buffer_append(&csv, ",x\n", 3));
    }
    require(table_parse(&again, &plain, buffer_text(&csv)) && again.rows == table->rows);
    for (size_t row = 0; row < table->rows; row++) {
        for (size_t column = 0; column < table->columns; column++) {
            sd_str was = table_cell(table, row, column), is = table_cell(&again, row, column + 1);
            require(is.size == was.size && (!is.size || memcmp(is.data, was.data, is.size) == 0));
        }
    }
    table_free(&again);
    buffer_free(&csv);
}

void check_file(const struct source *source, sd_str bytes)
{
    struct table table = {0};
    warnings_mute(true);
    failure_clear();
    bool read = table_parse(&table, source, bytes);
    require(read == (failure_kind() == FAILURE_NONE));
    if (read && table.rows * table.columns <= MOST_CELLS_CHECKED) {
        check_table(&table);
        check_round_trip(&table);
    }
    table_free(&table);
}
