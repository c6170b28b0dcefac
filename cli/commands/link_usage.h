/* What link checks before it reads a file. */
#ifndef CLI_LINK_USAGE_H
#define CLI_LINK_USAGE_H

#include "commands/job.h"

/* Refuses the options that do not go with each other, or with the number of files. */
bool check_link_options(const struct arguments *arguments);

/* Opens the files of --review and --save, so that a wrong path shows before a long job. */
bool open_link_outputs(struct job *job);

#endif
