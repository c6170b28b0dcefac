#include "records/records.h"

enum { NANOSECONDS_A_RECORD = 150 };

static sd_status number_value(void *context, size_t f, size_t side, size_t row, sd_worker *worker,
                              uint32_t *number)
{
    const sd_records *records = context;
    return sd_number_in_dictionary(&records->dictionaries[f], &records->tables->fields[f], side,
                                   row, worker, number);
}

static sd_value value_of(const sd_dictionary *dictionary, uint32_t number)
{
    sd_symbols symbols = sd_symbols_numbered(dictionary, number);
    sd_value value = {symbols.data, (uint32_t)symbols.length, 0};
    for (size_t i = 0; i < value.length; i++)
        value.signature |= sd_signature_bit(value.symbols[i]);
    return value;
}

static sd_status list_values(sd_records *records, size_t side)
{
    sd_worker *worker = &records->tables->worker;
    const sd_record_list *list = &records->lists[side];
    size_t fields = records->tables->field_count;
    sd_value *values = sd_take(&worker->arena, list->count, fields * sizeof *values);
    if (!(records->values[side] = values))
        return SD_ERROR_MEMORY;
    for (size_t r = 0; r < list->count && sd_spend(worker, NANOSECONDS_A_RECORD); r++)
        for (size_t f = 0; f < fields; f++) {
            uint32_t number = list->numbers[r * fields + f];
            *values++ =
                sd_lacks_symbols(&records->tables->fields[f], side, sd_rows_of(list, r).at[0])
                    ? (sd_value){NULL, 0, number}
                    : value_of(&records->dictionaries[f], number);
        }
    return sd_worker_status(worker);
}

sd_status sd_make_records(sd_tables *tables, sd_records *out)
{
    size_t fields = tables->field_count;
    sd_dictionary *dictionaries =
        sd_take_zeroed(&tables->worker.arena, fields, sizeof *dictionaries);
    *out = (sd_records){tables, .dictionaries = dictionaries};
    if (!dictionaries)
        return SD_ERROR_MEMORY;
    for (size_t f = 0; f < fields; f++)
        SD_TRY(sd_start_dictionary(tables, &tables->fields[f], &dictionaries[f]));
    SD_TRY(sd_number_records(tables, fields, number_value, out, out->lists, &out->block_count));
    for (size_t f = 0; f < fields; f++)
        dictionaries[f].alphabet = sd_prepared_alphabet(&dictionaries[f].preparer);
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(list_values(out, side));
    out->values[SD_RIGHT] = out->values[tables->sides - 1];
    return SD_OK;
}

void sd_free_records(sd_records *records)
{
    for (size_t f = 0; records->dictionaries && f < records->tables->field_count; f++)
        sd_free_dictionary(&records->dictionaries[f]);
}
