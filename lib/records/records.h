/* The records of a join, with the values that its methods compare. */
#ifndef SD_RECORDS_RECORDS_H
#define SD_RECORDS_RECORDS_H

#include "records/dictionary.h"
#include "records/numbering.h"

/* What a method compares. In a field with gaps, a value may have NULL for its symbols. Then it is
 * blank, with a signature of 0, or featureless, with a signature that only its equals have. */
typedef struct sd_value {
    const uint32_t *symbols;
    uint32_t length, signature;
} sd_value;

typedef struct sd_records {
    sd_tables *tables;
    size_t block_count;
    sd_record_list lists[SD_SIDES];
    sd_value *values[SD_SIDES];  /* for each record, one for each field */
    sd_dictionary *dictionaries; /* by field */
} sd_records;

/* Call sd_free_records in any case. */
sd_status sd_make_records(sd_tables *tables, sd_records *out);
void sd_free_records(sd_records *records);

SD_INLINE const sd_value *sd_values_of(const sd_records *records, size_t side, size_t record)
{
    return records->values[side] + record * records->tables->field_count;
}

SD_INLINE sd_str sd_text_of(const sd_records *records, size_t side, size_t record, size_t field)
{
    return records->tables->fields[field]
        .texts[side][sd_rows_of(&records->lists[side], record).at[0]];
}

#endif
