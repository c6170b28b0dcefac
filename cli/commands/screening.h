/* Before values are matched: keeps those that the method cannot tell apart from matching each
 * other, and warns of settings that cannot be meant. */
#ifndef CLI_SCREENING_H
#define CLI_SCREENING_H

#include "commands/job.h"

/* As job_read_operands, for a command that matches values. */
bool read_for_matching(struct job *job);

/* `longest` is as for sd_judge_bounds. */
bool warn_of_idle_bound(const struct job *job, size_t longest);

#endif
