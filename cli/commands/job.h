/* What a command works with. main owns it, so a command can return at any failure. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "arguments.h"
#include "input/input.h"
#include "output/writer.h"

struct job {
    struct arguments arguments;
    sd_options options;
    sd_corpus *corpus; /* the one that the options name, or NULL */
    struct input inputs[SIDES];
    struct writer writer;
    bool has_read_standard_input;
};

void job_free(struct job *job);

/* Reads a file into inputs[side], in place of what was there, and leaves its columns unpicked. */
bool job_read(struct job *job, int side, const char *path);

/* Reads the file of --corpus, if there is one, with the options for the right input. */
bool job_read_corpus(struct job *job);

/* Where the method reads a corpus and has none yet, takes the input's values as that. */
bool job_default_corpus(struct job *job, const struct input *input);

/* Reads the operands, one or two, and picks their columns. */
bool job_read_operands(struct job *job);

/* An operand that is itself the text. `role` names it in a message. */
bool job_string(const struct job *job, size_t operand, const char *role, sd_str *text);

bool job_has_bound(const struct job *job);

/* Unless the user gave a bound, sets it to 0, and adds that to the closing line. */
void job_default_to_exact(struct job *job);

void summarize_matches(size_t matched, size_t unmatched);
void summarize_missing(const struct input *input);

void write_column_names(struct writer *writer, const struct table *table);

/* A row of NOT_FOUND gives empty cells. */
void write_cells(struct writer *writer, const struct table *table, size_t row);

#endif
