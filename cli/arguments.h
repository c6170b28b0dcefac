/* The command line, parsed and checked. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <unistd.h>

#include "commands/command.h"

enum colour { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER };

enum { LEFT, RIGHT, SIDES };

enum { MAX_LABEL_FILES = 256 };

struct arguments {
    const struct command *command; /* NULL only with help or version */
    char **operands;
    size_t operand_count;
    bool help, version;

    const char *spec, *ignore, *unit, *q, *corpus, *corpus_column, *corpus_sheet;
    double max_dist, min_similarity, min_score; /* NaN: not given */
    size_t threads;
    const char *optional[MAX_COMPARED_COLUMNS];
    size_t optional_count;

    /* What holds for each input, and for a command's only input in sources[LEFT]. */
    struct source sources[SIDES];

    const char *labels[MAX_LABEL_FILES];
    size_t label_count;
    struct source labels_source;
    const char *review, *save, *linker;

    const char *output;
    struct output_style style;
    bool has_format; /* from --format or the name of the output, and not by default */
    enum colour colour;
    bool quiet, verbose;

    size_t k, window;
    sd_keep keep;
    size_t type; /* a position in npy_types */
    bool has_type, similarity, files, unique, every_place, invert, only_lines, exclude_self;
    bool merge, canonical, explain, keep_unmatched[SIDES];
    bool has_idle_column; /* --column is replaced for both inputs */
};

/* `arguments` points into argv afterwards. */
bool arguments_parse(struct arguments *arguments, int argc, char **argv);

/* Whether link puts its files one below the other, and groups the rows of that stack. */
static inline bool arguments_stack(const struct arguments *arguments)
{
    size_t most_side_by_side = arguments->merge || arguments->canonical ? 1 : SIDES;
    return command_links(arguments->command) && arguments->operand_count > most_side_by_side;
}

/* How many of the job's inputs are matched. A linker is one, and so is a whole stack. */
static inline size_t arguments_sides(const struct arguments *arguments)
{
    return arguments->linker ? SIDES : arguments_stack(arguments) ? 1 : arguments->operand_count;
}

/* Whether the closing line is printed, and the report before it. */
static inline bool arguments_want_closing(const struct arguments *arguments)
{
    return !arguments->quiet && (arguments->verbose || isatty(STDERR_FILENO));
}

/* The library's options, from the spec and the options that add to it. */
bool arguments_method(const struct arguments *arguments, sd_options *options);

/* The same for a column's own spec. Those options fill in only what it leaves open. */
bool arguments_column_method(const struct arguments *arguments, const char *spec,
                             sd_options *options);

#endif
