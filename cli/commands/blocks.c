#include <config.h>

#include "commands/blocks.h"

#include <stdlib.h>

#include "base/message.h"

/* Each cell is ended by NUL, which no cell holds. */
static bool make_key(const struct input *input, size_t row, struct buffer *key, bool *is_complete)
{
    key->size = 0;
    *is_complete = true;
    for (size_t i = 0; i < input->source.block_count; i++) {
        sd_str cell = input_value(input, row, input->blocks[i]);
        *is_complete = cell.data != NULL;
        if (!*is_complete)
            break;
        if (!buffer_append(key, cell.data, cell.size) || !buffer_append(key, "", 1))
            return false;
    }
    return !input->featureless || input->featureless[row] == 0 ||
           buffer_append(key, &input->featureless[row], sizeof *input->featureless);
}

/* With `growing`, which is then the set of known keys, new keys are added. */
static size_t *number_rows(const struct string_set *known, struct string_set *growing,
                           const struct input *input)
{
    size_t *block_of = allocate(input->table.rows, sizeof *block_of);
    struct buffer key = {0};
    bool ok = block_of != NULL;
    for (size_t row = 0; ok && row < input->table.rows; row++) {
        bool is_complete;
        ok = make_key(input, row, &key, &is_complete);
        if (!ok || !is_complete)
            block_of[row] = NOT_FOUND;
        else if (growing)
            ok = string_set_add(growing, buffer_text(&key), &block_of[row]);
        else
            block_of[row] = string_set_find(known, buffer_text(&key));
    }
    buffer_free(&key);
    if (ok)
        return block_of;
    free(block_of);
    return NULL;
}

size_t *blocks_assign(const struct blocks *blocks, const struct input *input)
{
    return number_rows(&blocks->keys, NULL, input);
}

/* A counting sort. starts[b + 1] is block b's next free place, and so ends as its end. */
static void sort_rows(struct blocks *blocks, const struct input *input, const size_t *block_of)
{
    for (size_t row = 0; row < input->table.rows; row++)
        if (block_of[row] != NOT_FOUND)
            blocks->starts[block_of[row] + 2]++;
    for (size_t block = 0; block < blocks->count; block++)
        blocks->starts[block + 2] += blocks->starts[block + 1];
    for (size_t row = 0; row < input->table.rows; row++) {
        if (block_of[row] == NOT_FOUND)
            continue;
        size_t place = blocks->starts[block_of[row] + 1]++;
        blocks->rows[place] = row;
        blocks->values[place] = input->values[row];
    }
}

bool blocks_build(struct blocks *blocks, const struct input *input)
{
    size_t *block_of = number_rows(&blocks->keys, &blocks->keys, input);
    if (!block_of)
        return false;
    blocks->count = blocks->keys.members.count;
    blocks->starts = allocate(blocks->count + 2, sizeof *blocks->starts);
    blocks->rows = allocate(input->table.rows, sizeof *blocks->rows);
    blocks->values = allocate(input->table.rows, sizeof *blocks->values);
    bool ok = blocks->starts && blocks->rows && blocks->values;
    if (ok)
        sort_rows(blocks, input, block_of);
    free(block_of);
    return ok;
}

void blocks_free(struct blocks *blocks)
{
    string_set_free(&blocks->keys);
    free(blocks->starts);
    free(blocks->rows);
    free(blocks->values);
}

static int compare_rows(const void *first, const void *second)
{
    size_t x = *(const size_t *)first, y = *(const size_t *)second;
    return (x > y) - (x < y);
}

size_t block_position(const struct blocks *blocks, size_t block, size_t row)
{
    const size_t *rows = blocks->rows + blocks->starts[block];
    const size_t *found = bsearch(&row, rows, block_size(blocks, block), sizeof row, compare_rows);
    return found ? (size_t)(found - rows) : SD_NO_MATCH;
}

bool block_index(const struct blocks *blocks, size_t block, const sd_options *options,
                 sd_index **index)
{
    sd_options quiet = *options;
    quiet.progress = NULL;
    return library_ok(sd_index_new(&quiet, blocks->values + blocks->starts[block],
                                   block_size(blocks, block), index));
}
