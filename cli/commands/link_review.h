/* --review: pairs for a person to answer, laid out as --labels reads them. */
#ifndef CLI_LINK_REVIEW_H
#define CLI_LINK_REVIEW_H

#include "commands/link_columns.h"

enum { REVIEW_PAIRS = 50 };

bool write_review(struct job *job, const struct link_columns *columns, const sd_links *links);

#endif
