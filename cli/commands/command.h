/* The table of commands. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "flags.h"
#include "input/source.h"
#include "output/writer.h"

struct job;

struct command {
    const char *name, *operands;
    size_t least_operands, most_operands;
    bool has_sides;           /* it reads two files, a left and a right one */
    unsigned long long flags; /* beside the COMMON_FLAGS */
    const char *default_spec;
    bool (*run)(struct job *job);
    const char *summary, *description, *examples;
};

/* Ended by one without a name. */
extern const struct command commands[];

static inline unsigned long long command_flags(const struct command *command)
{
    return command->flags | COMMON_FLAGS;
}

/* Whether it decides what matches, and does not just measure. */
static inline bool command_matches(const struct command *command)
{
    return command->flags & FLAG_BIT(FLAG_MIN_SIMILARITY);
}

/* Whether it matches the rows of tables, and so settles each column for itself. */
static inline bool command_matches_tables(const struct command *command)
{
    return command->flags & FLAG_BIT(FLAG_BLOCK);
}

/* Whether it writes whole rows, so that --column may repeat, and have a spec. */
static inline bool command_compares_rows(const struct command *command)
{
    return command->flags & (FLAG_BIT(FLAG_KEEP_UNMATCHED) | FLAG_BIT(FLAG_UNIQUE));
}

/* Whether it learns how to compare, and so takes no method. */
static inline bool command_links(const struct command *command)
{
    return command->flags & FLAG_BIT(FLAG_MIN_SCORE);
}

bool run_distance(struct job *job);
bool run_matrix(struct job *job);
bool run_amatch(struct job *job);
bool run_ain(struct job *job);
bool run_nearest(struct job *job);
bool run_link(struct job *job);
bool run_join(struct job *job);
bool run_dedupe(struct job *job);
bool run_find(struct job *job);
bool run_align(struct job *job);
bool run_qgrams(struct job *job);
bool run_methods(struct job *job);

#endif
