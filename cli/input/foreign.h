/* Knows the formats that the tool does not read, so that it can say what a file is. */
#ifndef CLI_FOREIGN_H
#define CLI_FOREIGN_H

#include <stringdist.h>

#include "input/source.h"

/* What an Office document comes in: a zip archive, or the older OLE compound file. */
enum container { CONTAINER_NONE, CONTAINER_ZIP, CONTAINER_OLE };
enum container container_of(sd_str bytes);

bool fail_encrypted(const char *name);

/* Says whether it is an encrypted workbook or an old one. */
bool fail_ole(const struct source *source, sd_str bytes);

/* Fails for a compressed file, a database and the like. */
bool refuse_binary_format(const struct source *source, sd_str bytes);

/* "JSON", "XML" and so on; NULL if the text may be a list or a table. */
const char *foreign_text_format(const struct source *source, sd_str text);

/* Whether it starts as a table that is drawn with bars and dashes, as in Markdown. */
bool is_drawn_table(sd_str text);

#endif
