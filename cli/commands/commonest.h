/* The rows whose values stand for their groups. */
#ifndef CLI_COMMONEST_H
#define CLI_COMMONEST_H

#include "input/input.h"

struct groups {
    const size_t *numbers; /* for each row, from 0 in the order of their first rows */
    size_t count;
};

/* Each gives a row for each group, in an array that the caller frees. NULL after a failure. */
size_t *first_rows(const struct input *input, struct groups groups);
size_t *commonest_in_column(const struct input *input, size_t column, struct groups groups);
size_t *commonest_in_pick(const struct input *input, size_t pick, struct groups groups);

#endif
