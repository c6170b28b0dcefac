/* --merge: one row for each group. */
#ifndef CLI_MERGED_H
#define CLI_MERGED_H

#include "commands/commonest.h"
#include "output/writer.h"

/* A row has the commonest value of each column, for a stack the group's files, and its size. */
bool write_merged_rows(struct writer *writer, const struct input *input, struct groups groups,
                       const size_t *sizes);

#endif
