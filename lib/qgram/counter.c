/* The public q-gram counter. Counts are kept sparsely, in a cell for each q-gram and group that
 * have met, so that many groups cost no more than their own text. */
#include <string.h>

#include "core/tree.h"
#include "options/options.h"
#include "text/pieces.h"

typedef struct cell {
    uint64_t count;
    uint32_t group;
    uint32_t next; /* the same q-gram's next cell, or 0 */
} cell;

struct sd_qgrams {
    sd_options options;
    sd_tree grams;         /* in order */
    sd_buffer first_cells; /* uint32_t by q-gram; 0 if only a failed call has seen it */
    size_t size;
    sd_tree cell_numbers; /* by q-gram and group */
    sd_buffer cells;
    sd_tree groups;
    sd_buffer names; /* char * by group, in name_storage */
    sd_arena name_storage;
};

sd_status sd_qgrams_new(const sd_options *options, sd_qgrams **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    sd_options checked;
    SD_TRY(sd_read_options(options, &checked));
    if (!(sd_method_reads(checked.method) & SD_READS_Q))
        return sd_fail(SD_ERROR_OPTION,
                       "method '%s' has no q: count q-grams with a spec such as qgram:q=2",
                       sd_method_name(checked.method));
    *out = sd_allocate(1, sizeof **out);
    if (!*out)
        return SD_ERROR_MEMORY;
    **out = (sd_qgrams){.options = checked, .grams.ordered = true};
    return SD_OK;
}

void sd_qgrams_free(sd_qgrams *counter)
{
    if (!counter)
        return;
    sd_tree_free(&counter->grams);
    sd_tree_free(&counter->cell_numbers);
    sd_tree_free(&counter->groups);
    sd_buffer_free(&counter->first_cells);
    sd_buffer_free(&counter->cells);
    sd_buffer_free(&counter->names);
    sd_arena_free(&counter->name_storage);
    sd_release(counter);
}

/* Counts from 0, and gives the next free position for a new name. */
static uint32_t group_position(const sd_qgrams *counter, const char *name)
{
    sd_key key = sd_key_hashed(name, strlen(name));
    uint32_t number = sd_tree_find(&counter->groups, &key);
    return number != 0 ? number - 1 : counter->groups.count;
}

static sd_status add_group(sd_qgrams *counter, const char *name)
{
    size_t position = counter->groups.count;
    sd_key key = sd_key_hashed(name, strlen(name));
    char *copy = sd_take(&counter->name_storage, key.size + 1, 1);
    if (!copy || !sd_buffer_reserve(&counter->names, position + 1, sizeof copy) ||
        sd_tree_add(&counter->groups, &key) == 0)
        return SD_ERROR_MEMORY;
    ((char **)counter->names.data)[position] = memcpy(copy, name, key.size + 1);
    return SD_OK;
}

/* Adds a key, and a zeroed element for it to an array that follows the tree's numbers. */
static uint32_t add_with_element(sd_tree *tree, const sd_key *key, sd_buffer *array, size_t size)
{
    size_t fresh = (size_t)tree->count + 1;
    if (!sd_buffer_reserve(array, fresh + 1, size))
        return 0;
    memset((char *)array->data + fresh * size, 0, size);
    return sd_tree_add(tree, key);
}

static sd_key cell_key(uint32_t gram, uint32_t group)
{
    return (sd_key){.rank = (uint64_t)gram << 32 | group};
}

/* The cells that a call will count in once nothing can fail any more. */
typedef struct pending {
    sd_buffer cells; /* uint32_t */
    size_t count;
} pending;

static sd_status note_grams(sd_qgrams *counter, uint32_t group, const sd_pieces *pieces,
                            pending *noted)
{
    size_t q = (size_t)counter->options.q;
    size_t count = q == 0 ? 0 : sd_excess(pieces->count + 1, q);
    if (!sd_buffer_reserve(&noted->cells, noted->count + count, sizeof(uint32_t)))
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        sd_str text = sd_pieces_text(pieces, i, q);
        sd_key key = sd_key_in_order(text.data, text.size);
        key.overlap = sd_pieces_text(pieces, i, q - 1).size;
        uint32_t gram =
            add_with_element(&counter->grams, &key, &counter->first_cells, sizeof(uint32_t));
        if (gram == 0)
            return SD_ERROR_MEMORY;
        key = cell_key(gram, group);
        uint32_t number =
            add_with_element(&counter->cell_numbers, &key, &counter->cells, sizeof(cell));
        if (number == 0)
            return SD_ERROR_MEMORY;
        ((uint32_t *)noted->cells.data)[noted->count++] = number;
    }
    return SD_OK;
}

static void count_noted(sd_qgrams *counter, uint32_t group, const pending *noted)
{
    for (size_t i = 0; i < noted->count; i++) {
        uint32_t number = ((const uint32_t *)noted->cells.data)[i];
        cell *met = (cell *)counter->cells.data + number;
        if (met->count++ > 0)
            continue;
        uint64_t gram = sd_tree_key(&counter->cell_numbers, number).rank >> 32;
        uint32_t *first = (uint32_t *)counter->first_cells.data + gram;
        counter->size += *first == 0;
        met->group = group;
        met->next = *first;
        *first = number;
    }
}

