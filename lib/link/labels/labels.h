/* The user's answers, each with the values of its two rows. */
#ifndef SD_LINK_LABELS_H
#define SD_LINK_LABELS_H

#include "link/compare/records.h"

typedef struct sd_label {
    bool is_match;
    sd_str answer;            /* as it was typed */
    sd_source source;         /* its table and its row there */
    uint64_t known[SD_SIDES]; /* a bit for each column that its table has */
    size_t hints[SD_SIDES];   /* the row that it claims to be about, or SD_NO_MATCH */
    bool is_exact[SD_SIDES];  /* its values are those of a row, byte for byte */
    bool fits_several;        /* rows that differ, on one of its sides */
} sd_label;

/* The labels of one table are consecutive. */
typedef struct sd_labels {
    size_t count;
    sd_label *each;
    sd_str *values[SD_SIDES][SD_MAX_COLUMNS]; /* by the caller's column, and then by label */
} sd_labels;

#define SD_ANSWER_HEADING "match"

/* Under which a table of labels has this column's values. Missing: out of memory. */
sd_str sd_label_heading(const sd_query *query, size_t column, size_t side, sd_arena *arena);

/* Fails unless the query names the columns that are used. */
sd_status sd_check_names(const sd_link_records *records);

/* Reads the query's tables of labels, and then `older` unless it is NULL. All is in the arena of
 * the records, or points into those tables. */
sd_status sd_read_labels(sd_link_records *records, const sd_table *older, sd_labels *out);

/* Tells the query's `warn` that a label is not obeyed. `other` is the cause, or NULL. */
sd_status sd_warn_of_label(const sd_query *query, sd_slip slip, const sd_label *label,
                           const char *what, const sd_label *other, const char *advice);

#endif
