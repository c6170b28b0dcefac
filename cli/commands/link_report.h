/* Shows how link came to its result: the columns, the scores, the pairs nearest to the threshold,
 * and the largest groups. */
#ifndef CLI_LINK_REPORT_H
#define CLI_LINK_REPORT_H

#include "commands/job.h"

/* Fills job->report, to the width of standard error. */
bool report_links(struct job *job, const sd_links *links);

#endif
