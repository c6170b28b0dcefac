#include <config.h>

#include "output/diagram.h"

#include "output/screen_text.h"
#include "output/terminal.h"

enum { MARKS = DIAGRAM_LINES - 1, LABEL_WIDTH = 3, NARROWEST = 20 };

static const char *const labels[DIAGRAM_LINES] = {"A  ", "B  ", "   "};

void diagram_start(struct diagram *diagram, struct sink *sink, bool colour, bool spaced)
{
    size_t columns = (size_t)terminal_columns(sink->descriptor);
    *diagram = (struct diagram){.sink = sink, .colour = colour, .spaced = spaced};
    diagram->room = (columns < NARROWEST ? NARROWEST : columns) - LABEL_WIDTH;
}

static void write_lines(struct diagram *diagram)
{
    if (diagram->has_written)
        sink_put(diagram->sink, '\n');
    for (int i = 0; i < DIAGRAM_LINES; i++) {
        sd_str line = buffer_text(&diagram->lines[i]);
        while (line.size > 0 && line.data[line.size - 1] == ' ')
            line.size--;
        diagram->lines[i].size = 0;
        if (i == MARKS && line.size == 0)
            continue;
        sink_write(diagram->sink, labels[i], line.size ? LABEL_WIDTH : 1);
        sink_write(diagram->sink, line.data, line.size);
        sink_put(diagram->sink, '\n');
    }
    diagram->used = 0;
    diagram->has_written = true;
}

struct cell {
    struct buffer text;
    size_t width;
    char filling;
};

static bool append_cell(struct buffer *line, const struct cell *cell, size_t width,
                        const char *colour)
{
    bool ok = buffer_print(line, colour ? colour : "") &&
              buffer_append(line, cell->text.data, cell->text.size);
    for (size_t filled = cell->width; ok && filled < width; filled++)
        ok = buffer_append(line, &cell->filling, 1);
    return ok && buffer_print(line, colour ? COLOUR_OFF : "");
}

bool diagram_add(struct diagram *diagram, sd_str a, sd_str b, char mark, const char *colour)
{
    struct cell cells[DIAGRAM_LINES] = {
        {.filling = a.data ? ' ' : '-'}, {.filling = b.data ? ' ' : '-'}, {.filling = mark}};
    bool ok = screen_append(&cells[0].text, a, SIZE_MAX, &cells[0].width) &&
              screen_append(&cells[1].text, b, SIZE_MAX, &cells[1].width);
    size_t width = cells[0].width > cells[1].width ? cells[0].width : cells[1].width;
    if (diagram->used > 0 && diagram->used + width > diagram->room)
        write_lines(diagram);
    for (int i = 0; i < DIAGRAM_LINES; i++) {
        ok = ok &&
             append_cell(&diagram->lines[i], &cells[i], width, diagram->colour ? colour : NULL) &&
             buffer_print(&diagram->lines[i], diagram->spaced ? " " : "");
        buffer_free(&cells[i].text);
    }
    diagram->used += width + diagram->spaced;
    return ok;
}

void diagram_finish(struct diagram *diagram)
{
    write_lines(diagram);
    for (int i = 0; i < DIAGRAM_LINES; i++)
        buffer_free(&diagram->lines[i]);
}
