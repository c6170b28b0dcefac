/* Sorts rows into blocks: those that agree exactly on the --block columns. A featureless value is
 * in a block with its equals alone. */
#ifndef CLI_BLOCKS_H
#define CLI_BLOCKS_H

#include "input/input.h"

struct blocks {
    struct string_set keys;
    size_t count;
    size_t *starts; /* block b is rows[starts[b]] up to rows[starts[b + 1]] */
    size_t *rows;   /* in the file's order within a block */
    sd_str *values; /* in the order of `rows` */
};

static inline bool has_blocks(const struct input *input)
{
    return input->source.block_count > 0 || input->featureless;
}

/* A row with a missing block value is in no block. Without block columns, all rows form one.
 * Start from {0}, and call blocks_free in any case. */
bool blocks_build(struct blocks *blocks, const struct input *input);
void blocks_free(struct blocks *blocks);

/* For each row of another input, its block or NOT_FOUND. The caller frees the result. */
size_t *blocks_assign(const struct blocks *blocks, const struct input *input);

static inline size_t block_size(const struct blocks *blocks, size_t block)
{
    return blocks->starts[block + 1] - blocks->starts[block];
}

/* Where a row stands within a block, or SD_NO_MATCH. */
size_t block_position(const struct blocks *blocks, size_t block, size_t row);

/* Indexes the values of one block. */
bool block_index(const struct blocks *blocks, size_t block, const sd_options *options,
                 sd_index **index);

#endif
