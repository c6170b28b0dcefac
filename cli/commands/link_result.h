/* Writes the result of link: pairs, candidates or groups. */
#ifndef CLI_LINK_RESULT_H
#define CLI_LINK_RESULT_H

#include "commands/job.h"

/* Also adds the counts to the closing line. */
bool write_link_result(struct job *job, const sd_links *links);

#endif
