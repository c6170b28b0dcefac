/* Writes the rows of two inputs side by side, and those without a match as the user asks. */
#ifndef CLI_PAIRS_H
#define CLI_PAIRS_H

#include "commands/job.h"

struct pairs {
    struct job *job;
    bool *is_matched; /* for each right row */
    size_t dropped;   /* left rows */
};

/* Names the columns of both inputs. The caller adds its own, and ends the header. Call pairs_finish
 * in any case. */
bool pairs_start(struct pairs *pairs, struct job *job);

/* The caller adds its own cells, and ends the row. */
void pairs_start_row(struct pairs *pairs, size_t left, size_t right);

bool pairs_add_unmatched(struct pairs *pairs, size_t left);

/* If all is `ok` so far, adds the right rows without a match, and ends the closing line. */
bool pairs_finish(struct pairs *pairs, bool ok);

#endif
