/* Reads a spec and a few related strings from any bytes. */
#ifndef TESTS_FUZZ_POOL_H
#define TESTS_FUZZ_POOL_H

#include "../support/generate.h"
#include "fuzz.h"

double take_weight(sd_str *input);
const char *take_spec(sd_str *input);
const char *take_edit_spec(sd_str *input); /* of a method that has edit scripts */
alphabet take_alphabet(sd_str *input);

/* How many symbols the textbook measures in good time. */
size_t textbook_budget(const sd_options *options);

/* At least one string, from all that is left of the input, with at most `budget` symbols in all. */
strings take_pool(sd_str *input, alphabet letters, size_t budget);

/* The pool, and then up to `count` edited copies of its strings. */
strings with_near_copies(strings pool, alphabet letters, size_t count, size_t most_edits);

#endif
