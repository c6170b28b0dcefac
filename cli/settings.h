/* What each option means: its value is checked, and stored in the arguments. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "arguments.h"
#include "flags.h"

/* `value` is NULL if none was given. */
bool set_flag(struct arguments *arguments, enum flag_id id, const char *value);

/* For the INPUT_FLAGS. */
bool set_input_flag(struct source *source, enum flag_id id, const char *value);

/* Settles the output format, and refuses options that do not go together. */
bool settle_output(struct arguments *arguments);

#endif
