/* Warns of cells that a file probably does not mean as values. */
#ifndef CLI_PITFALLS_H
#define CLI_PITFALLS_H

#include "input/input.h"

/* For an input whose columns are picked. */
void warn_of_pitfalls(const struct input *input);

#endif
