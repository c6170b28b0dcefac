#include <config.h>

#include "commands/link_rows.h"

#include "base/text.h"

enum { NARROWEST_CUT = 12, GAP = 2 };

struct shown_row *add_shown_row(struct shown_rows *shown, const struct input *input, size_t row)
{
    shown->rows[shown->count] = (struct shown_row){input, row, ""};
    return &shown->rows[shown->count++];
}

static sd_str value_of(const struct shown_rows *shown, size_t line, size_t column)
{
    const struct shown_row *row = &shown->rows[line];
    const struct pick *pick = &row->input->picks[shown->ranked->picks[column]];
    return text_trim(pick_value_shown(row->input, pick, row->row));
}

static size_t widest_value(struct page *page, const struct shown_rows *shown, size_t column)
{
    size_t widest = 1;
    for (size_t line = 0; line < shown->count; line++) {
        size_t width = page_measure(page, value_of(shown, line, column));
        widest = width > widest ? width : widest;
    }
    return widest;
}

/* Takes columns while each can show the start of its values, and deals out the rest in turns. */
void fit_shown_rows(struct page *page, struct shown_rows *shown)
{
    for (size_t line = 0; line < shown->count; line++)
        if (strlen(shown->rows[line].label) > shown->label_width)
            shown->label_width = strlen(shown->rows[line].label);
    size_t wanted[SD_MAX_COLUMNS], used = GAP + shown->label_width, count = 0;
    for (; count < shown->ranked->count; count++) {
        wanted[count] = widest_value(page, shown, count);
        size_t width = wanted[count] < NARROWEST_CUT ? wanted[count] : NARROWEST_CUT;
        if (count > 0 && used + GAP + width > page->width)
            break;
        shown->widths[count] = width;
        used += GAP + width;
    }
    shown->column_count = count;
    for (size_t before = 0; before < used;) {
        before = used;
        for (size_t column = 0; column < count && used < page->width; column++) {
            bool grows = shown->widths[column] < wanted[column];
            shown->widths[column] += grows;
            used += grows;
        }
    }
}

void draw_shown_rows(struct page *page, const struct shown_rows *shown, size_t first, size_t end)
{
    for (size_t line = first; line < end; line++) {
        page_print(page, "%*s", (int)(GAP + shown->label_width), shown->rows[line].label);
        for (size_t column = 0; column < shown->column_count; column++) {
            page_print(page, "%*s", GAP, "");
            page_cell(page, value_of(shown, line, column), shown->widths[column]);
        }
        page_end_line(page);
    }
}
