/* The library's warnings and failures, with the names of the user's files and of the tool's
 * options.
 */
#ifndef CLI_PROBLEMS_H
#define CLI_PROBLEMS_H

#include "commands/job.h"

/* An sd_warn_fn for a call whose columns are the picks of the job's inputs. */
int warn_of_tables(void *job, const sd_problem *slip);

/* As library_ok, for such a call. */
bool tables_ok(const struct job *job, sd_status status);

/* The same for a call whose a and b are the operands, as files or as strings. */
bool pairs_ok(const struct job *job, sd_status status);

/* As sd_find_slips, for the values of one operand, or with none for the bounds alone. */
bool warn_of_slips(const struct job *job, int side, const sd_str *values, size_t count,
                   unsigned wanted);

/* Makes a failure of a warning that has no place. */
bool refuse_slip(const struct job *job, const sd_problem *slip);

#endif
