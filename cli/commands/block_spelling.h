/* Warns where --block keeps rows apart that the user would expect to be compared. */
#ifndef CLI_BLOCK_SPELLING_H
#define CLI_BLOCK_SPELLING_H

#include "input/input.h"

/* For one input or two, whose columns are picked. */
bool warn_of_block_spellings(const struct input *inputs, size_t count);

#endif
