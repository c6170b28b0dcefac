/* What a command works with. main owns it, so a command can return at any failure. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "arguments.h"
#include "input/picks.h"
#include "input/values.h"
#include "output/writer.h"

struct job {
    struct arguments arguments;
    sd_options options;
    /* For a command that matches tables: the options of each column that it compares. Where link
     * works a column out by itself, their method is NULL. */
    sd_options methods[SD_MAX_COLUMNS];
    sd_corpus *corpora[MAX_COMPARED_COLUMNS]; /* those that the options name, or NULL */
    struct input inputs[SIDES];
    struct input *labels; /* NULL, or one for each --labels */
    struct writer writer;
    struct writer review; /* these two are open only with --review and --save */
    struct sink saved;
    struct buffer report; /* lines that go before the closing one, ready for a terminal */
    bool has_read_standard_input;
};

void job_free(struct job *job);

/* Call it before a file is read. It refuses one that an output would replace. Only a linker may be
 * saved over. */
bool job_claim_file(struct job *job, const char *path, bool is_linker);

/* Reads a file into inputs[side], in place of what was there, and leaves its columns unpicked. */
bool job_read(struct job *job, int side, const char *path);

/* The same for any file, and into any input. */
bool job_read_file(struct job *job, const char *path, struct source source, struct input *input);

/* Reads the operands, and picks their columns. A stack of them is the left input. */
bool job_pick_operands(struct job *job);

/* Then warns of pitfalls, and suits the values to each other and to the methods. There is one of
 * those for each compared column. */
bool job_ready_values(struct job *job, const sd_options *methods);

/* Both, for a command with one method; and warns of what its values hide. */
bool job_read_operands(struct job *job);

/* An operand that is itself the text. `role` names it in a message. */
bool job_string(const struct job *job, size_t operand, const char *role, sd_str *text);

/* With what the user asked to keep, the threads, the progress bar and the warnings. */
bool job_query(struct job *job, sd_query *query);

/* Where the user gave no bound, sets it to 0, and adds that to the closing line. */
void default_to_exact(sd_options *methods, size_t count);

void summarize_matches(size_t matched, size_t unmatched);
bool summarize_missing(const struct job *job); /* in the left input */
void summarize_blank_rows(const struct job *job);

void write_column_names(struct writer *writer, const struct table *table);

/* A row of NOT_FOUND gives empty cells. */
void write_cells(struct writer *writer, const struct table *table, size_t row);

#endif