sd_status sd_qgrams_add(sd_qgrams *counter, const char *group, const sd_str *strings, size_t n)
{
    if (!counter || !group)
        return sd_fail_null(counter ? "group" : "counter");
    SD_TRY(sd_check_strings(strings, n, sd_source_of("strings", 0)));
    uint32_t position = group_position(counter, group);
    pending noted = {0};
    uint64_t storage[256];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    sd_arena_mark start = sd_mark(&arena);
    sd_status status = SD_OK;
    for (size_t i = 0; i < n && status == SD_OK; i++) {
        if (!strings[i].data)
            continue;
        sd_pieces pieces;
        sd_source source = sd_source_of("strings", i);
        status = sd_cut_pieces(sd_cutting_of(&counter->options, false), strings[i], source, &arena,
                               &pieces);
        if (status == SD_OK)
            status = note_grams(counter, position, &pieces, &noted);
        sd_rewind(&arena, start);
    }
    if (status == SD_OK && position == counter->groups.count)
        status = add_group(counter, group);
    if (status == SD_OK)
        count_noted(counter, position, &noted);
    sd_arena_free(&arena);
    sd_buffer_free(&noted.cells);
    return status;
}

size_t sd_qgrams_size(const sd_qgrams *counter)
{
    return counter ? counter->size : 0;
}

size_t sd_qgrams_group_count(const sd_qgrams *counter)
{
    return counter ? counter->groups.count : 0;
}

const char *sd_qgrams_group_name(const sd_qgrams *counter, size_t position)
{
    if (position >= sd_qgrams_group_count(counter))
        return NULL;
    return ((char *const *)counter->names.data)[position];
}

static const cell *cell_at(const sd_qgrams *counter, uint32_t number)
{
    return number != 0 ? (const cell *)counter->cells.data + number : NULL;
}

static const cell *first_cell(const sd_qgrams *counter, uint32_t gram)
{
    return gram != 0 ? cell_at(counter, ((const uint32_t *)counter->first_cells.data)[gram]) : NULL;
}

static sd_status find_gram(const sd_qgrams *counter, sd_str text, uint32_t *gram)
{
    uint64_t storage[256];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    sd_pieces pieces;
    sd_source source = sd_source_of("gram", SD_SINGLE);
    /* A q-gram may begin with a space, and its words are in order as they are. */
    sd_cutting how = sd_cutting_of(&counter->options, false);
    if (how.ignore != 0)
        how.ignore = SD_IGNORE_FORM | (how.ignore & ~SD_IGNORE_SPACING);
    if (how.unit == SD_UNIT_BYTE)
        how.ignore = 0; /* it may be only part of a character */
    sd_status status = sd_cut_pieces(how, text, source, &arena, &pieces);
    if (status == SD_OK) {
        sd_key key = sd_key_in_order(pieces.text.data, pieces.text.size);
        *gram = sd_tree_find(&counter->grams, &key);
    }
    sd_arena_free(&arena);
    return status;
}

sd_status sd_qgrams_get(const sd_qgrams *counter, const char *group, sd_str gram, uint64_t *count)
{
    if (!counter || !count)
        return sd_fail_null(counter ? "count" : "counter");
    uint32_t position = group ? group_position(counter, group) : 0;
    if (group && position == counter->groups.count)
        return sd_fail(SD_ERROR_ARGUMENT, "the counter has no group named '%.100s'", group);
    uint32_t number = 0;
    if (gram.data)
        SD_TRY(find_gram(counter, gram, &number));
    *count = 0;
    if (group) {
        sd_key key = cell_key(number, position);
        const cell *met = cell_at(counter, sd_tree_find(&counter->cell_numbers, &key));
        *count = met ? met->count : 0;
    } else {
        for (const cell *met = first_cell(counter, number); met; met = cell_at(counter, met->next))
            *count += met->count;
    }
    return SD_OK;
}

sd_status sd_qgrams_walk(const sd_qgrams *counter, sd_qgram_fn visit, void *user)
{
    if (!counter || !visit)
        return sd_fail_null(counter ? "visit" : "counter");
    uint64_t *counts = sd_allocate(counter->groups.count, sizeof *counts);
    if (!counts)
        return SD_ERROR_MEMORY;
    sd_tree_cursor cursor = {0};
    sd_status status = SD_OK;
    while (status == SD_OK && sd_tree_next(&counter->grams, &cursor) != 0) {
        const cell *met = first_cell(counter, cursor.current);
        if (!met)
            continue;
        memset(counts, 0, counter->groups.count * sizeof *counts);
        for (; met; met = cell_at(counter, met->next))
            counts[met->group] = met->count;
        sd_key key = sd_tree_key(&counter->grams, cursor.current);
        if (visit(user, (sd_str){key.bytes, key.size}, counts) != 0)
            status = sd_fail_cancelled();
    }
    sd_release(counts);
    return status;
}
