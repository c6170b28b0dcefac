/* A record stands for all the rows of one table and block that are equal in every field, as the
 * methods see them. So thousands of equal rows cost no more than one. */
#ifndef SD_RECORDS_RECORDS_H
#define SD_RECORDS_RECORDS_H

#include "batch/operands.h"
#include "records/blocks.h"

#define SD_NO_RECORD UINT32_MAX

/* What a method compares. In a field with gaps, a value may have NULL for its symbols. Then it is
 * blank, with a signature of 0, or featureless, with a signature that only its equals have. */
typedef struct sd_value {
    const uint32_t *symbols;
    uint32_t length, signature;
} sd_value;

/* Records are in order of block, and then of their last rows. */
typedef struct sd_record_list {
    size_t count;
    uint32_t *block_of, *record_of; /* by row; the second may be SD_NO_RECORD */
    uint32_t *block_starts;         /* the first record of each block, and then the count */
    uint32_t *row_starts, *rows;    /* the rows of each record, ascending */
    sd_value *values;               /* for each record, one for each field */
} sd_record_list;

/* The distinct values of one field, in both tables. */
typedef struct sd_dictionary {
    sd_preparer preparer;
    sd_tree values, spellings; /* the second has the featureless values of a field with gaps */
    sd_alphabet alphabet;
} sd_dictionary;

typedef struct sd_records {
    sd_tables *tables;
    size_t block_count;
    sd_record_list lists[SD_SIDES];
    sd_dictionary *dictionaries; /* by field */
} sd_records;

/* Call sd_free_records in any case. */
sd_status sd_make_records(sd_tables *tables, sd_records *out);
void sd_free_records(sd_records *records);

SD_INLINE sd_positions sd_rows_of(const sd_record_list *list, size_t record)
{
    const uint32_t *start = list->row_starts + record;
    return (sd_positions){list->rows + start[0], start[1] - start[0]};
}

SD_INLINE size_t sd_block_size(const sd_record_list *list, size_t block)
{
    return list->block_starts[block + 1] - list->block_starts[block];
}

SD_INLINE size_t sd_block_of(const sd_record_list *list, size_t record)
{
    return list->block_of[sd_rows_of(list, record).at[0]];
}

SD_INLINE const sd_value *sd_values_of(const sd_records *records, size_t side, size_t record)
{
    return records->lists[side].values + record * records->tables->field_count;
}

SD_INLINE sd_str sd_text_of(const sd_records *records, size_t side, size_t record, size_t field)
{
    return records->tables->fields[field]
        .texts[side][sd_rows_of(&records->lists[side], record).at[0]];
}

#endif
