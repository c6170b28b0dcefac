/* Before values are matched: warns of those that cannot be, and of settings that cannot be meant.
 */
#ifndef CLI_SCREENING_H
#define CLI_SCREENING_H

#include "commands/job.h"

/* Once the columns have their methods. A value that is blank under its method becomes missing. */
bool screen_inputs(struct job *job);

/* `longest` is as for sd_judge_bounds. */
bool warn_of_idle_bound(const struct job *job, const sd_options *method, size_t longest);

#endif
