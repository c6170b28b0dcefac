/* The caller's tables, checked, with a plan for each column that is compared. */
#ifndef SD_RECORDS_TABLES_H
#define SD_RECORDS_TABLES_H

#include "columns/parsing.h"
#include "lookup/lookup.h"

SD_INLINE const sd_str *sd_texts_of(const sd_column *column, size_t side)
{
    return side == SD_LEFT ? column->left : column->right;
}

sd_status sd_check_columns(const void *columns, size_t count);

/* A column that is compared. */
typedef struct sd_field {
    sd_plan plan;
    sd_corpus *corpus;             /* its own, or NULL */
    const sd_str *texts[SD_SIDES]; /* missing where the caller's are blank or unreadable */
    sd_content *contents[SD_SIDES];
    sd_source sources[SD_SIDES];
    sd_parsed_column parsed[SD_SIDES]; /* if the plan has a parser; then `texts` are from here */
    bool has_gaps;                     /* it is optional, and some value is blank */
} sd_field;

typedef struct sd_tables {
    const sd_column *columns;
    size_t column_count;
    /* For one table, the right side is the left one again. A loop up to `sides` sees each once. */
    size_t sides, rows[SD_SIDES];
    sd_query query;
    sd_job job;
    sd_worker worker; /* the caller's; its arena holds all that lasts as long as the call */
    sd_field *fields;
    size_t field_count;
    bool has_blocks; /* or values that are featureless, which are in a block with their equals */
    sd_tree *kept_blocks; /* NULL, or gets the blocks of both tables, and is the caller's to free */
} sd_tables;

/* Takes `columns`, `column_count`, `sides` and `rows` as given, checks all, and starts the job.
 * Call sd_close_tables in any case. */
sd_status sd_open_tables(sd_tables *tables, const sd_query *query);

/* Its steps, for tables that are opened in another way. The first checks the column at this
 * position among the caller's, and plans it if it has options. The last needs the job. */
sd_status sd_plan_field(const sd_tables *tables, sd_column column, size_t position,
                        sd_field *field);
sd_status sd_start_tables_job(sd_tables *tables, uint64_t work);
sd_status sd_read_field(sd_tables *tables, sd_field *field);

/* Finishes the job, and returns its status. */
sd_status sd_close_tables(sd_tables *tables, sd_status status);

/* Whether an index of the one field can answer by itself. */
SD_INLINE bool sd_is_one_column(const sd_tables *tables)
{
    return tables->field_count == 1 && !tables->has_blocks;
}

/* That index, which the caller frees, and the query for it. */
sd_status sd_index_one_column(sd_tables *tables, sd_index **index, sd_query *query);

#endif
