/* Writes the rows of one input with the numbers of their groups. */
#ifndef CLI_GROUPS_H
#define CLI_GROUPS_H

#include "commands/job.h"

struct groups {
    const size_t *numbers; /* for each row, from 0 */
    size_t count;
    /* NULL, or what writes the cells that follow a row's group. */
    void (*add_cells)(const void *user, size_t row);
    const void *user;
};

/* The caller may add its own names; write_groups ends the header. */
void name_group_columns(struct job *job);

/* Also adds the counts to the closing line. */
bool write_groups(struct job *job, struct groups groups);

#endif
