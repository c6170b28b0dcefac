/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

struct pick {
    size_t column;
    const char *spec; /* what follows its name, or NULL */
    sd_str *values;   /* what is compared, one for each row */
};

_Static_assert(MAX_COMPARED_COLUMNS + MAX_BLOCK_COLUMNS <= SD_MAX_COLUMNS,
               "all that can be typed has a pick");

struct input {
    struct source source;
    struct table table;
    /* The columns that are compared, at least one, and then those of --block. */
    struct pick picks[SD_MAX_COLUMNS];
    size_t compared_count, pick_count;
    size_t blocks[MAX_BLOCK_COLUMNS]; /* the columns of --block */
    bool is_header_confirmed;         /* the user named one of its columns */
    char *first_name;                 /* what source.column points to */
};

static inline bool input_uses_column(const struct input *input, size_t column)
{
    for (size_t i = 0; i < input->pick_count; i++)
        if (input->picks[i].column == column)
            return true;
    return false;
}

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

/* Fills `picks`. A value is its cell without a guard, and missing if that is blank or if --missing
 * lists it. */
bool input_pick_columns(struct input *input);

/* Its last two steps, for a caller that sets the compared columns and their count in between. */
bool input_find_blocks(struct input *input);
bool input_take_values(struct input *input);

/* To the failure. */
void append_column_names(const struct table *table);

/* What is shown for a row's value: the cell as it was written. */
sd_str input_label(const struct input *input, size_t row);

void input_free(struct input *input);

#endif
