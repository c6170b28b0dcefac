/* Warns of cells that are probably not read as the file means them. */
#ifndef CLI_PITFALLS_H
#define CLI_PITFALLS_H

#include "input/input.h"

/* For an input whose columns are picked. */
void warn_of_doubtful_header(const struct input *input);

/* `methods` has one for each compared column. Its method is NULL if the library chooses that. */
bool warn_of_pitfalls(const struct input *input, const sd_options *methods);

/* The one of those that matters to a search. */
void warn_of_merged_cells(const struct input *input, const struct pick *pick);

#endif
