/* The right table of a linker, as an input. */
#ifndef CLI_LINKER_TABLE_H
#define CLI_LINKER_TABLE_H

#include "input/input.h"

/* It gets a pick for each column of the linker, whose values point into the linker. A row's line is
 * its number from 1. */
bool input_from_linker(struct input *input, const sd_linker_contents *linker, const char *name);

static inline const sd_str *linker_right_names(const sd_linker_contents *linker)
{
    return linker->right_names ? linker->right_names : linker->left_names;
}

#endif
