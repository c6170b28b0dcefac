/* Looks the left input's values up in the right one's. */
#ifndef CLI_MATCHING_H
#define CLI_MATCHING_H

#include "commands/job.h"

/* Receives each left row in order, with its matches, perhaps none. Returns false at a failure. */
typedef bool (*match_fn)(void *user, size_t row, const sd_match *matches, size_t count);

/* Keeps what job->arguments.keep says, and adds the counts to the closing line. Memory follows
 * the size of the inputs, not of the result. */
bool match_rows(struct job *job, match_fn receive, void *user);

/* Name and write the last cells of a row: the distance, and the similarity if it is asked for.
 * `match` is NULL for a row without one. */
bool end_match_header(struct job *job);
bool end_match_row(struct job *job, size_t row, const sd_match *match);

/* As sd_index_join, where a row is compared only with the rows of its own block. */
bool match_in_blocks(const struct job *job, const sd_query *query, sd_row_fn receive, void *user);

#endif
