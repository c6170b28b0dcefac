/* Finds the columns that the user typed. */
#ifndef CLI_PICKS_H
#define CLI_PICKS_H

#include "input/input.h"

/* Fills input->picks, with their values. */
bool input_pick_columns(struct input *input);

/* Its last two steps, for a caller that sets the compared columns and their count in between. */
bool input_find_blocks(struct input *input);
bool input_finish_picks(struct input *input);

/* For a caller that fills input->picks and sets both counts itself. */
bool input_pick_typed(struct input *input, const char *typed, struct pick *pick);
bool input_take_picks(struct input *input);

/* Whether the table has all headings of a name such as given+family. A number is no position. */
bool table_has_headings(const struct table *table, sd_str name, bool *has_all);

/* Picks such a name. */
bool input_pick_headings(struct input *input, sd_str name, struct pick *pick);

/* Sets *picks to those that `typed` names as --column would, with a bit for each. */
bool input_find_picks(const struct input *input, const char *typed, uint64_t *picks);

/* To the failure. */
void append_column_names(const struct table *table);

#endif
