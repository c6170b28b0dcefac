#include "records/records.h"

#include "qgram/corpus.h"

enum { NANOSECONDS_A_ROW = 150, NANOSECONDS_A_BYTE = 10 };

typedef struct making {
    sd_records *records;
    uint32_t *numbers[SD_SIDES]; /* of the values: all rows of one field, and then of the next */
} making;

static sd_key key_of_numbers(const uint32_t *numbers, size_t count)
{
    uint64_t rank = count;
    for (size_t i = 0; i < count; i++)
        rank = sd_scatter(rank) + numbers[i];
    return (sd_key){rank, numbers, count * sizeof *numbers, 0};
}

static sd_status number_value(sd_dictionary *dictionary, sd_str text, sd_source source,
                              sd_arena *arena, uint32_t *number)
{
    sd_arena_mark mark = sd_mark(arena);
    sd_symbols value;
    SD_TRY(sd_prepare_string(&dictionary->preparer, text, source, arena, &value));
    if (value.length > UINT32_MAX / sizeof *value.data) /* the size of a key */
        return sd_fail_string(SD_ERROR_LIMIT, source,
                              "has %zu symbols, but the limit in a record is %zu", value.length,
                              UINT32_MAX / sizeof *value.data);
    sd_key key = key_of_numbers(value.data, value.length);
    *number = sd_tree_add(&dictionary->values, &key);
    sd_rewind(arena, mark);
    return *number != 0 ? SD_OK : SD_ERROR_MEMORY;
}

static bool lacks_symbols(const sd_field *field, size_t side, size_t row)
{
    return field->has_gaps && field->contents[side][row] != SD_CONTENT_SOME;
}

/* For a value without symbols. A blank one gets 0, and the others count down from the top. */
static sd_status number_spelling(const sd_field *field, sd_dictionary *dictionary, sd_str text,
                                 sd_source source, sd_arena *arena, uint32_t *number)
{
    *number = 0;
    if (!text.data)
        return SD_OK;
    sd_arena_mark mark = sd_mark(arena);
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&field->plan.options, false), text, source, arena, &pieces));
    sd_key key = sd_key_hashed(pieces.text.data, pieces.text.size);
    *number = -sd_tree_add(&dictionary->spellings, &key);
    sd_rewind(arena, mark);
    return *number != 0 ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status number_field(void *context, sd_worker *worker, size_t f)
{
    const making *m = context;
    const sd_tables *tables = m->records->tables;
    const sd_field *field = &tables->fields[f];
    sd_dictionary *dictionary = &m->records->dictionaries[f];
    for (size_t side = 0; side < tables->sides; side++) {
        const uint32_t *block_of = m->records->lists[side].block_of;
        uint32_t *numbers = m->numbers[side] + f * tables->rows[side];
        for (size_t row = 0; row < tables->rows[side]; row++) {
            if (block_of[row] == SD_NO_BLOCK)
                continue;
            sd_str text = field->texts[side][row];
            sd_source source = sd_source_at(field->sources[side], row);
            SD_TRY(lacks_symbols(field, side, row)
                       ? number_spelling(field, dictionary, text, source, &worker->arena,
                                         &numbers[row])
                       : number_value(dictionary, text, source, &worker->arena, &numbers[row]));
            if (!sd_spend(worker, NANOSECONDS_A_ROW + text.size * (uint64_t)NANOSECONDS_A_BYTE))
                return SD_OK;
        }
    }
    dictionary->alphabet = sd_prepared_alphabet(&dictionary->preparer);
    return SD_OK;
}

/* All of the right column weighs the terms, however the blocks part it. */
static sd_status start_dictionary(sd_tables *tables, sd_field *field, sd_dictionary *dictionary)
{
    if (sd_lacks_corpus(&field->plan)) {
        SD_TRY(sd_build_corpus(&field->plan, field->texts[SD_RIGHT], tables->rows[SD_RIGHT],
                               field->sources[SD_RIGHT], &tables->job, &field->corpus));
        sd_use_corpus(&field->plan, field->corpus);
    }
    sd_preparer_init(&dictionary->preparer, &field->plan);
    return SD_OK;
}

/* A counting sort of the rows whose key is below `key_count`. `starts` has two zeros more than
 * there are keys, and ends up with the place of each key's first row, and then their number. */
static void sort_rows(const uint32_t *keys, size_t rows, size_t key_count, uint32_t *starts,
                      uint32_t *sorted)
{
    for (size_t row = 0; row < rows; row++)
        if (keys[row] < key_count)
            starts[keys[row] + 2]++;
    for (size_t key = 0; key < key_count; key++)
        starts[key + 2] += starts[key + 1];
    for (uint32_t row = 0; row < rows; row++)
        if (keys[row] < key_count)
            sorted[starts[keys[row] + 1]++] = row;
}

/* Numbers the records from the back, and so by their last rows, in rows that are sorted by block.
 * It turns the blocks' starts from rows into records. */
