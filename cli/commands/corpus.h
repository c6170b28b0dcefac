/* The file of --corpus. */
#ifndef CLI_CORPUS_H
#define CLI_CORPUS_H

#include "commands/job.h"

/* Reads it, if there is one, with the options for the right input. Each of the methods that reads a
 * corpus gets the column that it compares there. */
bool read_corpus(struct job *job, sd_options *methods, size_t count);

#endif
