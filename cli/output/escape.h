/* Writes text so that it stays text, for whichever program or terminal reads it. */
#ifndef CLI_ESCAPE_H
#define CLI_ESCAPE_H

#include <stringdist.h>

#include "output/sink.h"

/* In these two, `mark` is the part to write in colour, and may be empty. On a terminal, control
 * characters become escapes such as \t and \x1b. */
void write_plain(struct sink *sink, sd_str text, sd_span mark);

/* A cell of CSV or TSV. Unless `raw`, one that a spreadsheet would run gets an apostrophe.
 * Returns whether it did. */
bool write_delimited(struct sink *sink, sd_str text, sd_span mark, char delimiter, bool raw);

void write_json_string(struct sink *sink, sd_str text);

#endif
