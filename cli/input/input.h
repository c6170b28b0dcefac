/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

struct input {
    struct source source;
    struct table table;
    size_t column;
    size_t blocks[MAX_BLOCK_COLUMNS];
    sd_str *values; /* of `column`, one for each row */
};

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

/* Finds the columns, and fills `values`. */
bool input_pick_columns(struct input *input);

void input_free(struct input *input);

#endif
