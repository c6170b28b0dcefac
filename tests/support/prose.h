/* Random text as people write it, and checks for text options and shaped distances. */
#ifndef TESTS_PROSE_H
#define TESTS_PROSE_H

#include "../reference/shaped.h"
#include "answers.h"

/* ---- prose.c ---- */

/* As random_strings, but of up to `longest` scraps: letters in both cases and normal forms, marks,
 * punctuation and white space, from a few scripts at a time. */
strings random_prose(size_t longest, size_t count);

/* Prose; or for SD_UNIT_INT32, arrays at odd addresses with values of every size. */
strings random_input(const sd_options *options, size_t longest, size_t count);

/* A copy that is hard on kernels which hold 64 symbols in a word: with swaps across the words'
 * ends, counted from either end of the text; with edits in one stretch; or with a block added or
 * cut. */
ref_text edit_across_words(ref_text text, alphabet letters);

/* A table for pairs of the first few letters, with values drawn from one of several kinds. */
sd_costs *random_costs(alphabet letters);

const char *formatted(const char *format, ...) __attribute__((format(PRINTF_FORMAT, 1, 2)));

/* With everything but printable ASCII as \x escapes. */
const char *escaped(sd_str text);

bool same_text(sd_str x, sd_str y);

/* ---- check_shaped.c ---- */

/* Fills the cells by known->options, with their text options and costs. */
void fill_from_textbook(answers *known);

/* Holds pairs, pairwise calls, matrices, lookups and the index to answers whose a and b are the
 * same. */
void check_everywhere(const answers *known);

/* What sd_split gives. */
typedef struct split_text {
    strings symbols;
    sd_span *origins;
} split_text;

split_text split_by_library(const sd_options *options, sd_str text);

/* The shortest span that holds the origins from `first` up to `end`, which is greater. */
sd_span bytes_of_symbols(const sd_span *origins, size_t first, size_t end);

/* Runs `attempt` with memory running out at each of its allocations in turn. It must succeed or
 * report the lack of memory, and it may never keep any. */
void check_without_memory(sd_status (*attempt)(const sd_options *), const sd_options *options);

#endif
