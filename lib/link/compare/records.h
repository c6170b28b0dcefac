/* The records of the tables that are linked, with their values ready for the comparators. */
#ifndef SD_LINK_RECORDS_H
#define SD_LINK_RECORDS_H

#include "link/compare/comparator.h"
#include "options/options.h"
#include "records/dictionary.h"
#include "records/numbering.h"

typedef struct sd_link_field {
    uint64_t columns;          /* a bit for each of the caller's that it stands for */
    sd_values sides[SD_SIDES]; /* their values */
    sd_field_type type;
    uint8_t *row_conventions; /* NULL, or by row in place of the type's */
    bool is_specified;        /* by the caller's options */
    sd_field method;          /* planned if the field is specified, or its kind has a spec */
    sd_dictionary dictionary; /* if it is specified */
    sd_tree known;            /* numbers the distinct values, from 1 */
    sd_buffer values;         /* of sd_link_value; the first is the blank one */
    size_t value_count;       /* with that one */
    sd_arena arena;           /* for what the values point to */
    /* Among guests, the first `hosted` numbers stand for the values of the host's field. */
    const struct sd_link_field *host;
    sd_link_value *host_values;
    size_t hosted;
} sd_link_field;

typedef struct sd_link_records {
    sd_tables tables; /* its columns are the blocks */
    bool is_one_table;
    bool expects_guests;
    bool has_few_rows;  /* on the left: so few that nothing may take time for each right record */
    bool outlives_call; /* as those of a linker do */
    bool skips_equals;  /* the left rows are copies of right ones */
    uint64_t block_columns, used_columns; /* a bit for each of the caller's */
    sd_link_field *fields;
    size_t field_count;
    sd_tree blocks;
    sd_record_list lists[SD_SIDES];
    uint64_t *sources; /* NULL, or by record: a bit for each source, which it must not meet again */
} sd_link_records;

/* Takes the fields with their types, and the methods of those that are specified. */
sd_status sd_read_link_records(sd_link_records *records);

/* Frees them, finishes their job, and returns its status. */
sd_status sd_close_link_records(sd_link_records *records, sd_status status);

/* Whether two tables are linked one to one. */
SD_INLINE bool sd_rows_compete(const sd_link_records *records)
{
    return !records->is_one_table && records->tables.query.keep == SD_KEEP_ONE_TO_ONE;
}

SD_INLINE uint32_t sd_number_in(const sd_link_records *records, size_t side, size_t record,
                                size_t field)
{
    return records->lists[side].numbers[record * records->field_count + field];
}

SD_INLINE sd_link_value *sd_value_in(const sd_link_records *records, size_t side, size_t record,
                                     size_t field)
{
    const sd_link_field *its = &records->fields[field];
    size_t number = sd_number_in(records, side, record, field);
    return number < its->hosted ? its->host_values + number
                                : (sd_link_value *)its->values.data + (number - its->hosted);
}

/* A hash of a record's block and values. A host and all its guests agree on it. */
uint64_t sd_identity_of(const sd_link_records *records, size_t side, size_t record);

/* The first right record in the left one's block, and then the first that follows the block. */
SD_INLINE const uint32_t *sd_block_around(const sd_link_records *records, size_t left)
{
    return records->lists[SD_RIGHT].block_starts + sd_block_of(&records->lists[SD_LEFT], left);
}

/* Writes one comparison for each field. */
void sd_compare_records(const sd_link_records *records, size_t left, size_t right,
                        sd_worker *worker, sd_comparison *out);

SD_INLINE bool sd_is_bounded(const sd_link_field *field)
{
    return field->is_specified && sd_has_bound(&field->method.plan.options);
}

/* Whether two records keep the caller's bounds. A blank keeps any. */
bool sd_keeps_bounds(const sd_link_records *records, size_t left, size_t right, sd_worker *worker);

#endif
