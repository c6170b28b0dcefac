/* Several files as one table, with the rows of each below those of the one before. */
#ifndef CLI_STACK_H
#define CLI_STACK_H

#include "input/input.h"

/* Fills stack->table from stack->files, which are read, and picks the columns that stack->source
 * asks for. Each file gets the same picks, with the parts that it has. */
bool stack_files(struct input *stack);

#endif
