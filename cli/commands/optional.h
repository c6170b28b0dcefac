/* --optional: the compared columns in which a blank stops no match. */
#ifndef CLI_OPTIONAL_H
#define CLI_OPTIONAL_H

#include "commands/job.h"

/* Marks them in job->methods, which are settled. */
bool mark_optional_columns(struct job *job);

#endif
