/* The library's warnings and failures, with the names of the user's files and of the tool's
 * options.
 */
#ifndef CLI_PROBLEMS_H
#define CLI_PROBLEMS_H

#include "input/input.h"

/* An sd_warn_fn for a call whose columns are the picks of `inputs`, a left and a right one. */
int warn_of_tables(void *inputs, const sd_problem *slip);

/* As library_ok, for such a call. */
bool tables_ok(const struct input *inputs, sd_status status);

/* As sd_find_slips, for the first pick of an input; or for the bounds alone, if `input` is NULL. */
bool warn_of_slips(const sd_options *options, const struct input *input, unsigned wanted);

/* Makes a failure of a warning that has no place. */
bool refuse_slip(const sd_problem *slip);

#endif
