/* Matches the left input's rows with the right one's. */
#ifndef CLI_MATCHING_H
#define CLI_MATCHING_H

#include "commands/columns.h"

/* Receives each left row in order, with its matches, perhaps none. Returns false at a failure. */
typedef bool (*match_fn)(void *user, size_t row, const sd_record_match *matches, size_t count);

/* Keeps what job->arguments.keep says, and adds the counts to the closing line. */
bool match_rows(const struct job *job, const struct columns *columns, match_fn receive, void *user);

/* Name and write the last cells of a row: the distance, and the similarity if it is asked for.
 * `match` is NULL for a row without one. */
bool end_match_header(struct job *job);
bool end_match_row(struct job *job, const sd_record_match *match);

#endif
