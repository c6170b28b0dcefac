/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

struct input {
    struct source source;
    struct table table;
    size_t column;
    size_t blocks[MAX_BLOCK_COLUMNS];
    bool is_header_confirmed; /* the user named one of its columns */
    sd_str *values;           /* what is compared of `column`, one for each row */
    /* For each row, 0; or, if the method finds nothing to compare in its value, a number that only
     * equal values have. NULL if there is no such row. */
    size_t *featureless;
};

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

/* Finds the columns, and fills `values`. */
bool input_pick_columns(struct input *input);

/* What is compared: the cell without a guard. It is missing if blank, or if --missing lists it. */
sd_str input_value(const struct input *input, size_t row, size_t column);

/* What is shown for a row's value: the cell as it was written. */
sd_str input_label(const struct input *input, size_t row);

void input_free(struct input *input);

#endif
