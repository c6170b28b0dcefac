/* What the targets for the tool's readers share. */
#ifndef TESTS_FUZZ_TABLES_H
#define TESTS_FUZZ_TABLES_H

#include "fuzz.h"
#include "input/source.h"

/* Sets the options that say where a table starts, and which rows count. */
void choose_rows(struct source *source, unsigned flags);

/* The file is refused with a message, or gives a table of clean text that can be written as CSV and
 * read again. */
void check_file(const struct source *source, sd_str bytes);

#endif
