/* Textbook versions of every method: slow, obvious, and sharing nothing with the library.
 * d(a, b) is the cost of turning b into a. These functions abort when memory runs out. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <stringdist.h>

typedef struct ref_text {
    const uint32_t *symbols;
    size_t length;
} ref_text;

/* edit.c */
double ref_hamming(ref_text a, ref_text b, sd_weights w);
double ref_lcs(ref_text a, ref_text b, sd_weights w);
double ref_lv(ref_text a, ref_text b, sd_weights w);
double ref_osa(ref_text a, ref_text b, sd_weights w);
double ref_dl(ref_text a, ref_text b, sd_weights w);

/* dl for strings too long for ref_dl: it follows links to the k and l that have the right symbols,
 * in place of searching for them. A test holds it to ref_dl. */
double ref_dl_linked(ref_text a, ref_text b, sd_weights w);

/* qgram.c */
double ref_qgram(ref_text a, ref_text b, size_t q, sd_short short_strings);
double ref_jaccard(ref_text a, ref_text b, size_t q, sd_short short_strings);
double ref_cosine(ref_text a, ref_text b, size_t q, sd_short short_strings);
double ref_dice(ref_text a, ref_text b, size_t q, sd_short short_strings);
double ref_overlap(ref_text a, ref_text b, size_t q, sd_short short_strings);

/* words.c */
typedef struct ref_texts {
    ref_text *items;
    size_t count;
} ref_texts;

/* Split at white space, in memory from test_array. */
ref_texts ref_words(ref_text text, sd_unit unit);
ref_texts ref_sorted_words(ref_text text, sd_unit unit);
bool ref_equal(ref_text x, ref_text y);
size_t ref_occurrences(ref_texts all, ref_text wanted);

/* tfidf.c. A text without `symbols` is missing. */
typedef struct ref_corpus {
    const ref_text *texts;
    size_t count;
} ref_corpus;

double ref_tfidf(const sd_options *options, ref_corpus corpus, ref_text a, ref_text b);

/* scorers.c: similarities, from 0 to 1. */
double ref_partial_ratio(ref_text a, ref_text b);
double ref_token_set_ratio(ref_text a, ref_text b, sd_unit unit);
double ref_wratio(ref_text a, ref_text b, sd_unit unit);
double ref_smith_waterman(ref_text a, ref_text b);

/* jaro.c */
double ref_jw(ref_text a, ref_text b, sd_weights w, double p, double bt);
double ref_jaro_winkler(ref_text a, ref_text b, double p);

/* sift.c, which needs no other file */
double ref_sift3(ref_text a, ref_text b, size_t offset);
double ref_sift4_simple(ref_text a, ref_text b, size_t offset);
double ref_sift4(ref_text a, ref_text b, size_t offset, double transposition);

/* phonetic.c */
bool ref_is_phonetic(const sd_method *method);
double ref_shared_code(const sd_method *method, ref_text a, ref_text b);

/* soundex.c */
void ref_soundex_code(ref_text text, char code[5]);
double ref_soundex(ref_text a, ref_text b);

/* options.c: by the options of a built-in method, with max_dist applied and without a corpus. */
double ref_distance(const sd_options *options, ref_text a, ref_text b);
double ref_similarity(const sd_options *options, double distance, size_t a_length, size_t b_length);

/* A distance, or if the options are normalized, 1 less its similarity. */
double ref_as_asked(const sd_options *options, double distance, size_t a_length, size_t b_length);

#endif
