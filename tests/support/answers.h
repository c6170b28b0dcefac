/* The right answers for every pair of two lists of strings, and checks that hold the library's
 * functions to them. A check that fails prints the seed, the options and the strings. */
#ifndef TESTS_ANSWERS_H
#define TESTS_ANSWERS_H

#include "generate.h"

/* The cells are row-major and know no bound. The checks call the library with `options` and apply
 * its bounds themselves, so change bounds and threads freely between checks. */
typedef struct answers {
    const char *spec;
    sd_options options;
    strings a, b;
    double *distances, *similarities;
} answers;

/* With cells of 0, for the caller to fill. A method that reads a corpus gets the first strings of b
 * as one, so that every function has the same answers. */
answers new_answers(const char *spec, strings a, strings b);

ref_corpus corpus_among(const ref_text *b, size_t count);

/* It lasts as memory from test_array does. */
const sd_corpus *corpus_of(const sd_options *options, strings all);

answers textbook_answers(const char *spec, strings a, strings b);

/* From sd_matrix, for lookups in tables that are too large for the textbook. */
answers scanned_answers(const char *spec, strings a, strings b);
answers filled_by_scan(answers known);

/* Rows and columns drawn at random, with repeats: any shape at no further cost. */
answers resample(const answers *from, size_t rows, size_t columns);

/* The same draw for both sides of answers whose a and b are the same. */
answers resample_square(const answers *from, size_t count);

/* Bounds that fall exactly on an answer: that of some row's n-th nearest column, for a small n. */
double some_near_distance(const answers *known);
double some_high_similarity(const answers *known);

/* Whether the options give nothing but whole numbers, which must then be exact. */
bool gives_whole_numbers(const sd_options *options);

/* Whether this is dl with a transposition that costs less than another edit. */
bool tries_every_swap(const sd_options *options);

bool is_right_distance(const answers *known, double actual, double expected);

/* `column` may be SD_NO_MATCH. */
_Noreturn void fail_at(const answers *known, size_t row, size_t column, const char *format, ...)
    __attribute__((format(PRINTF_FORMAT, 4, 5)));

/* ---- check_batch.c ---- */

void check_compare(const answers *known);
void check_pairwise(const answers *known, sd_cell cell);
void check_matrix(const answers *known, sd_cell cell);
void check_condensed(const answers *known, sd_cell cell); /* a and b are the same */
void check_blocks(const answers *known, sd_cell cell, size_t block_rows);

/* One of the cell types that the options allow. */
sd_cell random_cell(const sd_options *options);

/* All that apply of the checks above, with 1 and 3 threads, without a bound and with one. */
void check_batch(const answers *known);

/* ---- check_lookup.c: a holds the queries and b the table ---- */

void check_amatch(const answers *known); /* and sd_ain */

sd_index *index_of(const answers *known);
sd_query query_for(sd_keep keep, double max_dist, double min_similarity);

/* `index` is index_of(known), with the bounds that `known` still has. */
void check_best(const answers *known, const sd_index *index);
void check_lookup(const answers *known, const sd_index *index, sd_query query);
void check_single_lookups(const answers *known, const sd_index *index, sd_query query);
void check_join(const answers *known, const sd_index *index, sd_query query);

/* a is the start of b, and only its rows are compared. */
void check_self_join(const answers *known, const sd_index *index, sd_query query);

/* a and b are the same. */
void check_groups(const answers *known, const sd_index *index, sd_query query);

void check_rerank(const answers *known, const sd_results *shortlist, sd_query query);

#endif
