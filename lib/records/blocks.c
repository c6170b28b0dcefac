#include "records/blocks.h"

#include "columns/contents.h"

enum { NANOSECONDS_A_ROW = 100 };

typedef struct block_key {
    sd_buffer bytes;
    size_t size;
    bool is_out; /* the row matches nothing */
} block_key;

/* Each part says which it is and how long, so that no two rows spell the same by chance. */
static sd_status add_part(block_key *key, size_t number, sd_str text)
{
    uint32_t head[] = {(uint32_t)number, (uint32_t)text.size};
    size_t size = key->size + sizeof head + text.size;
    if (size > SD_MAX_STRING_SIZE)
        return sd_fail(SD_ERROR_LIMIT, "a row's blocks have more than %zu bytes in all",
                       SD_MAX_STRING_SIZE);
    if (!sd_buffer_reserve(&key->bytes, size, 1))
        return SD_ERROR_MEMORY;
    char *end = (char *)key->bytes.data + key->size;
    memcpy(end, head, sizeof head);
    memcpy(end + sizeof head, text.data, text.size);
    key->size = size;
    return SD_OK;
}

static sd_status add_featureless(block_key *key, size_t number, const sd_field *field, size_t side,
                                 size_t row, sd_arena *arena)
{
    sd_arena_mark mark = sd_mark(arena);
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&field->plan.options, false), field->texts[side][row],
                         sd_source_at(field->sources[side], row), arena, &pieces));
    SD_TRY(add_part(key, number, pieces.text));
    sd_rewind(arena, mark);
    return SD_OK;
}

static sd_status make_key(sd_tables *tables, size_t side, size_t row, block_key *key)
{
    const sd_field *field = tables->fields;
    key->size = 0;
    key->is_out = false;
    for (size_t c = 0; c < tables->column_count && !key->is_out; c++) {
        if (tables->columns[c].options) {
            sd_content content = field->contents[side][row];
            key->is_out = content == SD_CONTENT_UNREADABLE ||
                          (content == SD_CONTENT_BLANK && !field->has_gaps);
            if (content == SD_CONTENT_FEATURELESS && !field->has_gaps)
                SD_TRY(add_featureless(key, c, field, side, row, &tables->worker.arena));
            field++;
        } else {
            sd_str value = sd_texts_of(&tables->columns[c], side)[row];
            key->is_out = sd_is_blank(value);
            if (!key->is_out)
                SD_TRY(add_part(key, c, value));
        }
    }
    return SD_OK;
}

static sd_status number_side(sd_tables *tables, size_t side, sd_tree *known, block_key *key,
                             uint32_t *block_of)
{
    bool makes_blocks = side == SD_LEFT || tables->kept_blocks;
    for (size_t row = 0; row < tables->rows[side]; row++) {
        SD_TRY(make_key(tables, side, row, key));
        block_of[row] = SD_NO_BLOCK;
        if (!sd_spend(&tables->worker, NANOSECONDS_A_ROW + key->size))
            return sd_worker_status(&tables->worker);
        if (key->is_out)
            continue;
        sd_key spelled = sd_key_hashed(key->size > 0 ? key->bytes.data : "", key->size);
        uint32_t number =
            makes_blocks ? sd_tree_add(known, &spelled) : sd_tree_find(known, &spelled);
        if (number != 0)
            block_of[row] = number - 1;
        else if (makes_blocks)
            return SD_ERROR_MEMORY;
    }
    return SD_OK;
}

sd_status sd_number_blocks(sd_tables *tables, uint32_t *block_of[SD_SIDES], size_t *count)
{
    sd_tree own = {0}, *known = tables->kept_blocks ? tables->kept_blocks : &own;
    block_key key = {0};
    sd_status status = SD_OK;
    for (size_t side = 0; status == SD_OK && side < tables->sides; side++) {
        block_of[side] = sd_take(&tables->worker.arena, tables->rows[side], sizeof **block_of);
        status = block_of[side] ? number_side(tables, side, known, &key, block_of[side])
                                : SD_ERROR_MEMORY;
    }
    *count = known->count;
    sd_buffer_free(&key.bytes);
    sd_tree_free(&own);
    return status;
}
