/* What each option means: its value is checked, and stored in the arguments. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "arguments.h"
#include "flags.h"

/* `value` is NULL if none was given. */
bool set_flag(struct arguments *arguments, enum flag_id id, const char *value);

/* For the INPUT_FLAGS. */
bool set_input_flag(struct source *source, enum flag_id id, const char *value);

/* Refuses more than one way to write the groups. */
bool check_finish(const struct arguments *arguments);

/* The format that a name's extension stands for, or OUTPUT_AUTO. */
enum output_format format_of_name(const char *path);

/* The extension, if it is that of a format which is not written; else NULL. */
const char *unwritten_extension(const char *path);

/* Settles the output format, and refuses options that do not go together. */
bool settle_output(struct arguments *arguments);

#endif
