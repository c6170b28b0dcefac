/* Strings that are looked up in an index. */
#ifndef SD_LOOKUP_LOOKUP_H
#define SD_LOOKUP_LOOKUP_H

#include "lookup/rows.h"

/* For the progress: one query takes about as long as this many entries take to index. */
enum { SD_ENTRIES_A_QUERY = 64 };

sd_rows sd_lookup_rows(const sd_index *index, sd_selection selection, const sd_str *x, size_t nx);

/* Fills and finishes the collectors of a batch. `texts` has a string for each row. */
sd_status sd_look_up_texts(const sd_index *index, const sd_selection *selection,
                           const sd_str *texts, sd_source source, const sd_row_batch *batch,
                           sd_worker *worker);

/* As sd_index_groups, for a query that is read, and within a job that counts each entry as
 * `progress_a_row`. Unless `is_dense` is NULL, it gives up and sets that where a group has so many
 * pairs that they take most of the time. */
sd_status sd_group_entries(const sd_index *index, const sd_query *query, sd_job *job,
                           uint64_t progress_a_row, size_t *group, size_t *group_count,
                           bool *is_dense);

#endif
