/* Picks the columns to compare where the user names none. */
#ifndef CLI_COMMON_COLUMNS_H
#define CLI_COMMON_COLUMNS_H

#include "input/input.h"

/* In place of input_pick_columns, for one input or two: picks the columns that
 * sd_pair_columns_by_content pairs, but for those of --block. */
bool pick_common_columns(struct input *inputs, size_t count);

/* The same for a stack, with the pairs of sd_stack_columns, which it changes. */
bool pick_stacked_columns(struct input *stack, size_t *pairs);

/* Confirms both headers if they share a name. Data would hardly start two files alike. */
bool confirm_headers(struct input *lead, struct input *other);

#endif
