/* Writes the rows of one input with the numbers of their groups, or one row for each group. */
#ifndef CLI_GROUPS_H
#define CLI_GROUPS_H

#include "commands/commonest.h"
#include "commands/job.h"

struct group_output {
    struct groups groups;
    uint64_t uncompared; /* a bit for each pick that was offered, but not compared */
    /* NULL, or what writes the cells at the end of a row. */
    void (*add_cells)(const void *user, size_t row);
    const void *user;
};

/* The caller may add its own names; write_groups ends the header. */
void name_group_columns(struct job *job, const struct group_output *output);

/* Also adds the counts to the closing line. */
bool write_groups(struct job *job, const struct group_output *output);

#endif
