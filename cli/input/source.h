/* What the user said about one input. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

enum input_format { INPUT_AUTO, INPUT_LIST, INPUT_CSV, INPUT_TSV, INPUT_XLSX };

enum { MAX_FIELD_MIB = 16, MAX_FIELD_SIZE = MAX_FIELD_MIB << 20 };
enum { MAX_COMPARED_COLUMNS = 32, MAX_BLOCK_COLUMNS = 8 };

/* Every field but `name` and `side` may be 0, which leaves the choice to the reader. */
struct source {
    const char *name; /* for messages; its extension tells the format */
    const char *side; /* "", "left-" or "right-": how a message spells an option for this input */
    enum input_format format;
    char delimiter;
    bool sheet_is_shared; /* the sheet may be meant for another input alone */
    const char *sheet;
    const char *encoding;
    const char *columns[MAX_COMPARED_COLUMNS]; /* as typed */
    size_t column_count;
    bool offers_columns;   /* none is named, and all that the inputs share are taken */
    bool takes_specs;      /* a column may be typed as NAME=SPEC */
    const char *column;    /* the first one's name, which marks the header; input_read sets it */
    bool column_is_shared; /* they may be meant for the other input alone */
    bool is_corpus;        /* which has options of its own for the column and the sheet alone */
    const char *blocks[MAX_BLOCK_COLUMNS];
    size_t block_count;
    bool has_skip;
    size_t skip;
    const char *missing; /* how the file spells a missing value, parted by commas */
    bool no_header, no_quotes, keep_blank;
    bool is_linker;        /* the table is that of a saved linker */
    bool rows_stand_alone; /* how a cell of a sheet is read does not depend on the other rows */
    bool keep_guards; /* a value is the cell to the letter, for a command that points into it */
};

/* What goes before "column" or "sheet" in the option for this input alone. */
static inline const char *pick_prefix(const struct source *source)
{
    return source->is_corpus ? "corpus-" : source->side;
}

#endif