static sd_status number_records(const making *m, size_t side, sd_tree *known)
{
    sd_tables *tables = m->records->tables;
    sd_record_list *list = &m->records->lists[side];
    size_t blocks = m->records->block_count, rows = tables->rows[side];
    for (size_t block = blocks, at = list->block_starts[blocks]; block-- > 0;) {
        list->block_starts[block + 1] = known->count;
        for (uint32_t numbers[SD_MAX_COLUMNS + 1] = {(uint32_t)block};
             at > list->block_starts[block];) {
            uint32_t row = list->rows[--at];
            for (size_t f = 0; f < tables->field_count; f++)
                numbers[f + 1] = m->numbers[side][f * rows + row];
            sd_key key = key_of_numbers(numbers, tables->field_count + 1);
            if ((list->record_of[row] = sd_tree_add(known, &key)) == 0)
                return SD_ERROR_MEMORY;
            if (!sd_spend(&tables->worker, NANOSECONDS_A_ROW))
                return sd_worker_status(&tables->worker);
        }
    }
    list->count = known->count;
    for (size_t block = 1; block <= blocks; block++)
        list->block_starts[block] = known->count - list->block_starts[block];
    for (size_t row = 0; row < rows; row++)
        list->record_of[row] =
            list->block_of[row] == SD_NO_BLOCK ? SD_NO_RECORD : known->count - list->record_of[row];
    return SD_OK;
}

static sd_value value_of(const sd_dictionary *dictionary, uint32_t number)
{
    static const uint32_t none[1];
    sd_key key = sd_tree_key(&dictionary->values, number);
    sd_value value = {key.size > 0 ? key.bytes : none, (uint32_t)(key.size / sizeof *none), 0};
    for (size_t i = 0; i < value.length; i++)
        value.signature |= sd_signature_bit(value.symbols[i]);
    return value;
}

static sd_status list_records(const making *m, size_t side)
{
    sd_tables *tables = m->records->tables;
    sd_record_list *list = &m->records->lists[side];
    sd_arena *arena = &tables->worker.arena;
    size_t rows = tables->rows[side], fields = tables->field_count;
    list->block_starts = sd_take_zeroed(arena, m->records->block_count + 2, sizeof(uint32_t));
    list->rows = sd_take(arena, rows, sizeof *list->rows);
    list->record_of = sd_take(arena, rows, sizeof *list->record_of);
    if (!list->block_starts || !list->rows || !list->record_of)
        return SD_ERROR_MEMORY;
    sort_rows(list->block_of, rows, m->records->block_count, list->block_starts, list->rows);
    sd_tree known = {0};
    sd_status status = number_records(m, side, &known);
    sd_tree_free(&known);
    SD_TRY(status);
    list->row_starts = sd_take_zeroed(arena, list->count + 2, sizeof *list->row_starts);
    list->values = sd_take(arena, list->count, fields * sizeof *list->values);
    if (!list->row_starts || !list->values)
        return SD_ERROR_MEMORY;
    sort_rows(list->record_of, rows, list->count, list->row_starts, list->rows);
    for (size_t record = 0; record < list->count; record++) {
        size_t row = sd_rows_of(list, record).at[0];
        for (size_t f = 0; f < fields; f++) {
            uint32_t number = m->numbers[side][f * rows + row];
            list->values[record * fields + f] =
                lacks_symbols(&tables->fields[f], side, row)
                    ? (sd_value){NULL, 0, number}
                    : value_of(&m->records->dictionaries[f], number);
        }
        if (!sd_spend(&tables->worker, NANOSECONDS_A_ROW))
            break;
    }
    return sd_worker_status(&tables->worker);
}

static sd_status make(making *m, sd_arena *scratch)
{
    sd_records *records = m->records;
    sd_tables *tables = records->tables;
    uint32_t *block_of[SD_SIDES];
    SD_TRY(sd_number_blocks(tables, block_of, &records->block_count));
    for (size_t f = 0; f < tables->field_count; f++)
        SD_TRY(start_dictionary(tables, &tables->fields[f], &records->dictionaries[f]));
    for (size_t side = 0; side < tables->sides; side++) {
        records->lists[side].block_of = block_of[side];
        m->numbers[side] =
            sd_take(scratch, tables->rows[side], tables->field_count * sizeof **m->numbers);
        if (!m->numbers[side])
            return SD_ERROR_MEMORY;
    }
    double work = ((double)tables->rows[SD_LEFT] + (double)tables->rows[SD_RIGHT]) *
                  (double)tables->field_count * NANOSECONDS_A_ROW;
    SD_TRY(sd_job_run(&tables->job, sd_job_threads(&tables->job, work), tables->field_count,
                      number_field, m));
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(list_records(m, side));
    records->lists[SD_RIGHT] = records->lists[tables->sides - 1];
    return SD_OK;
}

sd_status sd_make_records(sd_tables *tables, sd_records *out)
{
    *out = (sd_records){tables,
                        .dictionaries = sd_take_zeroed(&tables->worker.arena, tables->field_count,
                                                       sizeof *out->dictionaries)};
    sd_arena scratch = {.exact = true};
    sd_status status =
        out->dictionaries ? make(&(making){.records = out}, &scratch) : SD_ERROR_MEMORY;
    sd_arena_free(&scratch);
    return status;
}

void sd_free_records(sd_records *records)
{
    for (size_t f = 0; records->dictionaries && f < records->tables->field_count; f++) {
        sd_preparer_free(&records->dictionaries[f].preparer);
        sd_tree_free(&records->dictionaries[f].values);
        sd_tree_free(&records->dictionaries[f].spellings);
    }
}
