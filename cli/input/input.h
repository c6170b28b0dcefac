/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

struct pick {
    size_t column;
    const char *spec; /* what follows its name, or NULL */
    sd_str *values;   /* what is compared, one for each row */
};

struct input {
    struct source source;
    struct table table;
    /* The columns that are compared, at least one, and then those of --block. */
    struct pick picks[MAX_COMPARED_COLUMNS + MAX_BLOCK_COLUMNS];
    size_t compared_count, pick_count;
    bool is_header_confirmed; /* the user named one of its columns */
    char *first_name;         /* what source.column points to */
};

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

/* Fills `picks`. A value is its cell without a guard, and missing if that is blank or if --missing
 * lists it. */
bool input_pick_columns(struct input *input);

/* What is shown for a row's value: the cell as it was written. */
sd_str input_label(const struct input *input, size_t row);

void input_free(struct input *input);

#endif
