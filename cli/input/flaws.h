/* Cells that could not be read exactly. They stop a job only in a column that it uses. */
#ifndef CLI_FLAWS_H
#define CLI_FLAWS_H

#include "input/input.h"

/* For an input whose columns are picked. It warns of the flaws in the others. */
bool check_flaws(const struct input *input);

#endif
