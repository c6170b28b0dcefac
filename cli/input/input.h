/* A file that a command reads, with the columns that the user picked. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/table.h"

/* One column of the table, or several that are joined by a space. */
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
};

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

/* The size of NAME in NAME=SPEC, as far as that can be told without the header. */
size_t likely_name_size(const struct source *source, const char *typed);

/* Reads input->table from a path, or from standard input for "-", as input->source says. */
bool input_read(struct input *input, const char *path);

void input_free(struct input *input);

#endif
