#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "commands/command.h"

/* For one command, or for the whole tool if it is NULL. */
void write_help(struct sink *sink, const struct command *command);

void write_version(struct sink *sink);

#endif
