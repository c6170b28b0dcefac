#include <config.h>

#include "output/page.h"

#include <stdarg.h>
#include <stdio.h>

#include "output/screen_text.h"

#define STROKE "\u2500"

enum { EIGHTHS = 8, WIDEST_DRAWING = 60 };

static const char *const blocks[EIGHTHS + 1] = {"",       "\u258F", "\u258E", "\u258D", "\u258C",
                                                "\u258B", "\u258A", "\u2589", "\u2588"};

static void repeat(struct page *page, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++)
        page->failed |= !buffer_print(&page->line, text);
}

void page_print(struct page *page, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    repeat(page, text, 1);
}

size_t page_measure(struct page *page, sd_str text)
{
    struct buffer shown = {0};
    size_t width;
    page->failed |= !screen_append(&shown, text, page->width, &width);
    buffer_free(&shown);
    return width;
}

void page_cell(struct page *page, sd_str text, size_t width)
{
    size_t used;
    page->failed |= !screen_append(&page->line, text, width, &used);
    repeat(page, " ", used < width ? width - used : 0);
}

static size_t room_to_draw(struct page *page)
{
    size_t used = page_measure(page, buffer_text(&page->line));
    size_t edge = page->width < WIDEST_DRAWING ? page->width : WIDEST_DRAWING;
    return used < edge ? edge - used : 1;
}

void page_bar(struct page *page, double share)
{
    size_t most = room_to_draw(page) * EIGHTHS;
    size_t eighths = share > 0 ? 1 + (size_t)(share * (double)(most - 1)) : 0;
    repeat(page, blocks[EIGHTHS], eighths / EIGHTHS);
    repeat(page, blocks[eighths % EIGHTHS], 1);
}

void page_heading(struct page *page, const char *heading)
{
    page_end_line(page);
    page_print(page, "%s", heading);
    page_end_line(page);
}

void page_rule(struct page *page, const char *label)
{
    page_print(page, "  " STROKE STROKE " %s ", label);
    repeat(page, STROKE, room_to_draw(page));
    page_end_line(page);
}

void page_end_line(struct page *page)
{
    sd_str line = buffer_text(&page->line);
    while (line.size > 0 && line.data[line.size - 1] == ' ')
        line.size--;
    size_t width;
    page->failed |=
        !screen_append(page->text, line, page->width, &width) || !buffer_print(page->text, "\n");
    page->line.size = 0;
}

bool page_finish(struct page *page)
{
    buffer_free(&page->line);
    return !page->failed;
}
