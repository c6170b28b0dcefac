#include <config.h>

#include "input/stack.h"

#include <stdlib.h>

#include "base/message.h"
#include "base/name_list.h"
#include "input/common_columns.h"
#include "input/offer.h"
#include "input/picks.h"

/* A place is a column of the stack. */
struct places {
    size_t count;
    size_t *pairs;   /* as from sd_stack_columns */
    size_t *columns; /* for each file and place: the file's column there, or NOT_FOUND */
};

static size_t column_at(const struct places *places, size_t file, size_t place)
{
    return places->columns[file * places->count + place];
}

/* An empty file adds no column, unless all are empty. */
static bool has_columns(const struct input *stack, size_t file)
{
    const struct input *last = &stack->files[stack->file_count - 1];
    return !table_is_void(&stack->files[file].table) ||
           (file == 0 && last->start + last->table.rows == 0);
}

static bool ask_for_places(const struct input *stack, size_t *place_of, struct places *places)
{
    struct offer *offers = allocate(stack->file_count, sizeof *offers);
    sd_table *tables = allocate(stack->file_count, sizeof *tables);
    size_t count = 0;
    bool ok = offers && tables;
    for (size_t file = 0; ok && file < stack->file_count; file++) {
        if (!has_columns(stack, file))
            continue;
        ok = offer_values(&offers[count], &stack->files[file]);
        tables[count] = offers[count].table;
        count++;
    }
    ok = ok && library_ok(sd_stack_columns(tables, count, place_of, places->pairs, &places->count));
    /* Beside empty files, a file has all its columns compared, as it has alone. */
    for (size_t place = 0; ok && count == 1 && place < places->count; place++)
        places->pairs[place] = place;
    for (size_t i = 0; i < count; i++)
        offer_free(&offers[i]);
    free(offers);
    free(tables);
    return ok;
}

static bool note_columns(const struct input *stack, const size_t *place_of, struct places *places)
{
    places->columns = allocate(stack->file_count, places->count * sizeof *places->columns);
    for (size_t file = 0; places->columns && file < stack->file_count; file++) {
        size_t *columns = places->columns + file * places->count;
        for (size_t place = 0; place < places->count; place++)
            columns[place] = NOT_FOUND;
        size_t count = has_columns(stack, file) ? stack->files[file].table.columns : 0;
        for (size_t column = 0; column < count; column++)
            columns[*place_of++] = column;
    }
    return places->columns != NULL;
}

static bool find_places(struct input *stack, struct places *places)
{
    size_t columns = 0, rows = 0;
    for (size_t file = 0; file < stack->file_count; file++) {
        stack->files[file].start = rows;
        rows += stack->files[file].table.rows;
        columns += stack->files[file].table.columns;
    }
    size_t *place_of = allocate(columns, sizeof *place_of);
    places->pairs = allocate(columns, sizeof *places->pairs);
    bool ok = place_of && places->pairs && ask_for_places(stack, place_of, places) &&
              note_columns(stack, place_of, places);
    free(place_of);
    return ok;
}

/* That of its first column. A plain list gives way, since its column has no name of its own. */
static sd_str name_of_place(const struct input *stack, const struct places *places, size_t place)
{
    for (size_t file = 0; file < stack->file_count; file++) {
        const struct table *table = &stack->files[file].table;
        if (column_at(places, file, place) != NOT_FOUND && !table->is_list)
            return strings_at(&table->names, column_at(places, file, place));
    }
    return sd_cstr(LIST_COLUMN);
}

static bool copy_rows(struct grid_builder *builder, const struct table *table,
                      const struct places *places, size_t file)
{
    struct grid *grid = builder->grid;
    for (size_t row = 0; row < table->rows; row++) {
        size_t line = table_line(table, row);
        for (size_t place = 0; place < places->count; place++) {
            size_t column = column_at(places, file, place);
            if (!number_cells_add(&grid->numbers, grid->cells.count,
                                  table_number(table, row, column)) ||
                !grid_add_cell(builder, table_cell(table, row, column), line))
                return false;
        }
        if (!grid_end_row(builder, line, true))
            return false;
    }
    return true;
}

