/* Seeded random strings. All memory comes from test_array. */
#ifndef TESTS_GENERATE_H
#define TESTS_GENERATE_H

#include "../reference/reference.h"
#include "harness.h"

/* Starts a stream that depends on the seed, the instruction set and `salt`: each instruction set
 * then gets other input, and one test can be replayed alone. */
void start_random(const char *salt);
size_t random_below(size_t limit);
size_t random_between(size_t low, size_t high); /* both included */

/* The code points first, first + stride, ... */
typedef struct alphabet {
    uint32_t first, size, stride;
} alphabet;

extern const alphabet TWO_LETTERS, FOUR_LETTERS, LATIN, CYRILLIC, CJK;

/* One of those, or an awkward one: a single letter, U+0000, symbols that share their low bits. */
alphabet random_alphabet(void);

ref_text random_text(alphabet letters, size_t length);

/* A copy with this many edits of every kind, at positions from `from` up to `to`. */
ref_text edit_text(ref_text text, alphabet letters, size_t edits, size_t from, size_t to);

/* A copy with `block` put in before position `at`. */
ref_text insert_text(ref_text text, size_t at, ref_text block);

sd_str encode(ref_text text);
ref_text decode(sd_str valid_string, sd_unit unit);

typedef struct strings {
    sd_str *items;
    size_t count;
} strings;

strings new_strings(size_t count); /* all missing */
strings slice(strings all, size_t first, size_t count);
strings concatenate(strings first, strings second);
void shuffle(strings all);

/* Strings of `shortest` to `longest` symbols in random order. Most are a few edits away from
 * another one, and some are equal. */
strings random_strings(alphabet letters, size_t shortest, size_t longest, size_t count);

/* A copy with a NUL after it; NULL for a missing string. */
const char *with_nul(sd_str string);

/* Makes about one string in twenty empty, and as many missing. */
void add_empty_and_missing(strings all);

#endif
