#include "records/dictionary.h"

#include "qgram/corpus.h"

enum { NANOSECONDS_A_BYTE = 10 };

/* All of the right column weighs the terms, however the blocks part it. */
sd_status sd_start_dictionary(sd_tables *tables, sd_field *field, sd_dictionary *dictionary)
{
    if (sd_lacks_corpus(&field->plan)) {
        SD_TRY(sd_build_corpus(&field->plan, field->texts[SD_RIGHT], tables->rows[SD_RIGHT],
                               field->sources[SD_RIGHT], &tables->job, &field->corpus));
        sd_use_corpus(&field->plan, field->corpus);
    }
    sd_preparer_init(&dictionary->preparer, &field->plan);
    return SD_OK;
}

void sd_free_dictionary(sd_dictionary *dictionary)
{
    sd_preparer_free(&dictionary->preparer);
    sd_tree_free(&dictionary->values);
    sd_tree_free(&dictionary->spellings);
}

static sd_status number_symbols(sd_dictionary *dictionary, sd_str text, sd_source source,
                                sd_arena *arena, uint32_t *number)
{
    sd_symbols value;
    SD_TRY(sd_prepare_string(&dictionary->preparer, text, source, arena, &value));
    if (value.length > UINT32_MAX / sizeof *value.data) /* the size of a key */
        return sd_fail_string(SD_ERROR_LIMIT, source,
                              "has %zu symbols, but the limit in a record is %zu", value.length,
                              UINT32_MAX / sizeof *value.data);
    sd_key key = sd_key_of_numbers(value.data, value.length);
    *number = sd_tree_add(&dictionary->values, &key);
    return *number != 0 ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status number_spelling(sd_dictionary *dictionary, const sd_field *field, sd_str text,
                                 sd_source source, sd_arena *arena, uint32_t *number)
{
    *number = 0;
    if (!text.data)
        return SD_OK;
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&field->plan.options, false), text, source, arena, &pieces));
    sd_key key = sd_key_hashed(pieces.text.data, pieces.text.size);
    *number = -sd_tree_add(&dictionary->spellings, &key);
    return *number != 0 ? SD_OK : SD_ERROR_MEMORY;
}

sd_status sd_number_in_dictionary(sd_dictionary *dictionary, const sd_field *field, size_t side,
                                  size_t row, sd_worker *worker, uint32_t *number)
{
    sd_str text = field->texts[side][row];
    sd_source source = sd_source_at(field->sources[side], row);
    sd_spend(worker, text.size * (uint64_t)NANOSECONDS_A_BYTE);
    return sd_lacks_symbols(field, side, row)
               ? number_spelling(dictionary, field, text, source, &worker->arena, number)
               : number_symbols(dictionary, text, source, &worker->arena, number);
}

sd_symbols sd_symbols_numbered(const sd_dictionary *dictionary, uint32_t number)
{
    static const uint32_t none[1];
    sd_key key = sd_tree_key(&dictionary->values, number);
    return (sd_symbols){key.size > 0 ? key.bytes : none, key.size / sizeof *none};
}
