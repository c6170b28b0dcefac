/* Cells that a spreadsheet would run, and the apostrophe that guards them. */
#ifndef CLI_FORMULA_H
#define CLI_FORMULA_H

#include <stringdist.h>

#define FORMULA_GUARD '\''

/* Such as -5, +1.5e3, -0,25 or -1,234.50. */
bool is_plain_number(sd_str text);

bool is_formula(sd_str text);

/* The cell as it was before it was written with a guard. Any other apostrophe stays. */
sd_str without_guard(sd_str cell);

#endif
