/* The library is fastest with all of a block's queries at once, but the result must come in the
 * left file's order. So a window of left rows is looked up block by block, and its matches are held
 * back. A window that finds too many is tried again with fewer rows. */
#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/blocks.h"
#include "commands/matching.h"
#include "output/progress.h"

enum {
    WIDEST_WINDOW = 1 << 17,
    MOST_HELD_MATCHES = 1 << 19,
    /* An index for each of a million tiny blocks would cost more than the table. */
    SMALLEST_KEPT_INDEX = 64
};

struct member {
    size_t block, row;
};

struct span {
    size_t start, count;
};

struct window {
    const struct job *job;
    const sd_query *query;
    struct blocks blocks;
    size_t *block_of;   /* for each left row */
    sd_index **indexes; /* for each block; NULL until it is needed */

    size_t first_row, rows;
    struct member *members; /* sorted by block */
    sd_str *values;         /* of the members */
    size_t *excluded;       /* for the members, within their blocks */
    struct span *spans;     /* for each row, in `held` */
    struct buffer held;
    const struct member *current; /* the first of the block that is being looked up */
    bool is_too_wide;
};

static int compare_members(const void *first, const void *second)
{
    const struct member *a = first, *b = second;
    if (a->block != b->block)
        return a->block < b->block ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static size_t held_count(const struct window *window)
{
    return window->held.size / sizeof(sd_match);
}

static int hold_matches(void *user, size_t position, const sd_match *matches, size_t count)
{
    struct window *window = user;
    struct member member = window->current[position];
    window->is_too_wide = window->rows > 1 && held_count(window) + count > MOST_HELD_MATCHES;
    window->spans[member.row - window->first_row] = (struct span){held_count(window), count};
    const size_t *rows = window->blocks.rows + window->blocks.starts[member.block];
    for (size_t i = 0; i < count && !window->is_too_wide; i++) {
        sd_match match = {rows[matches[i].index], matches[i].distance};
        if (!buffer_append(&window->held, &match, sizeof match))
            return 1;
    }
    return window->is_too_wide;
}

static bool look_up_block(struct window *window, size_t start, size_t end)
{
    window->current = &window->members[start];
    size_t block = window->current->block;
    sd_index **index = &window->indexes[block];
    if (!*index && !block_index(&window->blocks, block, &window->job->options, index))
        return false;
    double all_rows = (double)window->job->inputs[LEFT].table.rows;
    progress_part((double)(window->first_row + start) / all_rows,
                  (double)(window->first_row + end) / all_rows);
    sd_query query = *window->query;
    for (size_t i = start; query.excluded && i < end; i++)
        window->excluded[i] =
            block_position(&window->blocks, block, query.excluded[window->members[i].row]);
    query.excluded = query.excluded ? window->excluded + start : NULL;
    sd_status status =
        sd_index_join(*index, &query, window->values + start, end - start, hold_matches, window);
    if (block_size(&window->blocks, block) < SMALLEST_KEPT_INDEX) {
        sd_index_free(*index);
        *index = NULL;
    }
    return window->is_too_wide || library_ok(status);
}

static bool look_up_window(struct window *window)
{
    size_t count = 0;
    for (size_t i = 0; i < window->rows; i++) {
        size_t row = window->first_row + i;
        window->spans[i] = (struct span){0};
        if (window->block_of[row] != NOT_FOUND)
            window->members[count++] = (struct member){window->block_of[row], row};
    }
    qsort(window->members, count, sizeof *window->members, compare_members);
    for (size_t i = 0; i < count; i++)
        window->values[i] = window->job->inputs[LEFT].values[window->members[i].row];
    window->held.size = 0;
    window->is_too_wide = false;
    for (size_t start = 0, end = 0; start < count && !window->is_too_wide; start = end) {
        while (end < count && window->members[end].block == window->members[start].block)
            end++;
        if (!look_up_block(window, start, end))
            return false;
    }
    return true;
}

static bool slide_window(struct window *window, size_t widest, sd_row_fn receive, void *user)
{
    size_t all_rows = window->job->inputs[LEFT].table.rows;
    for (size_t width = widest; window->first_row < all_rows;) {
        size_t remaining = all_rows - window->first_row;
        window->rows = width < remaining ? width : remaining;
        if (!look_up_window(window))
            return false;
        if (window->is_too_wide) {
            width = (window->rows + 3) / 4;
            continue;
        }
        const sd_match *held = window->held.data;
        for (size_t i = 0; i < window->rows; i++)
            if (receive(user, window->first_row + i, held + window->spans[i].start,
                        window->spans[i].count))
                return false;
        window->first_row += window->rows;
        if (held_count(window) < MOST_HELD_MATCHES / 4 && width <= widest / 2)
            width *= 2;
    }
    return true;
}

bool match_in_blocks(const struct job *job, const sd_query *query, sd_row_fn receive, void *user)
{
    const struct input *left = &job->inputs[LEFT];
    size_t widest = left->table.rows < WIDEST_WINDOW ? left->table.rows : WIDEST_WINDOW;
    struct window window = {.job = job, .query = query};
    bool ok = blocks_build(&window.blocks, &job->inputs[RIGHT]);
    if (ok) {
        window.block_of = blocks_assign(&window.blocks, left);
        window.indexes = allocate(window.blocks.count, sizeof *window.indexes);
        window.members = allocate(widest, sizeof *window.members);
        window.values = allocate(widest, sizeof *window.values);
        window.excluded = allocate(widest, sizeof *window.excluded);
        window.spans = allocate(widest, sizeof *window.spans);
        ok = window.block_of && window.indexes && window.members && window.values &&
             window.excluded && window.spans && buffer_reserve(&window.held, sizeof(sd_match)) &&
             slide_window(&window, widest, receive, user);
    }
    for (size_t block = 0; window.indexes && block < window.blocks.count; block++)
        sd_index_free(window.indexes[block]);
    blocks_free(&window.blocks);
    buffer_free(&window.held);
    free(window.block_of);
    free(window.indexes);
    free(window.members);
    free(window.values);
    free(window.excluded);
    free(window.spans);
    return ok;
}
