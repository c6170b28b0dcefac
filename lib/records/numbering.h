/* A record stands for all the rows of one table and block that are equal in every field. So
 * thousands of equal rows cost no more than one. */
#ifndef SD_RECORDS_NUMBERING_H
#define SD_RECORDS_NUMBERING_H

#include "records/blocks.h"

#define SD_NO_RECORD UINT32_MAX

/* Records are in order of block, and then of their last rows. */
typedef struct sd_record_list {
    size_t count;
    uint32_t *block_of, *record_of; /* by row; the second may be SD_NO_RECORD */
    uint32_t *block_starts;         /* the first record of each block, and then the count */
    uint32_t *row_starts, *rows;    /* the rows of each record, ascending */
    uint32_t *numbers;              /* for each record, that of its value in each field */
} sd_record_list;

/* Decodes one value, and gives it the number that its equals have. Fields may run in different
 * threads. What it takes from the worker's arena is given back. */
typedef sd_status (*sd_number_fn)(void *context, size_t field, size_t side, size_t row,
                                  sd_worker *worker, uint32_t *number);

/* Numbers the blocks, the values and the records. For one table, both lists are the same. */
sd_status sd_number_records(sd_tables *tables, size_t fields, sd_number_fn number, void *context,
                            sd_record_list lists[SD_SIDES], size_t *block_count);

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

/* A counting sort of the positions i whose keys[i * stride] is below `key_count`. `starts` has two
 * zeros more than there are keys. It ends up with each key's first place, and then the count. */
void sd_sort_by_key(const uint32_t *keys, size_t stride, size_t count, size_t key_count,
                    uint32_t *starts, uint32_t *sorted);

#endif
