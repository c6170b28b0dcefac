#include "link/pair/sample.h"

#include <math.h>

enum {
    /* Samples of l and r rows hold l * r / n of the matches, where the larger table has n rows. */
    POSSIBLE_MATCHES = 2000,
    FEWEST_ROWS = 4096,
    MOST_CELLS = 1 << 19, /* of one table */
    SHORT_NUMBER_SIZE = 3
};

static void choose_sizes(const sd_table *const tables[SD_SIDES], sd_sample *sample)
{
    size_t small = tables[SD_LEFT]->row_count <= tables[SD_RIGHT]->row_count ? SD_LEFT : SD_RIGHT;
    size_t large = sd_other_side(small);
    double larger_rows = (double)tables[large]->row_count;
    double product = POSSIBLE_MATCHES * larger_rows, wanted = sqrt(product);
    for (size_t turn = 0; turn < SD_SIDES; turn++) {
        size_t side = turn == 0 ? small : large;
        sd_sampled_table *table = &sample->tables[side];
        size_t most = sd_min(tables[side]->row_count, MOST_CELLS / table->column_count);
        table->rows = sd_floor_within(sd_fmax(wanted, FEWEST_ROWS), most);
        wanted = product / (double)table->rows;
    }
    sample->possible_matches =
        (double)sample->tables[small].rows * (double)sample->tables[large].rows / larger_rows;
}

/* One row from each stretch of the table. Even steps could miss all matches of sorted tables. */
static size_t draw_row(size_t side, uint64_t stretch, uint64_t stretches, uint64_t rows)
{
    uint64_t first = stretch * rows / stretches, end = (stretch + 1) * rows / stretches;
    return (size_t)(first + sd_mix_bits(SD_SIDES * stretch + side + 1) % (end - first));
}

static bool are_short(const sd_str *values, size_t count)
{
    uint64_t bytes = 0, present = 0;
    for (size_t i = 0; i < count; i++) {
        present += values[i].data && values[i].size > 0;
        bytes += values[i].data ? values[i].size : 0;
    }
    return bytes < SHORT_NUMBER_SIZE * present;
}

static sd_status draw_table(const sd_table *given, size_t side, sd_arena *arena, sd_sample *sample)
{
    sd_sampled_table *table = &sample->tables[side];
    sd_str *values = sd_take(arena, table->rows, sizeof *values);
    for (size_t c = 0; c < table->column_count; c++) {
        sd_sampled_column *column = &table->columns[c];
        column->cells = sd_take(arena, table->rows, sizeof *column->cells);
        if (!values || !column->cells)
            return SD_ERROR_MEMORY;
        sd_source source = sd_source_of_column(column->position, side);
        for (size_t i = 0; i < table->rows; i++) {
            size_t row = draw_row(side, i, table->rows, given->row_count);
            values[i] = given->columns[column->position][row];
            SD_TRY(sd_need_unicode(values[i], sd_source_at(source, row)));
        }
        SD_TRY(sd_read_cells(values, table->rows, &sample->terms, arena, &column->holds,
                             column->cells));
        column->has_short_numbers =
            column->holds == SD_HOLDS_NUMBERS && are_short(values, table->rows);
    }
    return SD_OK;
}

sd_status sd_draw_sample(const sd_table *const tables[SD_SIDES], sd_arena *arena, sd_sample *sample)
{
    choose_sizes(tables, sample);
    SD_TRY(draw_table(tables[SD_LEFT], SD_LEFT, arena, sample));
    return draw_table(tables[SD_RIGHT], SD_RIGHT, arena, sample);
}
