/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

/* One column of the table, or several that are joined by a space. It has none where a stack's file
 * lacks the column, or where a linker does not read it. */
struct pick {
    struct buffer parts; /* their positions */
    struct buffer name;
    const char *spec;       /* what follows its name, or NULL */
    sd_str *values;         /* what is compared, one for each row */
    struct strings joined;  /* for several parts: the text of each row */
    struct strings numbers; /* the values that spell_number_cells has replaced */
};

_Static_assert(MAX_COMPARED_COLUMNS + MAX_BLOCK_COLUMNS <= SD_MAX_COLUMNS,
               "all that can be typed has a pick");

struct input {
    struct source source;
    struct table table;
    /* The columns that are compared, at least one, and then those of --block. */
    struct pick picks[SD_MAX_COLUMNS];
    size_t compared_count, pick_count;
    struct pick blocks[MAX_BLOCK_COLUMNS]; /* until they move behind the compared ones */
    bool is_header_confirmed;              /* the user named one of its columns */
    char *first_name;                      /* what source.column points to */
    /* For a stack: the files whose rows it has, one below the other. Else NULL and 0. */
    struct input *files;
    size_t file_count;
    size_t start; /* for one of those files: the row of the stack that is its first */
};

/* The file that a row was read from, which is the input itself unless that is a stack. */
const struct input *input_file_of(const struct input *input, size_t row);

static inline size_t pick_width(const struct pick *pick)
{
    return pick->parts.size / sizeof(size_t);
}

static inline size_t pick_column(const struct pick *pick, size_t part)
{
    return ((const size_t *)pick->parts.data)[part];
}

static inline sd_str pick_name(const struct pick *pick)
{
    return buffer_text(&pick->name);
}

bool pick_add_column(struct pick *pick, const struct table *table, size_t column);
void pick_free(struct pick *pick);

bool picks_use_column(const struct pick *picks, size_t count, size_t column);

static inline bool input_uses_column(const struct input *input, size_t column)
{
    return picks_use_column(input->picks, input->pick_count, column);
}

/* While the blocks are found, but have not moved yet. */
static inline bool input_blocks_by(const struct input *input, size_t column)
{
    return !table_is_void(&input->table) &&
           picks_use_column(input->blocks, input->source.block_count, column);
}

/* The size of NAME in NAME=SPEC, as far as that can be told without the header. */
size_t likely_name_size(const struct source *source, const char *typed);

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

void input_free(struct input *input);

/* For an array of inputs that are no stacks. It frees the array too. */
void inputs_free(struct input *inputs, size_t count);

#endif
