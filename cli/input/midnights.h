/* pandas and databases write a date to a sheet as its midnight. */
#ifndef CLI_MIDNIGHTS_H
#define CLI_MIDNIGHTS_H

#include "input/input.h"

/* Leaves the dates alone in each column whose times are all midnight. The sheet has lost its title.
 * Where rows stand alone, each midnight becomes a date.
 * A heading has no say in its column, and is a date if it is midnight itself. */
bool drop_midnights(const struct source *source, struct grid *sheet);

/* Where a sheet's column holds dates, its partner's midnights are compared as dates too. */
void match_midnights(const struct input *sheet, struct input *other);

#endif
