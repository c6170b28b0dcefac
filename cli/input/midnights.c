#include <config.h>

#include "input/midnights.h"

#include <stdlib.h>

#include "workbook/address.h"
#include "workbook/dates.h"

static bool list_midnights(const struct source *source, const struct grid *sheet,
                           bool has_time[MAX_SHEET_COLUMNS], struct buffer *spans)
{
    const struct clock *clocks = sheet->clocks.data;
    size_t count = sheet->clocks.size / sizeof *clocks, top = grid_line(sheet, 0);
    bool is_list = source->format == INPUT_LIST;
    size_t first_data_line = is_list || source->no_header ? top : top + 1;
    for (size_t i = 0; i < count && !source->rows_stand_alone; i++)
        has_time[clocks[i].column] |= clocks[i].line >= first_data_line && !clocks[i].is_midnight;
    for (size_t i = 0, row = 0; i < count; i++) {
        struct clock clock = clocks[i];
        if (clock.line < top || !clock.is_midnight ||
            (clock.line >= first_data_line && has_time[clock.column]))
            continue;
        while (grid_line(sheet, row) < clock.line)
            row++;
        size_t cell = grid_first_cell(sheet, row) + (is_list ? 0 : clock.column);
        struct span span = {strings_start(&sheet->cells, cell) + clock.start, clock.size};
        if (!buffer_append(spans, &span, sizeof span))
            return false;
    }
    return true;
}

bool drop_midnights(const struct source *source, struct grid *sheet)
{
    if (sheet->clocks.size == 0)
        return true;
    struct buffer spans = {0};
    bool *has_time = allocate(MAX_SHEET_COLUMNS, sizeof *has_time);
    bool ok = has_time && list_midnights(source, sheet, has_time, &spans);
    if (ok)
        strings_cut(&sheet->cells, spans.data, spans.size / sizeof(struct span));
    free(has_time);
    buffer_free(&spans);
    buffer_free(&sheet->clocks);
    return ok;
}

static bool holds_dates(const sd_str *values, size_t rows)
{
    bool has_date = false;
    for (size_t row = 0; row < rows; row++) {
        if (clock_after_date(values[row]).size > 0)
            return false;
        has_date |= is_date(values[row]);
    }
    return has_date;
}

static void cut_midnights(sd_str *values, size_t rows)
{
    for (size_t row = 0; row < rows; row++) {
        sd_str clock = clock_after_date(values[row]);
        values[row].size -= is_midnight(clock) ? clock.size : 0;
    }
}

void match_midnights(const struct input *sheet, struct input *other)
{
    /* A linker does not tell whether its rows came from a sheet. */
    if (!sheet->table.sheet_label && !sheet->source.is_linker)
        return;
    for (size_t i = 0; i < sheet->pick_count && i < other->pick_count; i++)
        if (holds_dates(sheet->picks[i].values, sheet->table.rows))
            cut_midnights(other->picks[i].values, other->table.rows);
}