static bool fill_table(struct input *stack, const struct places *places)
{
    struct grid_builder builder = {.grid = &stack->table.grid, .source = &stack->source};
    bool ok = true;
    for (size_t place = 0; ok && place < places->count; place++)
        ok = grid_add_cell(&builder, name_of_place(stack, places, place), 1);
    ok = ok && grid_end_row(&builder, 1, true);
    stack->table.is_list = true;
    for (size_t file = 0; ok && file < stack->file_count; file++) {
        stack->table.is_list &= stack->files[file].table.is_list;
        ok = copy_rows(&builder, &stack->files[file].table, places, file);
    }
    stack->is_header_confirmed = true;
    return ok && table_take_grid(&stack->table);
}

static void announce_renamed(const struct input *stack, const struct places *places, size_t file)
{
    const struct table *table = &stack->files[file].table;
    struct name_list renamed = {0};
    for (size_t place = 0; !table->is_list && place < places->count; place++) {
        size_t column = column_at(places, file, place);
        if (column != NOT_FOUND &&
            !text_equal(strings_at(&table->folded_names.members, column),
                        strings_at(&stack->table.folded_names.members, place)))
            name_list_add_pair(&renamed, strings_at(&table->names, column),
                               strings_at(&stack->table.names, place));
    }
    if (renamed.count > 0)
        notice("%s: stacked %s", stack->files[file].source.name, renamed.text);
}

static bool share_picks(const struct input *stack, const struct places *places, size_t number)
{
    struct input *file = &stack->files[number];
    file->compared_count = stack->compared_count;
    file->pick_count = stack->pick_count;
    for (size_t i = 0; i < stack->pick_count; i++) {
        file->picks[i].spec = stack->picks[i].spec;
        for (size_t part = 0; part < pick_width(&stack->picks[i]); part++) {
            size_t column = column_at(places, number, pick_column(&stack->picks[i], part));
            if (column != NOT_FOUND && !pick_add_column(&file->picks[i], &file->table, column))
                return false;
        }
    }
    return true;
}

/* Without a block, or without any compared column, no row of the file could match. */
static bool check_picks(const struct input *stack, const struct input *file)
{
    struct name_list lacking = {0};
    for (size_t i = 0; file->table.rows > 0 && i < file->pick_count; i++) {
        if (pick_width(&file->picks[i]) > 0)
            continue;
        if (i >= file->compared_count)
            return fail_usage("%s has no column '%.*s' for --block", file->source.name,
                              SHOWN(pick_name(&stack->picks[i])));
        name_list_add(&lacking, pick_name(&stack->picks[i]));
    }
    if (lacking.count == file->compared_count) {
        fail_usage("%s has none of the columns that are compared, %s; it has ", file->source.name,
                   lacking.text);
        append_column_names(&file->table);
        return false;
    }
    if (lacking.count > 0 && !stack->source.offers_columns)
        warning("%s has no column %s, so its rows are blank there", file->source.name,
                lacking.text);
    return true;
}

static bool confirm_header(const struct input *stack, size_t number)
{
    struct input *file = &stack->files[number];
    bool is_named = false;
    if (file->source.column &&
        !table_has_headings(&file->table, sd_cstr(file->source.column), &is_named))
        return false;
    file->is_header_confirmed |= is_named;
    return confirm_headers(file, &stack->files[(number + 1) % stack->file_count]);
}

bool stack_files(struct input *stack)
{
    struct places places = {0};
    bool ok = find_places(stack, &places) && fill_table(stack, &places);
    for (size_t file = 0; ok && file < stack->file_count; file++) {
        announce_renamed(stack, &places, file);
        ok = confirm_header(stack, file);
    }
    ok = ok && (stack->source.offers_columns ? pick_stacked_columns(stack, places.pairs)
                                             : input_pick_columns(stack));
    for (size_t file = 0; ok && file < stack->file_count; file++)
        ok = share_picks(stack, &places, file) && check_picks(stack, &stack->files[file]) &&
             input_take_picks(&stack->files[file]);
    free(places.pairs);
    free(places.columns);
    return ok;
}
