/* Works out from its first rows whether a file is a table, what parts its cells, and where its
 * header is. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "input/grid.h"

struct layout {
    bool is_table;
    struct dialect dialect;
    struct passage body; /* from the header on: without skipped lines, sep= or a title */
};

bool layout_detect(const struct source *source, sd_str text, struct layout *layout);

#endif
