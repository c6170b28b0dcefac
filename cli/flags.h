/* The table of options, from which both the parser and --help work. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include <stddef.h>

enum flag_id {
    FLAG_FILES,
    FLAG_Q,
    FLAG_TOP,
    FLAG_TIES,
    FLAG_ALL,
    FLAG_ONE_TO_ONE,
    FLAG_OPTIONAL,
    FLAG_EXCLUDE_SELF,
    FLAG_KEEP_UNMATCHED,
    FLAG_UNIQUE,
    FLAG_MERGE,
    FLAG_CANONICAL,
    FLAG_EVERY_PLACE,
    FLAG_INVERT,
    FLAG_LINES,
    FLAG_WINDOW,
    FLAG_SIMILARITY,
    FLAG_TYPE,
    FLAG_METHOD,
    FLAG_IGNORE,
    FLAG_UNIT,
    FLAG_CORPUS,
    FLAG_CORPUS_COLUMN,
    FLAG_CORPUS_SHEET,
    FLAG_MAX_DIST,
    FLAG_MIN_SIMILARITY,
    FLAG_MIN_SCORE,
    FLAG_EXPLAIN,
    FLAG_REVIEW,
    FLAG_LABELS,
    FLAG_SAVE,
    FLAG_LINKER,
    FLAG_THREADS,
    FLAG_COLUMN,
    FLAG_BLOCK,
    FLAG_SHEET,
    FLAG_INPUT_FORMAT,
    FLAG_DELIMITER,
    FLAG_ENCODING,
    FLAG_SKIP,
    FLAG_MISSING,
    FLAG_NO_HEADER,
    FLAG_NO_QUOTES,
    FLAG_KEEP_BLANK,
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_RAW,
    FLAG_BOM,
    FLAG_COLOR,
    FLAG_VERBOSE,
    FLAG_QUIET,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_COUNT
};

_Static_assert(FLAG_COUNT < 64, "each flag has a bit, and so has the end of a range");

#define FLAG_BIT(id) (1ULL << (id))
#define FLAG_RANGE(first, last) (FLAG_BIT((last) + 1) - FLAG_BIT(first))

/* These also exist as --left-NAME and --right-NAME. */
#define INPUT_FLAGS FLAG_RANGE(FLAG_COLUMN, FLAG_KEEP_BLANK)
/* And these as --labels-NAME. */
#define LABELS_FLAGS (FLAG_RANGE(FLAG_SHEET, FLAG_SKIP) | FLAG_BIT(FLAG_NO_QUOTES))
#define COMMON_FLAGS FLAG_RANGE(FLAG_OUTPUT, FLAG_VERSION)

struct flag {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* its placeholder, in brackets if it may be left out; or NULL */
    const char *help;
};

extern const struct flag flags[FLAG_COUNT];

#endif
