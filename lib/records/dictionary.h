/* The distinct values of one field, in both tables, as its method sees them. */
#ifndef SD_RECORDS_DICTIONARY_H
#define SD_RECORDS_DICTIONARY_H

#include "batch/operands.h"
#include "records/tables.h"

typedef struct sd_dictionary {
    sd_preparer preparer;
    sd_tree values, spellings; /* the second has the values in which the method finds nothing */
    sd_alphabet alphabet;      /* set it once all values are numbered */
} sd_dictionary;

/* `dictionary` is all zeros. The field must not move afterwards. */
sd_status sd_start_dictionary(sd_tables *tables, sd_field *field, sd_dictionary *dictionary);
void sd_free_dictionary(sd_dictionary *dictionary);

/* Whether the row's value is blank, unreadable or featureless, in a field that lets those pass. */
SD_INLINE bool sd_lacks_symbols(const sd_field *field, size_t side, size_t row)
{
    return field->has_gaps && field->contents[side][row] != SD_CONTENT_SOME;
}

/* Values count from 1. Of those that lack symbols, a missing one gets 0, and the others count down
 * from the top. */
sd_status sd_number_in_dictionary(sd_dictionary *dictionary, const sd_field *field, size_t side,
                                  size_t row, sd_worker *worker, uint32_t *number);

/* For a value that has symbols. They are valid until the next one is numbered. */
sd_symbols sd_symbols_numbered(const sd_dictionary *dictionary, uint32_t number);

SD_INLINE sd_key sd_key_of_numbers(const uint32_t *numbers, size_t count)
{
    uint64_t rank = count;
    for (size_t i = 0; i < count; i++)
        rank = sd_scatter(rank) + numbers[i];
    return (sd_key){rank, numbers, count * sizeof *numbers, 0};
}

#endif
