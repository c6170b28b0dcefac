/* Warns of what makes values match or fail to, though a spreadsheet shows nothing wrong. */
#ifndef CLI_PITFALLS_H
#define CLI_PITFALLS_H

#include "input/input.h"

/* For an input whose columns are picked. What a column's method ignores is no pitfall. With
 * NULL for `methods`, spelling matters only in the columns of --block. */
void warn_of_pitfalls(const struct input *input, const sd_options *methods);

/* For a search, where spaces and the like are usual and mostly lie outside the match. */
void warn_of_loose_accents(const struct input *input, const sd_options *options);

#endif
