/* Two strings, one above the other and symbol by symbol, over a line of marks. It is wrapped to
 * the width of the terminal. */
#ifndef CLI_DIAGRAM_H
#define CLI_DIAGRAM_H

#include "base/buffer.h"
#include "output/sink.h"

enum { DIAGRAM_LINES = 3 };

struct diagram {
    struct sink *sink;
    bool colour, spaced, has_written;
    size_t room, used; /* columns of the screen */
    struct buffer lines[DIAGRAM_LINES];
};

/* With `spaced`, a space stands between two columns. Call diagram_finish in any case. */
void diagram_start(struct diagram *diagram, struct sink *sink, bool colour, bool spaced);

/* Adds a column. A missing symbol is a gap, and `colour` may be NULL. */
bool diagram_add(struct diagram *diagram, sd_str a, sd_str b, char mark, const char *colour);

void diagram_finish(struct diagram *diagram);

#endif
