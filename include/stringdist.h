/* libstringdist: string distances, distance matrices and fuzzy lookups.
 * SPDX-License-Identifier: MIT
 *
 * Where to start
 *
 * A "spec" is a text that names a method and its options, such as "lv" or "osa:max=2,ignore=case".
 * The manual page stringdist(1) lists the methods. The simplest call takes a spec:
 *
 *     double d = sd_distance("lv", "kitten", "sitting");    // 3
 *
 * Most other calls take an sd_options, which you fill from a spec:
 *
 *     sd_str word = sd_cstr("recieve"), table[] = {sd_cstr("recipe"), sd_cstr("receive")};
 *     sd_options options;
 *     sd_match best;
 *     if (sd_options_init(&options, "osa:max=2") != SD_OK ||
 *         sd_amatch(&options, &word, 1, table, 2, &best) != SD_OK)
 *         fprintf(stderr, "%s\n", sd_last_error());
 *     else if (best.index != SD_NO_MATCH)
 *         puts(table[best.index].data);                     // receive
 *
 * The header first declares errors, strings, methods and options. The calls that compute something
 * follow in these sections:
 *
 *     to                                      see the section   and begin with
 *     compare two strings                     One pair          sd_distance, sd_compare
 *     get a phonetic code                     One string        sd_phonetic_codes
 *     list the edits between two strings      Edit scripts      sd_edit_script
 *     compute a distance matrix               Many pairs        sd_matrix
 *     find the closest strings in a list      Lookups           sd_amatch, sd_index_new
 *     join tables by methods that you choose  Records           sd_records_join
 *     match or deduplicate without settings   Linking           sd_link_tables, sd_link_groups
 *     link new rows to a stored table         Linkers           sd_linker_new
 *     find a pattern in a text                Search in a text  sd_find
 *     count q-grams (n-grams)                 Counting q-grams  sd_qgrams_new
 *
 * Distances
 *
 * - d(a, b) is the cost of turning b into a. Lengths count symbols, which are Unicode code points
 *   unless the options choose another sd_unit.
 * - The distance is NaN if a string is missing (NULL). That is not a failure.
 * - The distance is infinity if it is above the bound, max_dist. It is also infinity if the method
 *   does not define it, such as hamming for strings of different lengths.
 * - A distance that is at most SD_TOLERANCE above the bound is within the bound. Two distances tie
 *   if they differ by at most SD_TOLERANCE.
 *
 * Arguments and results
 *
 * - A pointer must not be NULL unless its comment allows that. An array may be NULL when it has no
 *   elements. Positions count from 0.
 * - The library keeps no pointer to your arguments after a call, unless the comment says so.
 * - You provide the output arrays. A function with a `TYPE **out` argument allocates an object,
 *   which you free with the function that its comment names.
 * - A `user` pointer is passed to its callback unchanged, and may be NULL.
 * - A callback that returns int returns 0 to go on, and any other value to cancel the call.
 *
 * Threads
 *
 * - Any number of threads may call at once. They may share whatever they pass as const.
 * - Threads that the library starts end before the call returns. They also end if a callback ends
 *   the calling thread. On Windows it must do that with ExitThread or _endthreadex.
 * - Callbacks run on the calling thread. The exceptions are the allocator and the callbacks in
 *   sd_metric and sd_sift4_callbacks, which may run on several threads at once unless `threads`
 *   is 1.
 * - The library can be built without threads: for WebAssembly, or with SD_NO_THREADS. Every call
 *   then runs on the calling thread, whatever `threads` says.
 *
 * Failures
 *
 * A function that can fail returns an sd_status, which is SD_OK on success. After a failure:
 *
 * - sd_last_error() describes the cause.
 * - A `TYPE **out` argument has been set to NULL, so there is nothing to free.
 * - The contents of other outputs are unspecified.
 * - Every existing object is as it was.
 * - A callback may already have received some of the results.
 *
 * The library never prints, aborts or exits.
 *
 * The common errors
 *
 * Each function's comment lists its errors. "The common ones" there means the errors below. Each
 * group applies if the function takes that kind of argument.
 *
 *   In any call:
 *     SD_ERROR_ARGUMENT   A pointer is NULL where that is not allowed.
 *     SD_ERROR_MEMORY     Memory ran out.
 *   With an sd_options or an sd_query:
 *     SD_ERROR_ARGUMENT   Its `size` is wrong: it was not initialized, or the library is older
 *                         than this header.
 *     SD_ERROR_METHOD     The options have no method, as after sd_options_init failed.
 *     SD_ERROR_OPTION     A field is out of range, or two fields do not go together.
 *   With strings:
 *     SD_ERROR_LIMIT      A string, an array or a table is past one of the limits below.
 *     SD_ERROR_ENCODING   A string is not valid in its sd_unit. Usually it is not valid UTF-8.
 *     SD_ERROR_ENCODING   The library was built without utf8proc, and the call needs Unicode's
 *                         tables for text outside ASCII. The message says so. The tables are needed
 *                         for `ignore`, the unit grapheme, phonetic methods other than soundex,
 *                         numbers, dates, phone numbers, linking and the pairing of columns.
 *     SD_ERROR_ARGUMENT   A date or a number can be read in two ways: see sd_order and sd_decimal.
 *   With callbacks, including those in the options and the query:
 *     SD_ERROR_CANCELLED  A callback cancelled the call.
 *     SD_ERROR_ARGUMENT   An sd_metric or sd_sift4_callbacks gave an invalid distance.
 */
#ifndef STRINGDIST_H
#define STRINGDIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Marks the functions that the library exports. Your program need not define anything, whether it
 * links to the static or the shared library. If you embed a copy of the library and do not want to
 * export its functions, compile it with -DSD_API=. */
#ifndef SD_API
#if defined(_WIN32) && defined(SD_BUILDING_LIBRARY) && defined(DLL_EXPORT)
#define SD_API __declspec(dllexport)
#elif !defined(_WIN32) && defined(SD_BUILDING_LIBRARY)
#define SD_API __attribute__((visibility("default")))
#else
#define SD_API
#endif
#endif

/* The release of this header. The number is 10000 * major + 100 * minor + patch, for use in #if. */
#define SD_VERSION "1.2.0"
#define SD_VERSION_NUMBER 10200

#define SD_TOLERANCE 1e-9    /* distances that differ by no more than this count as equal */
#define SD_NO_MATCH SIZE_MAX /* stands for a position where there is none */

/* Limits on sizes. A call that goes past one fails with SD_ERROR_LIMIT. In addition, tfidf,
 * token_set_ratio and wratio take at most 2^28 symbols in a string. */
#define SD_MAX_STRING_SIZE ((size_t)1 << 30) /* bytes in one string */
#define SD_MAX_STRINGS ((size_t)INT32_MAX)   /* strings in one array */
#define SD_MAX_CELLS ((uint64_t)1 << 48)     /* cells in one matrix */
#define SD_MAX_SPEC_SIZE 1024                /* bytes in a spec, without its NUL */
#define SD_MAX_METRICS 256                   /* metrics that a program registers */
#define SD_MAX_COSTS ((size_t)1 << 24)       /* pairs in one table of costs, and gaps likewise */
#define SD_MAX_COLUMNS 64                    /* columns in a join, in grouping or in linking */
#define SD_MAX_PAIRS ((size_t)1 << 26)       /* matching pairs in a one-to-one sd_records_join */
#define SD_MAX_LINKED_ROWS ((size_t)1 << 27) /* rows of a table in linking, and labels likewise */
#define SD_MAX_SOURCES 64                    /* source tables in a one-to-one sd_link_groups */

/* The largest values of options. A larger value fails with SD_ERROR_OPTION. */
#define SD_MAX_Q 1024
#define SD_MAX_OFFSET 1000000000
#define SD_MAX_WEIGHT 1e100 /* for weights and costs */
#define SD_MAX_THREADS 1024

/* ---- Errors and the library itself ---------------------------------------------------------- */

typedef enum sd_status {
    SD_OK = 0,
    SD_ERROR_METHOD = 1,    /* the method is unknown, or the options have none */
    SD_ERROR_OPTION = 2,    /* a spec is malformed, or an option is unknown or out of range */
    SD_ERROR_ARGUMENT = 3,  /* a pointer is NULL, or arguments do not go together */
    SD_ERROR_ENCODING = 4,  /* a string cannot be decoded, such as invalid UTF-8 */
    SD_ERROR_LIMIT = 5,     /* a size is past its limit, or would overflow */
    SD_ERROR_MEMORY = 6,    /* memory ran out */
    SD_ERROR_CANCELLED = 7, /* a callback asked to stop */
    SD_ERROR_FILE = 8,      /* a file cannot be read or written; errno has the cause */
    SD_ERROR_FORMAT = 9     /* the data is not a saved linker that this release can open */
} sd_status;

/* Returns the message of the calling thread's last failure, or "" if it has had none. The message
 * is for a person, and says what to change. It is valid until the thread's next failure. A
 * successful call does not clear it. sd_last_problem gives the same information as data. */
SD_API const char *sd_last_error(void);

/* Returns the release of the library that is running, in the form of SD_VERSION. */
SD_API const char *sd_version(void);

/* Returns the instruction set that the library uses: "baseline", "avx2" or "avx512". It takes the
 * widest that the processor and the build support. To limit the choice, set the environment
 * variable SD_ISA to one of these names. The variable is read only once. */
SD_API const char *sd_isa(void);

/* Makes the library use `allocate` and `release` in place of malloc and free. Pass NULL for both to
 * go back to malloc and free. The library keeps `user`, and passes it to both.
 *
 * Both functions must be thread-safe. `allocate` must align memory as malloc does, and return NULL
 * if there is none. Call sd_set_allocator only while no other call is running and no object of the
 * library exists.
 *
 * Errors: SD_ERROR_ARGUMENT if only one of the two functions is NULL. */
SD_API sd_status sd_set_allocator(void *(*allocate)(void *user, size_t size),
                                  void (*release)(void *user, void *memory), void *user);

/* ---- Strings -------------------------------------------------------------------------------- */

/* A string, which is UTF-8 by default. It needs no NUL at its end, and a NUL within it is an
 * ordinary symbol. A missing string, like NULL in SQL, is not the same as an empty string. */
typedef struct sd_str {
    const char *data; /* NULL for a missing string */
    size_t size;      /* in bytes */
} sd_str;

/* Returns an sd_str that points to the NUL-terminated `text`, without copying it. NULL gives a
 * missing string. */
SD_API sd_str sd_cstr(const char *text);

/* A range in a string. It includes `start` and excludes `end`. It counts bytes, unless a comment
 * says symbols. */
typedef struct sd_span {
    size_t start, end;
} sd_span;

/* What counts as one symbol. The key in a spec is `unit`. */
typedef enum sd_unit {
    SD_UNIT_CODEPOINT = 0, /* a Unicode code point, in UTF-8; the default */
    SD_UNIT_BYTE = 1,      /* a byte; the string must be UTF-8 only if `ignore` is set */
    SD_UNIT_GRAPHEME = 2,  /* what a reader sees as one character, in UTF-8 */
    SD_UNIT_WORD = 3,      /* a run of UTF-8 text without white space */
    /* A 32-bit value in the machine's byte order. The string's size must be a multiple of 4, but
     * its data need not be aligned. `ignore` must be 0. */
    SD_UNIT_INT32 = 4
} sd_unit;

/* Flags for differences that a comparison ignores. The key in a spec is `ignore`. Every flag
 * implies SD_IGNORE_FORM. Text is normalized in this order: compat, case, accents and marks,
 * punctuation, space, order. */
enum {
    SD_IGNORE_FORM = 1 << 0,        /* normalizes to NFC, so canonically equivalent text is equal */
    SD_IGNORE_CASE = 1 << 1,        /* applies Unicode's full case folding */
    SD_IGNORE_ACCENTS = 1 << 2,     /* decomposes the text and drops the marks U+0300 to U+036F */
    SD_IGNORE_PUNCTUATION = 1 << 3, /* turns category P into spaces; implies SD_IGNORE_SPACE */
    SD_IGNORE_SPACE = 1 << 4,       /* trims, and turns each run of white space into one space */
    SD_IGNORE_ORDER = 1 << 5,       /* sorts the words by code point; implies SD_IGNORE_SPACE */
    SD_IGNORE_COMPAT = 1 << 6,      /* normalizes to NFKC; drops default-ignorable code points */
    /* Drops accents, the optional marks of Hebrew and Arabic, and tatweel. Also spells in ASCII the
     * Latin letters that do not decompose, such as an o with a stroke. */
    SD_IGNORE_MARKS = 1 << 7,
    /* The combination that suits most names. */
    SD_IGNORE_STYLE = SD_IGNORE_COMPAT | SD_IGNORE_CASE | SD_IGNORE_MARKS | SD_IGNORE_PUNCTUATION
};

/* ---- Failures and warnings as data ---------------------------------------------------------- */

/* You need this section only to receive warnings, or to word errors in your own user's terms. */

/* The kind of a warning. A "slip" is a setting or a value that the user probably did not mean. A
 * few slips make a call fail. Later releases may add more kinds. */
typedef enum sd_slip {
    SD_SLIP_NONE = 0,

    /* Slips in the bounds. */
    SD_SLIP_LOOSE_BOUND = 1 << 0,      /* a bound other than infinity accepts every pair */
    SD_SLIP_FRACTION_OF_EDIT = 1 << 1, /* max_dist is less than one edit, so it acts as 0 */
    SD_SLIP_ONE_GROUP = 1 << 2,        /* the bounds accept every pair, so there is one group */
    SD_SLIP_NO_BOUND = 1 << 3,         /* without a bound, each row gets a match however poor */
    SD_SLIP_ALL_PAIRS = 1 << 4,        /* without a bound, SD_KEEP_ALL returns every pair */

    /* Slips in the values of a column. All but the first are differences that are hard to see. */
    SD_SLIP_EMPTY_COLUMN = 1 << 5, /* every value is missing or only white space */
    SD_SLIP_OUTER_SPACE = 1 << 6,  /* a value starts or ends with white space */
    SD_SLIP_ODD_SPACE = 1 << 7,    /* a value has an unusual space, such as a no-break space */
    SD_SLIP_LOOSE_ACCENT = 1 << 8, /* an accent is stored apart from its letter */
    SD_SLIP_INVISIBLE = 1 << 9,    /* a value has an invisible character, such as a soft hyphen */

    /* Slips in numbers, dates and phone numbers. */
    SD_SLIP_UNREADABLE = 1 << 17, /* the method cannot parse a value */
    SD_SLIP_CONTRARY = 1 << 18,   /* a value is read one way, but its column suggests the other */
    SD_SLIP_AMBIGUOUS = 1 << 19,  /* nothing tells how to read a value; see sd_decimal, sd_order */

    /* All the slips in values that sd_find_slips can find. */
    SD_SLIPS_IN_VALUES = SD_SLIP_EMPTY_COLUMN | SD_SLIP_OUTER_SPACE | SD_SLIP_ODD_SPACE |
                         SD_SLIP_LOOSE_ACCENT | SD_SLIP_INVISIBLE | SD_SLIP_UNREADABLE |
                         SD_SLIP_CONTRARY,

    /* Slips that only the calls for records and linking find. For "block", see sd_column. */
    SD_SLIP_FEATURELESS = 1 << 10,     /* a value is SD_CONTENT_FEATURELESS */
    SD_SLIP_NO_CODE = 1 << 11,         /* a phonetic method has no code for a value */
    SD_SLIP_BLOCK_SPELLING = 1 << 12,  /* a block spells a value in two ways: 02139 and 2139 */
    SD_SLIP_NO_COMMON_BLOCK = 1 << 13, /* the two tables share no value in a block */

    /* Slips that make a call fail with SD_ERROR_ARGUMENT. */
    SD_SLIP_NEEDS_BOUND = 1 << 14,      /* a one-to-one sd_records_join has no bound */
    SD_SLIP_ONLY_ROW_NUMBERS = 1 << 15, /* linking has nothing to compare but row numbers */
    SD_SLIP_UNCLEAR_NAME = 1 << 16,     /* two columns of one table have the name to be paired */

    /* Signs that the result of linking is wrong. */
    SD_SLIP_NOTHING_LINKED = 1 << 20,  /* no rows were linked */
    SD_SLIP_ALL_LINKED = 1 << 21,      /* nearly all were linked, to few rows or with low scores */
    SD_SLIP_HUGE_GROUP = 1 << 22,      /* a group is far larger than most; `at` is its first row */
    SD_SLIP_INDISTINCT_ROWS = 1 << 23, /* the compared columns cannot tell the rows apart */
    SD_SLIP_OTHER_SCRIPT = 1 << 24,    /* the two tables write a column in different scripts */

    /* A label is not obeyed, because it contradicts a block, a bound or the label at `other_at`. */
    SD_SLIP_CONTRADICTION = 1 << 25,
    /* A label is not obeyed, because its rows are not in the tables, or because it fits several
     * different rows. Linking still learns from it. */
    SD_SLIP_STRAY_LABEL = 1 << 26
} sd_slip;

/* Where in the arguments a problem is. A position that does not apply is SD_NO_MATCH. */
typedef struct sd_location {
    /* The name of the argument, such as "table", or NULL. For the values of a column it is "left"
     * or "right". */
    const char *argument;
    size_t column; /* the position in the array of columns; for "labels", in the array of tables */
    size_t row;    /* the position in the array of strings */
    size_t offset; /* the byte offset in the string */
} sd_location;

/* A failure or a warning, split into the parts of its message. Later releases may add fields. */
typedef struct sd_problem {
    sd_slip slip; /* SD_SLIP_NONE for most failures */
    sd_location at;
    /* What is wrong. If at.argument is set, this text continues a sentence that starts with the
     * name of that place: "is not valid UTF-8". Otherwise it is a whole sentence. If only at.column
     * is set, the sentence is about that column's options. */
    const char *what;
    const char *advice; /* what to change, in the terms of this header; "" if there is no advice */
    /* For a warning about values: how many values have the slip, and the first of them, which is at
     * `at`. Other problems have a missing `value`. */
    size_t count;
    sd_str value;
    /* For a warning about two values: the second value and its place. The message names it after
     * `what`. Other problems have a missing `other_value`. */
    sd_location other_at;
    sd_str other_value;
} sd_problem;

/* Returns the parts of the failure that sd_last_error describes. The result is never NULL, and is
 * valid until the thread's next failure. If the failure has no place, `what` is its message. */
SD_API const sd_problem *sd_last_problem(void);

/* Receives one warning. The warning and its strings are valid until the callback returns. */
typedef int (*sd_warn_fn)(void *user, const sd_problem *warning);

/* ---- Methods -------------------------------------------------------------------------------- */

/* A way to measure distance, such as lv (Levenshtein) or jaro_winkler. A method and its strings
 * live as long as the process, and are never freed. */
typedef struct sd_method sd_method;

/* Flags for the fields of sd_options that a method reads. Every method also accepts max_dist,
 * `normalized`, `unit` and `ignore`. */
enum {
    SD_READS_DELETION = 1 << 0,      /* weights.deletion */
    SD_READS_INSERTION = 1 << 1,     /* weights.insertion */
    SD_READS_SUBSTITUTION = 1 << 2,  /* weights.substitution */
    SD_READS_TRANSPOSITION = 1 << 3, /* weights.transposition */
    SD_READS_Q = 1 << 4,             /* q */
    SD_READS_SHORT = 1 << 5,         /* short_strings */
    SD_READS_P = 1 << 6,             /* p */
    SD_READS_BT = 1 << 7,            /* bt */
    SD_READS_OFFSET = 1 << 8,        /* offset */
    SD_READS_COSTS = 1 << 9,         /* costs */
    SD_READS_SIFT4_PARTS = 1 << 10,  /* the fields from `tokens` to sift4_callbacks */
    SD_READS_CORPUS = 1 << 11,       /* corpus */
    SD_READS_DECIMAL = 1 << 12,      /* decimal and right_decimal; the method compares numbers */
    SD_READS_ORDER = 1 << 13,        /* order and right_order; the method compares dates */
    /* The method parses each string as one value: a number, a date or a phone number. `ignore` and
     * `unit` do not change the value. */
    SD_READS_VALUES = 1 << 14
};

/* Returns the number of methods, including those that the program has registered. */
SD_API size_t sd_method_count(void);

/* Returns the method at `position`, or NULL if position >= sd_method_count(). */
SD_API const sd_method *sd_method_at(size_t position);

/* Returns the method with this name, in any letter case. Returns NULL if there is no such method,
 * or if `name` is NULL. */
SD_API const sd_method *sd_method_find(const char *name);

/* Returns the method's name as a spec has it, or NULL if `method` is NULL. */
SD_API const char *sd_method_name(const sd_method *method);

/* Returns a description of the method in one line, or NULL if `method` is NULL. */
SD_API const char *sd_method_description(const sd_method *method);

/* Returns the method's SD_READS_ flags, or 0 if `method` is NULL. */
SD_API unsigned sd_method_reads(const sd_method *method);

/* Returns one of the keys that the method takes in a spec, such as "max". To list them all, count
 * `position` up from 0 until the result is NULL. Returns NULL if `method` is NULL. */
SD_API const char *sd_method_key(const sd_method *method, size_t position);

/* ---- Tables of costs, for lv and osa -------------------------------------------------------- */

/* The cost of replacing the symbol `from` in b by the symbol `to` in a. The cost is multiplied by
 * the substitution weight. A pair that is not listed has the cost 1.
 *
 * A symbol is a code point, a byte or a 32-bit value, depending on the unit. List symbols as they
 * are after `ignore`. A grapheme or a word that has one code point counts as that code point. */
typedef struct sd_cost {
    uint32_t from, to;
    double cost; /* 0 to SD_MAX_WEIGHT */
} sd_cost;

/* The costs of deleting a symbol from b, and of inserting it to get a. They are multiplied by the
 * deletion weight and the insertion weight. A symbol that is not listed has the costs 1. */
typedef struct sd_gap_cost {
    uint32_t symbol;
    double deletion, insertion; /* 0 to SD_MAX_WEIGHT */
} sd_gap_cost;

/* A table of such costs. To use it, set the field `costs` of sd_options. */
typedef struct sd_costs sd_costs;

/* Makes a table from a copy of `count` pairs. A pair applies in one direction, so list both
 * directions for a symmetric cost. Free *out with sd_costs_free.
 *
 * Errors: the common ones, and
 *   SD_ERROR_OPTION  A cost is out of range, a pair is listed twice, or `from` equals `to`.
 *   SD_ERROR_LIMIT   There are more than SD_MAX_COSTS pairs. */
SD_API sd_status sd_costs_new(const sd_cost *pairs, size_t count, sd_costs **out);

/* Like sd_costs_new, but also copies gap_count costs of deletion and insertion. Either count may
 * be 0.
 *
 * Errors: those of sd_costs_new, and
 *   SD_ERROR_OPTION  A cost in `gaps` is out of range, or a symbol is listed there twice.
 *   SD_ERROR_LIMIT   There are more than SD_MAX_COSTS gaps. */
SD_API sd_status sd_costs_new_with_gaps(const sd_cost *pairs, size_t count, const sd_gap_cost *gaps,
                                        size_t gap_count, sd_costs **out);

/* Frees a table that you made. NULL is allowed. */
SD_API void sd_costs_free(sd_costs *costs);

/* Returns a built-in table: "qwerty" for neighbouring keys, or "ocr" for characters that look
 * alike. Do not free it. Returns NULL for any other name, and for NULL. */
SD_API const sd_costs *sd_costs_find(const char *name);

/* Returns a table's pairs, sorted by `from` and then by `to`, and sets *count to their number. The
 * array is valid for as long as the table. `count` may be NULL. If `costs` is NULL, the result is
 * NULL and *count is 0. */
SD_API const sd_cost *sd_costs_pairs(const sd_costs *costs, size_t *count);

/* Like sd_costs_pairs, but returns the table's gaps, sorted by symbol. */
SD_API const sd_gap_cost *sd_costs_gaps(const sd_costs *costs, size_t *count);

/* ---- The parts of general Sift4, the method sift4_general ----------------------------------- */

/* sift4_general cuts both strings into tokens, and matches the tokens. Each match adds its match
 * value to the current run of matches. Each run adds its run value to a total. Matches that cross
 * an earlier match add up their crossing costs. The distance is then
 *
 *     run_value(the larger number of tokens) - combine(total, crossings)
 *
 * rounded to a whole number. The enums below choose the built-in parts, and 0 is the default in
 * each. sim(x, y) is the similarity of two tokens under sift4. */

/* What the tokens of a string are. */
typedef enum sd_sift4_tokens {
    SD_TOKENS_SYMBOLS = 0,      /* its symbols */
    SD_TOKENS_NGRAMS = 1,       /* each run of q symbols */
    SD_TOKENS_WORDS = 2,        /* its words, split at white space */
    SD_TOKENS_LETTER_COUNTS = 3 /* 26 decimal numbers: the counts of a to z, in either case */
} sd_sift4_tokens;

/* When two tokens match. */
typedef enum sd_sift4_matcher {
    SD_MATCHER_EQUAL = 0,  /* when they are equal */
    SD_MATCHER_SIMILAR = 1 /* when sim(x, y) > 0.7 */
} sd_sift4_matcher;

/* What one match adds to its run. */
typedef enum sd_sift4_match_value {
    SD_MATCH_VALUE_ONE = 0,       /* 1 */
    SD_MATCH_VALUE_SIMILARITY = 1 /* sim(x, y) */
} sd_sift4_match_value;

/* What a run adds to the total, if its match values add up to r. */
typedef enum sd_sift4_run_value {
    SD_RUN_VALUE_IDENTITY = 0, /* r */
    SD_RUN_VALUE_REWARD = 1,   /* r if r < 1, otherwise r - 1 / (r + 1) */
    SD_RUN_VALUE_POWER = 2     /* r to the power 1.5 */
} sd_sift4_run_value;

/* What a crossing costs, for the tokens at position i of a and position j of b. */
typedef enum sd_sift4_crossing_cost {
    SD_CROSSING_COST_ONE = 0,   /* 1 */
    SD_CROSSING_COST_BY_GAP = 1 /* |j - i| / 9 + 1 */
} sd_sift4_crossing_cost;

/* The list that your `tokens` callback fills. It is valid until that callback returns. */
typedef struct sd_tokens sd_tokens;

/* Appends a copy of `token`, which may be any bytes. If this fails, the call that asked for the
 * tokens fails with the same status.
 *
 * Errors:
 *   SD_ERROR_ARGUMENT   `tokens` is NULL, or token.data is NULL and token.size is not 0.
 *   SD_ERROR_LIMIT      The token's size or the number of tokens is past SD_MAX_STRING_SIZE.
 *   SD_ERROR_MEMORY     Memory ran out.
 *   SD_ERROR_CANCELLED  The call that asked for the tokens is being stopped. */
SD_API sd_status sd_tokens_add(sd_tokens *tokens, sd_str token);

/* Your own parts. A callback that is NULL leaves the built-in part in place. x and i belong to the
 * string a, and y and j to b. If the resulting distance is below 0, it becomes 0. If it is NaN, the
 * call fails with SD_ERROR_ARGUMENT. */
typedef struct sd_sift4_callbacks {
    /* Calls sd_tokens_add for each token of `text`, to which `ignore` has been applied. */
    int (*tokens)(void *user, sd_str text, sd_tokens *out);
    bool (*matcher)(void *user, sd_str x, sd_str y);
    double (*match_value)(void *user, sd_str x, sd_str y);
    double (*run_value)(void *user, double run);
    double (*crossing_cost)(void *user, size_t i, size_t j);
    double (*combine)(void *user, double total, double crossings); /* built in: total - crossings */
    void *user;
} sd_sift4_callbacks;

/* ---- Options -------------------------------------------------------------------------------- */

/* The cost of each kind of edit. A deletion removes a symbol of b, and an insertion adds a symbol
 * of a. A weight is from 0 to SD_MAX_WEIGHT, or from 0 to 1 for jw. The default is 1. A spec gives
 * the weights in this order, as in w=1/1/1/0.5. */
typedef struct sd_weights {
    double deletion, insertion, substitution, transposition;
} sd_weights;

/* How the q-gram methods treat a string that is shorter than q. */
typedef enum sd_short {
    SD_SHORT_INF = 0,  /* its distance from every string is infinity; the default */
    SD_SHORT_COUNT = 1 /* it is compared as a string that has no q-grams */
} sd_short;

/* How the method `number` reads an ambiguous value such as 1,234. */
typedef enum sd_decimal {
    /* In records and linking, the column's other values decide if they can. Otherwise the decimal
     * separator is the point. Only an sd_column_index fails instead, with SD_ERROR_ARGUMENT. */
    SD_DECIMAL_UNSET = 0,
    SD_DECIMAL_POINT = 1, /* the decimal separator is the point, so 1,234 is 1234 */
    SD_DECIMAL_COMMA = 2  /* the decimal separator is the comma, so 1,234 is a little above 1 */
} sd_decimal;

/* How the method `date` reads an ambiguous value such as 3/4/1970. DMY has the day first, and MDY
 * the month. If the order is unset, such a value fails the call with SD_ERROR_ARGUMENT and
 * SD_SLIP_AMBIGUOUS. Records and linking first try to tell from the column's other values. */
typedef enum sd_order { SD_ORDER_UNSET = 0, SD_ORDER_DMY = 1, SD_ORDER_MDY = 2 } sd_order;

/* Receives the progress of a call, and can cancel it. It is called at the start, about every 50 ms,
 * and with done == total at the end. Only the ratio done / total has a meaning. Some quick calls,
 * such as sd_compare on a short pair, report no progress. */
typedef int (*sd_progress_fn)(void *user, uint64_t done, uint64_t total);

/* The document frequencies by which tfidf weighs terms. See sd_corpus_new. */
typedef struct sd_corpus sd_corpus;

/* A method and its settings. Fill the struct with sd_options_init, and then change any field but
 * `size`. There is nothing to free. You still own the costs, the corpus and the callbacks, and
 * must keep them valid during each call that takes the options. A call neither reads nor checks
 * the fields that only other methods use. */
typedef struct sd_options { /* NOLINT(*.Padding): the order of the fields is released */
    size_t size; /* the struct's size in your program, so that later releases can add fields */
    const sd_method *method;
    sd_weights weights;
    /* The bound: the largest distance that you want, 0 or more. The key in a spec is `max`. A pair
     * above the bound gets the distance infinity, and is no match. The default is NaN: not set.
     *
     * If neither max_dist nor min_similarity is set, most calls have no bound. But sd_amatch,
     * sd_ain, sd_find_all and sd_records_groups then use the bound 0. Set max_dist to INFINITY if
     * you want no bound there. */
    double max_dist;
    /* A second bound: the least similarity of a match, from 0 to 1. The default is NaN: not set. If
     * both bounds are set, a match must be within both. Lookups, records, linking and search apply
     * min_similarity. The calls for pairs, matrices and edit scripts do not. */
    double min_similarity;
    double p;  /* Winkler's prefix factor, 0 to 0.25; default 0 for jw, 0.1 for jaro_winkler */
    double bt; /* jw applies p only if the Jaro distance is above bt; 0 to 1, default 0 */
    int q;     /* the symbols in a q-gram, 0 to SD_MAX_Q; default 1, or 3 for tfidf */
    sd_short short_strings; /* the key in a spec is `short` */
    int offset;             /* how far the Sift methods look ahead, 0 to SD_MAX_OFFSET; default 5 */
    sd_unit unit;
    /* The most threads that a call uses, up to SD_MAX_THREADS. The default is 0: as many as the
     * work is worth, up to the number of CPUs that the process may use. */
    int threads;
    bool match_missing;      /* a missing string finds missing entries; default true */
    sd_progress_fn progress; /* may be NULL */
    void *progress_user;     /* passed to `progress` */
    unsigned ignore;         /* SD_IGNORE_ flags; default 0 */
    /* The next six fields are for sift4_general. */
    sd_sift4_tokens tokens;
    sd_sift4_matcher matcher;
    sd_sift4_match_value match_value;
    sd_sift4_run_value run_value;
    sd_sift4_crossing_cost crossing_cost;
    const sd_sift4_callbacks *sift4_callbacks; /* may be NULL */
    const sd_costs *costs;                     /* for lv and osa; may be NULL */
    /* If true, the distance is 1 - similarity, from 0 to 1. max_dist, the order of matches and ties
     * then use that distance. A distance that is not defined becomes 1. The default is false. */
    bool normalized;
    const sd_corpus *corpus; /* for tfidf; may be NULL */
    uint64_t given_keys;     /* the library's record of which keys were set by name; leave it */
    /* How to read ambiguous numbers and dates. Set right_decimal or right_order only if the right
     * one of two tables differs from the left, and then set `decimal` or `order` too. If the two
     * differ, the calls for pairs, matrices and lookups fail on an ambiguous value. */
    sd_decimal decimal, right_decimal;
    sd_order order, right_order;
    /* For a column of records. If true, a blank value does not prevent a match, and adds no
     * distance. The default is false. See sd_records_join. */
    bool optional;
} sd_options;

/* Sets every field of *options to its default, and then applies `spec`. A spec has the form
 * name[:key=value,...], as in "osa:w=1/1/1/0.5,max=2".
 *
 * After a failure the options have no method, so any call that is given them fails too.
 *
 * Errors:
 *   SD_ERROR_METHOD    No method has this name.
 *   SD_ERROR_OPTION    The spec is malformed, repeats a key, has a key that the method does not
 *                      take, or has an invalid value.
 *   SD_ERROR_LIMIT     The spec is longer than SD_MAX_SPEC_SIZE.
 *   SD_ERROR_ARGUMENT  A pointer is NULL, or the library is older than this header. */
SD_API sd_status sd_options_init(sd_options *options, const char *spec);

/* Like sd_options_init, for a struct of `size` bytes. In C and C++, the macro below calls this for
 * you. A binding for another language should call it with the size of its own struct, which may end
 * after progress_user or any later field. The exported function sd_options_init fills only the
 * fields up to and including `costs`.
 *
 * Errors: those of sd_options_init, and
 *   SD_ERROR_ARGUMENT  `size` is too small, or larger than this library's struct.
 *   SD_ERROR_OPTION    The spec sets a field that the struct lacks. */
SD_API sd_status sd_options_init_sized(sd_options *options, size_t size, const char *spec);
#define sd_options_init(options, spec) sd_options_init_sized((options), sizeof(sd_options), (spec))

/* Sets one key as a spec would, as in sd_options_set(&options, "ignore", "case"). The value
 * replaces the key's earlier value. After a failure the options are unchanged.
 *
 * Errors: those of sd_options_check, and
 *   SD_ERROR_ARGUMENT  `key` or `value` is NULL.
 *   SD_ERROR_OPTION    The method does not take the key, or the value is invalid.
 *   SD_ERROR_LIMIT     The value is longer than SD_MAX_SPEC_SIZE. */
SD_API sd_status sd_options_set(sd_options *options, const char *key, const char *value);

/* Writes the value of one key to `value`, as NUL-terminated text in the form of a spec. Writes ""
 * if the key is not set. A key is set if a spec or sd_options_set gave it, or if its field differs
 * from the default.
 *
 * Errors: those of sd_options_check, and
 *   SD_ERROR_ARGUMENT  `key` or `value` is NULL.
 *   SD_ERROR_OPTION    The method does not take the key. */
SD_API sd_status sd_options_get(const sd_options *options, const char *key,
                                char value[SD_MAX_SPEC_SIZE + 1]);

/* Writes the options to `spec` as a NUL-terminated spec, with the method and every key that is set.
 * What a spec cannot express is left out, such as min_similarity, a corpus or your own costs.
 *
 * Errors: those of sd_options_check, and SD_ERROR_ARGUMENT if `spec` is NULL. */
SD_API sd_status sd_options_spec(const sd_options *options, char spec[SD_MAX_SPEC_SIZE + 1]);

/* Gives the options of one column the defaults that suit matching tables. If the method takes the
 * key `short` and it is not set, it becomes "count". A value that is shorter than q then matches an
 * equal value.
 *
 * `shared` has settings for all the columns, and may be NULL. The options take `ignore` and `unit`
 * from it, unless they have set that key themselves. They take both bounds from it if they have
 * neither. After a failure the options are unchanged.
 *
 * Errors: those of sd_options_check, for `options` and for `shared`, and
 *   SD_ERROR_ARGUMENT  The struct ends before given_keys. See sd_options_init_sized. */
SD_API sd_status sd_options_for_tables(sd_options *options, const sd_options *shared);

/* Checks the fields, and returns SD_OK if they are valid. Every call that takes options makes this
 * check itself, so you need it only to find a mistake early.
 *
 * Errors:
 *   SD_ERROR_ARGUMENT  `options` is NULL, or its `size` is wrong.
 *   SD_ERROR_METHOD    The options have no method.
 *   SD_ERROR_OPTION    A field is out of range, or two fields do not go together. */
SD_API sd_status sd_options_check(const sd_options *options);

/* Which pairs max_dist and min_similarity accept. */
typedef enum sd_passing {
    SD_PASSING_SOME = 0, /* some pairs, as far as the options tell */
    SD_PASSING_ALL = 1,  /* every pair whose distance is defined, as if there were no bound */
    SD_PASSING_ZERO = 2  /* only distance 0, because max_dist is a fraction of one edit */
} sd_passing;

/* Sets *out to which pairs the bounds accept, so that you can warn your user of a likely mistake.
 * `longest` is the number of symbols in the longest string that you will compare, or SIZE_MAX if
 * you do not know it.
 *
 * Errors: those of sd_options_check, and SD_ERROR_ARGUMENT if `out` is NULL. */
SD_API sd_status sd_judge_bounds(const sd_options *options, size_t longest, sd_passing *out);

/* Looks for slips in the bounds and in n values, and calls `warn` for each kind that it finds. Use
 * it before the calls for pairs, lookups and search. The calls for records and linking make these
 * checks themselves, and report to the `warn` of their sd_query. Finding a slip is not a failure.
 *
 * `wanted` has the SD_SLIP_ flags to look for. SD_SLIPS_IN_VALUES, SD_SLIP_LOOSE_BOUND and
 * SD_SLIP_FRACTION_OF_EDIT suit most calls. Add SD_SLIP_ONE_GROUP if you will form groups,
 * SD_SLIP_ALL_PAIRS if you will keep all matches, or SD_SLIP_NO_BOUND if you will keep only
 * the best.
 *
 * Errors: the common ones. Invalid UTF-8 and ambiguous dates do not make this call fail. */
SD_API sd_status sd_find_slips(const sd_options *options, const sd_str *values, size_t n,
                               unsigned wanted, sd_warn_fn warn, void *user);

/* ---- A corpus, for tfidf -------------------------------------------------------------------- */

/* tfidf gives a term more weight the fewer strings of a corpus contain it. If the options have no
 * corpus, a lookup or an index uses its table as the corpus, and a matrix uses `b`. Single pairs,
 * sd_pairwise and search then give all terms the same weight. */

/* Makes a corpus of n strings. Missing strings do not count. The corpus never changes, and does not
 * keep the strings. Free *out with sd_corpus_free.
 *
 * To use the corpus, set the field `corpus` of sd_options. Those options must have the same q,
 * `unit` and `ignore` as the ones given here, or calls fail with SD_ERROR_OPTION.
 *
 * Errors: the common ones, and SD_ERROR_OPTION if the method is not tfidf. */
SD_API sd_status sd_corpus_new(const sd_options *options, const sd_str *strings, size_t n,
                               sd_corpus **out);

/* Frees a corpus. NULL is allowed. An index that was built with the corpus stays valid, because it
 * holds its own reference. */
SD_API void sd_corpus_free(sd_corpus *corpus);

/* ---- A program's own metrics ---------------------------------------------------------------- */

/* The n in similarity = 1 - distance / n. If a weight is above 1, n is also multiplied by the
 * largest weight. */
typedef enum sd_divisor {
    SD_DIVIDE_BY_ONE = 0,    /* 1, for a distance that is already from 0 to 1 */
    SD_DIVIDE_BY_LONGER = 1, /* the length of the longer string */
    SD_DIVIDE_BY_BOTH = 2    /* the sum of the two lengths */
} sd_divisor;

/* A method that you implement. `size`, `name` and `distance` are required. The other fields may be
 * left at 0 or NULL. */
typedef struct sd_metric {
    size_t size;             /* sizeof(sd_metric) */
    const char *name;        /* 1 to 31 ASCII letters, digits and underscores */
    const char *description; /* one line of up to 255 bytes */
    unsigned reads;          /* its keys: any flags from SD_READS_DELETION to SD_READS_OFFSET */
    sd_divisor divisor;
    /* Returns d(a, b) for strings of na and nb symbols. The result must be 0 or more, and may be
     * infinity. NaN or a negative result fails the call with SD_ERROR_ARGUMENT. If the distance is
     * above `bound`, you may stop early and return any value above `bound`.
     *
     * A symbol is a code point, a byte or a 32-bit value, depending on the unit. A grapheme or a
     * word of several code points is a number above 0x10FFFF, good only for testing equality. */
    double (*distance)(void *user, const sd_options *options, const uint32_t *a, size_t na,
                       const uint32_t *b, size_t nb, double bound);
    /* Returns a lower bound on the distance of any two strings of na and nb symbols. Lookups use it
     * to skip entries by their length. */
    double (*lower_bound)(void *user, const sd_options *options, size_t na, size_t nb);
    void *user;
    /* Promises that distances are whole numbers when the weights are. That allows integer cells in
     * a matrix. A fraction within the bound then fails the call with SD_ERROR_ARGUMENT. */
    bool whole_numbers;
} sd_metric;

/* Adds a method, which specs can then name. The struct, its name and its description are copied.
 * The method cannot be removed, so the callbacks and `user` must stay valid for as long as it may
 * be used.
 *
 * The name must be new, whatever its letter case. There is one exception: a metric may take the
 * name of a built-in method that was added after release 1.0.0. That built-in method is then named
 * builtin.NAME.
 *
 * Errors:
 *   SD_ERROR_ARGUMENT  `metric` is NULL, one of its fields is invalid, or the name is taken.
 *   SD_ERROR_LIMIT     SD_MAX_METRICS metrics are registered already. */
SD_API sd_status sd_method_register(const sd_metric *metric);

/* ---- One pair ------------------------------------------------------------------------------- */

/* Returns d(a, b) for two NUL-terminated strings. `method` is a spec, such as "lv" or "osa:max=2".
 * If a or b is NULL, the result is NaN and errno is left alone.
 *
 * Strings of up to 128 bytes each are compared without allocating memory, except under `ignore`,
 * `unit` or sift4_general. For dl with a transposition that is cheaper than another edit, that
 * holds up to 64 bytes.
 *
 * On failure the result is NaN, sd_last_error() has the message, and errno is one of:
 *   EINVAL     for SD_ERROR_METHOD, SD_ERROR_OPTION and SD_ERROR_ARGUMENT, such as an invalid spec
 *   EILSEQ     for SD_ERROR_ENCODING
 *   EOVERFLOW  for SD_ERROR_LIMIT
 *   ENOMEM     for SD_ERROR_MEMORY */
SD_API double sd_distance(const char *method, const char *a, const char *b);

/* Returns the similarity of two strings, from 0 to 1. Arguments, NaN and errno are as for
 * sd_distance.
 *
 * The similarity is 1 - distance / n, but never below 0. It is 0 if the distance is infinity,
 * which includes any pair above the bound. n depends on the method. For lv, it is the length of the
 * longer string. If a weight is above 1, n is multiplied by the largest weight.
 *
 * With unequal weights, strings that have nothing in common can have a similarity above 0. For
 * example, "a" and "" have the similarity 0.5 under lv:w=1/1/2. */
SD_API double sd_similarity(const char *method, const char *a, const char *b);

/* Sets *out to d(a, b).
 *
 * Errors: the common ones. */
SD_API sd_status sd_compare(const sd_options *options, sd_str a, sd_str b, double *out);

/* Sets *out to the similarity of a and b, as sd_similarity defines it.
 *
 * Errors: the common ones. */
SD_API sd_status sd_compare_similarity(const sd_options *options, sd_str a, sd_str b, double *out);

/* ---- One string ----------------------------------------------------------------------------- */

/* Writes the American Soundex code of UTF-8 text to `code`, with a NUL at its end, as in "R163".
 * Writes "" if the text has no ASCII letter, and after a failure.
 *
 * Errors: the common ones, and SD_ERROR_ARGUMENT if `text` is missing. */
SD_API sd_status sd_soundex(sd_str text, char code[5]);

/* Receives one phonetic code. The code is ASCII, is never empty, and is not NUL-terminated. It is
 * valid until the callback returns. */
typedef int (*sd_code_fn)(void *user, sd_str code);

/* Calls `receive` with each code that a phonetic method gives `text`, after applying `ignore`.
 * double_metaphone gives its primary code, and then its alternate code if that differs. `receive`
 * is not called if the text is missing, or has no letter that the method encodes.
 *
 * Errors: the common ones, and
 *   SD_ERROR_ARGUMENT  The method is not soundex, double_metaphone, cologne or nysiis. */
SD_API sd_status sd_phonetic_codes(const sd_options *options, sd_str text, sd_code_fn receive,
                                   void *user);

/* Receives one symbol. `symbol` is its text after `ignore`, and is valid until the callback
 * returns. `origin` is the range of bytes in the original string that the symbol came from. */
typedef int (*sd_symbol_fn)(void *user, sd_str symbol, sd_span origin);

/* Splits `text` into symbols as the options' `ignore` and `unit` say, and calls `visit` with each
 * symbol in turn. A missing string has no symbols.
 *
 * Errors: the common ones. */
SD_API sd_status sd_split(const sd_options *options, sd_str text, sd_symbol_fn visit, void *user);

/* ---- Edit scripts, for lcs, lv, osa and dl -------------------------------------------------- */

typedef enum sd_edit_kind {
    SD_EDIT_DELETE = 0,     /* removes one symbol of b */
    SD_EDIT_INSERT = 1,     /* adds one symbol of a */
    SD_EDIT_SUBSTITUTE = 2, /* replaces one symbol of b by one symbol of a */
    /* Swaps two symbols. Under dl, other symbols may lie between the two. The edit then covers
     * those as well, and replaces the ones in b by the ones in a. */
    SD_EDIT_TRANSPOSE = 3
} sd_edit_kind;

/* One step in turning b into a. */
typedef struct sd_edit {
    sd_edit_kind kind;
    size_t a_position, b_position; /* how many symbols of each string come before the edit */
    /* The bytes that the edit covers in each original string. A span is empty if the edit covers no
     * symbol of that string. */
    sd_span a_bytes, b_bytes;
    double cost; /* what the edit adds to the distance */
} sd_edit;

/* How many symbols of each string an edit covers. */
typedef struct sd_edit_size {
    size_t a, b;
} sd_edit_size;

/* The edits that turn b into a, from left to right. Between the edits, the strings are equal. */
typedef struct sd_script {
    double distance;     /* d(a, b), which is the sum of the edits' costs */
    size_t count;        /* the number of edits; 0 if the distance is NaN or infinity */
    sd_edit *edits;      /* `count` elements */
    sd_edit_size *sizes; /* `count` elements: sizes[i] belongs to edits[i] */
} sd_script;

/* Finds a cheapest sequence of edits that turns b into a. Free *out with sd_script_free.
 *
 * The memory needed is linear in the lengths of the strings. For dl with a transposition that is
 * cheaper than another edit, multiply that by the number of different symbols.
 *
 * Errors: the common ones, and SD_ERROR_ARGUMENT if the method is not lcs, lv, osa or dl. */
SD_API sd_status sd_edit_script(const sd_options *options, sd_str a, sd_str b, sd_script **out);

/* Frees a script and its arrays. NULL is allowed. */
SD_API void sd_script_free(sd_script *script);

typedef enum sd_opcode_tag {
    SD_OPCODE_EQUAL = 0,   /* the two runs are equal */
    SD_OPCODE_REPLACE = 1, /* the source's run is replaced by the target's run */
    SD_OPCODE_DELETE = 2,  /* the source's run is removed; the target's run is empty */
    SD_OPCODE_INSERT = 3   /* the target's run is added; the source's run is empty */
} sd_opcode_tag;

/* A run of symbols in the source, and the run in the target that it becomes. */
typedef struct sd_opcode {
    sd_opcode_tag tag;
    sd_span source, target;             /* counted in symbols */
    sd_span source_bytes, target_bytes; /* counted in bytes of the original strings */
} sd_opcode;

/* Opcodes that cover all the symbols of both strings, from left to right. SD_OPCODE_EQUAL
 * alternates with the other tags. */
typedef struct sd_opcodes {
    double distance;    /* d(target, source) */
    size_t count;       /* the number of opcodes; 0 if the distance is NaN or infinity */
    sd_opcode *opcodes; /* `count` elements */
} sd_opcodes;

/* Finds the edits that turn `source` into `target`, in the form of get_opcodes in Python's difflib.
 * Adjacent edits are merged into one opcode. Free *out with sd_opcodes_free.
 *
 * The strings come in the opposite order to those of sd_edit_script: `source` is its b, and
 * `target` is its a.
 *
 * Errors: those of sd_edit_script. */
SD_API sd_status sd_edit_opcodes(const sd_options *options, sd_str source, sd_str target,
                                 sd_opcodes **out);

/* Frees the result of sd_edit_opcodes. NULL is allowed. */
SD_API void sd_opcodes_free(sd_opcodes *opcodes);

/* ---- Many pairs ----------------------------------------------------------------------------- */

/* Compares two arrays element by element. The shorter array is repeated as often as needed, so that
 * out[i] = d(a[i % na], b[i % nb]). `out` needs max(na, nb) cells. If na or nb is 0, nothing is
 * written.
 *
 * Errors: the common ones. */
SD_API sd_status sd_pairwise(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                             size_t nb, double *out);

/* Compares every string of `a` with every string of `b`, so that out[i * nb + j] = d(a[i], b[j]).
 * `out` needs na * nb cells.
 *
 * Errors: the common ones, and SD_ERROR_LIMIT if there are more cells than SD_MAX_CELLS, or than
 * the address space can hold. */
SD_API sd_status sd_matrix(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                           size_t nb, double *out);

/* Compares the n strings of `a` with each other. `out` gets d(a[i], a[j]) for every i < j, ordered
 * by i and then by j, as in SciPy's pdist and R's dist. `out` needs n * (n - 1) / 2 cells.
 *
 * Errors: those of sd_matrix. */
SD_API sd_status sd_matrix_condensed(const sd_options *options, const sd_str *a, size_t n,
                                     double *out);

/* Whether a cell of the output holds a distance or a similarity, and its C type.
 *
 * An integer cell never wraps or rounds. It gets the largest value of its type if the distance is
 * that large or larger, is infinity, or is NaN. A float cell gets the nearest float. */
typedef enum sd_cell {
    SD_DISTANCE_DOUBLE = 0,
    SD_DISTANCE_FLOAT = 1,
    SD_DISTANCE_INT32 = 2,
    SD_DISTANCE_UINT16 = 3,
    SD_DISTANCE_UINT8 = 4,
    SD_SIMILARITY_DOUBLE = 5,
    SD_SIMILARITY_FLOAT = 6
} sd_cell;

/* Returns the size of one cell in bytes, or 0 if `cell` is not a value of sd_cell. */
SD_API size_t sd_cell_size(sd_cell cell);

/* These three are sd_pairwise, sd_matrix and sd_matrix_condensed for any kind of cell. `out` is an
 * array of the cell's type, with the same number of cells and the same order.
 *
 * Errors: those of sd_matrix, and
 *   SD_ERROR_ARGUMENT  `cell` is not a value of sd_cell.
 *   SD_ERROR_ARGUMENT  `cell` is an integer type, and the options can give a fraction. */
SD_API sd_status sd_pairwise_as(const sd_options *options, const sd_str *a, size_t na,
                                const sd_str *b, size_t nb, sd_cell cell, void *out);
SD_API sd_status sd_matrix_as(const sd_options *options, const sd_str *a, size_t na,
                              const sd_str *b, size_t nb, sd_cell cell, void *out);
SD_API sd_status sd_matrix_condensed_as(const sd_options *options, const sd_str *a, size_t n,
                                        sd_cell cell, void *out);

/* Receives `rows` consecutive rows of a matrix, starting at first_row. `cells` has rows * nb cells
 * in row-major order, and is valid until the callback returns. */
typedef int (*sd_block_fn)(void *user, size_t first_row, size_t rows, const void *cells);

/* Computes the matrix of sd_matrix_as in blocks of rows, and holds only one block in memory. It
 * calls `receive` with each block, from top to bottom. Each block but the last has block_rows rows.
 * If block_rows is 0, a block has about 32 MiB. If na or nb is 0, `receive` is not called.
 *
 * Errors: those of sd_matrix_as, but only a block has to fit in the address space. */
SD_API sd_status sd_matrix_blocks(const sd_options *options, const sd_str *a, size_t na,
                                  const sd_str *b, size_t nb, sd_cell cell, size_t block_rows,
                                  sd_block_fn receive, void *user);

/* ---- Lookups -------------------------------------------------------------------------------- */

/* A lookup finds the closest strings in an array, the "table", whose strings are its "entries". An
 * entry matches if it is within the bounds. An entry at infinite distance never matches. */

typedef struct sd_match {
    size_t index;    /* the entry's position in the table; SD_NO_MATCH if there is no match */
    double distance; /* d(the string looked up, the entry); infinity if there is no match */
} sd_match;

/* Sets out[i] to the closest match for x[i] among the nt entries of `table`. Among ties, the first
 * entry wins. `out` needs nx elements. The call builds a temporary index if that is faster.
 *
 * If neither max_dist nor min_similarity is set, the bound is 0, so only exact matches are found.
 * Set max_dist to INFINITY to get the closest entry however far it is.
 *
 * Errors: the common ones. */
SD_API sd_status sd_amatch(const sd_options *options, const sd_str *x, size_t nx,
                           const sd_str *table, size_t nt, sd_match *out);

/* Sets out[i] to whether sd_amatch would find a match for x[i]. `out` needs nx elements.
 *
 * Errors: the common ones. */
SD_API sd_status sd_ain(const sd_options *options, const sd_str *x, size_t nx, const sd_str *table,
                        size_t nt, bool *out);

/* A table that is prepared for many lookups. Its answers are exact: they are the same as from
 * comparing with every entry. An index never changes, so many threads may use it at once. */
typedef struct sd_index sd_index;

/* Builds an index of the nt strings in `table`. Free *out with sd_index_free.
 *
 * The index copies what it needs of the table, the options, the costs and the struct of Sift4
 * callbacks. You may free those afterwards, but the callbacks' `user` must stay valid.
 *
 * The bounds in `options` are the default for lookups, and the index is tuned for them. A query may
 * set other bounds. `threads` and `progress` in `options` apply only to building the index.
 *
 * Errors: the common ones. */
SD_API sd_status sd_index_new(const sd_options *options, const sd_str *table, size_t nt,
                              sd_index **out);

/* Frees an index. NULL is allowed. */
SD_API void sd_index_free(sd_index *index);

/* Returns the number of entries, which is the nt given to sd_index_new. Returns 0 for NULL. */
SD_API size_t sd_index_count(const sd_index *index);

/* Returns the bytes of memory that the index holds. That includes its copy of the text, but not a
 * corpus that the options named. Returns 0 for NULL. */
SD_API size_t sd_index_memory(const sd_index *index);

/* Which matches to keep for each string or row. Matches are ordered from the closest to the
 * farthest, as sd_ranking says. Ties are ordered by their position in the table. */
typedef enum sd_keep {
    SD_KEEP_BEST = 0,    /* the first match */
    SD_KEEP_TIES = 1,    /* the first match, and all that tie with it */
    SD_KEEP_NEAREST = 2, /* the first k matches */
    SD_KEEP_ALL = 3,     /* every match */
    /* Uses each row of either table at most once. It is for sd_records_join, sd_link_tables and
     * sd_link_groups, whose comments say how they choose. Lookups in an index, sd_rerank and
     * sd_linker_link refuse it with SD_ERROR_OPTION. */
    SD_KEEP_ONE_TO_ONE = 4
} sd_keep;

/* Whether a missing string matches the missing entries of a table. Such a match has distance 0. */
typedef enum sd_missing {
    SD_MISSING_AS_OPTIONS = 0, /* as match_missing says in the options of the index or sd_rerank */
    SD_MISSING_MATCHES = 1,    /* it matches every missing entry */
    SD_MISSING_UNMATCHED = 2   /* it matches nothing */
} sd_missing;

/* What "closest" means. The ranking changes only the order: a match still reports its distance, and
 * max_dist still bounds that distance. */
typedef enum sd_ranking {
    SD_RANK_BY_DISTANCE = 0,   /* the smallest distance comes first */
    SD_RANK_BY_SIMILARITY = 1, /* the largest similarity comes first */
    /* Ranks by similarity if min_similarity is set and max_dist is not, and otherwise by distance.
     * That way, lowering min_similarity cannot replace the best match by a less similar one. */
    SD_RANK_AS_BOUNDED = 2
} sd_ranking;

/* A table with named columns, in UTF-8. Linking uses it, and so do the calls that pair columns. */
typedef struct sd_table {
    const sd_str *headings;       /* headings[c] is the name of column c */
    const sd_str *const *columns; /* columns[c][r] is the value of column c in row r */
    size_t column_count, row_count;
} sd_table;

/* The settings of one lookup, join or linking call. Fill the struct with sd_query_init, and then
 * change any field but `size`. There is nothing to free. The defaults are 0 and NULL, unless a
 * comment gives another. */
typedef struct sd_query {
    size_t size; /* as in sd_options */
    sd_keep keep;
    int threads; /* as in sd_options */
    size_t k;    /* how many matches SD_KEEP_NEAREST keeps; default 1 */
    /* The bounds, as in sd_options. The default is NaN: not set. In a lookup, setting either bound
     * replaces both bounds of the index. If neither the query nor the index has a bound, there is
     * no bound. Records and linking have their own rules. */
    double max_dist;
    double min_similarity;
    sd_progress_fn progress; /* may be NULL */
    void *progress_user;     /* passed to `progress` */
    sd_missing missing;
    sd_ranking ranking;
    /* NULL, or an array with an element for each string or row that is looked up. String i does not
     * match the entry at position excluded[i]. Use SD_NO_MATCH, or any number past the table, to
     * exclude nothing. With excluded[i] = i, you can look a table up in itself. sd_index_self_join,
     * sd_index_groups and sd_records_groups do not read this field. */
    const size_t *excluded;
    /* NULL, or a callback that receives warnings before any result is delivered. Only the calls for
     * records and linking give warnings. */
    sd_warn_fn warn;
    void *warn_user; /* passed to `warn` */

    /* Only linking reads the remaining fields. Each of the next four arrays is NULL, or has an
     * element for each column. */
    const sd_str *headings; /* hints at what each column holds; a heading may be missing */
    const sd_options *const *column_options; /* see sd_link_tables; an element may be NULL */
    /* The name of each column in the left and in the right table. Labels and linkers need
     * left_names. If right_names is NULL, left_names applies to both tables. */
    const sd_str *left_names, *right_names;
    const sd_table *labels; /* tables of pairs whose answer is known; see "Labels" below */
    size_t label_tables;    /* the number of tables in `labels` */
    size_t review;          /* how many pairs to propose for review, in sd_links.review */
    /* For sd_link_groups, if its rows come from several tables, the "sources", one after the other.
     * source_rows[s] is the number of rows from source s. Leave both unset for a single table. */
    const size_t *source_rows;
    size_t source_count;
} sd_query;

/* Sets query->keep to `keep`, and every other field to its default.
 *
 * Errors:
 *   SD_ERROR_ARGUMENT  `query` is NULL, or the library is older than this header.
 *   SD_ERROR_OPTION    `keep` is not a value of sd_keep. */
SD_API sd_status sd_query_init(sd_query *query, sd_keep keep);

/* Like sd_query_init, for a struct of `size` bytes. In C and C++, the macro below calls this for
 * you. A binding for another language should call it with the size of its own struct, which may end
 * after progress_user or any later field. The exported function sd_query_init fills only the fields
 * up to and including progress_user.
 *
 * Errors: those of sd_query_init, and
 *   SD_ERROR_ARGUMENT  `size` is too small, or larger than this library's struct. */
SD_API sd_status sd_query_init_sized(sd_query *query, size_t size, sd_keep keep);
#define sd_query_init(query, keep) sd_query_init_sized((query), sizeof(sd_query), (keep))

/* Sets *out to the closest match for x within the bounds of the index. Among ties, the first entry
 * wins. If the index has no bound, any distance is accepted, unlike in sd_amatch. The call runs on
 * the calling thread.
 *
 * Errors: the common ones. */
SD_API sd_status sd_index_best(const sd_index *index, sd_str x, sd_match *out);

/* The results of a lookup. The matches of x[i] are the elements of `matches` from starts[i] up to,
 * but not including, starts[i + 1]. */
typedef struct sd_results {
    size_t count;      /* the number of strings that were looked up */
    size_t *starts;    /* count + 1 elements */
    sd_match *matches; /* starts[count] elements */
} sd_results;

/* Looks up the nx strings of `x`, and returns for each the matches that the query keeps. Free *out
 * with sd_results_free.
 *
 * Errors: the common ones, and SD_ERROR_OPTION if query->keep is SD_KEEP_ONE_TO_ONE. */
SD_API sd_status sd_index_lookup(const sd_index *index, const sd_query *query, const sd_str *x,
                                 size_t nx, sd_results **out);

/* Frees results and their arrays. NULL is allowed. */
SD_API void sd_results_free(sd_results *results);

/* Receives the matches of the string at position `row`. `count` is 0 if it has none. The matches
 * are valid until the callback returns. */
typedef int (*sd_row_fn)(void *user, size_t row, const sd_match *matches, size_t count);

/* Like sd_index_lookup, but calls `receive` once for each string of `x`, in order. The memory
 * needed depends on the size of the table, and not on the total number of matches.
 *
 * Errors: those of sd_index_lookup. */
SD_API sd_status sd_index_join(const sd_index *index, const sd_query *query, const sd_str *x,
                               size_t nx, sd_row_fn receive, void *user);

/* Joins the table with itself, and calls `receive` once for each entry, in order. An entry is
 * looked up only among the entries after it. So with SD_KEEP_ALL, each matching pair comes once.
 *
 * Errors: those of sd_index_lookup. */
SD_API sd_status sd_index_self_join(const sd_index *index, const sd_query *query, sd_row_fn receive,
                                    void *user);

/* Groups the near-duplicates in the table. Two entries share a group if a chain of matches connects
 * them, so the groups are connected components. Every pair within the bounds counts, whatever
 * query->keep says. Set a bound on the index or the query, or any distance is a match.
 *
 * group[i] gets the group of entry i. `group` needs sd_index_count(index) elements. Groups are
 * numbered from 0, in the order of their first entries. *group_count gets the number of groups, and
 * group_count may be NULL.
 *
 * Errors: those of sd_index_lookup. */
SD_API sd_status sd_index_groups(const sd_index *index, const sd_query *query, size_t *group,
                                 size_t *group_count);

/* Ranks the results of a lookup again, with another method. `shortlist` is the result of looking up
 * the nx strings of `x` in an index of `table`. It is not changed.
 *
 * Each match in the shortlist is measured under `options`, and the query says which to keep. If the
 * query sets neither bound, the bounds of `options` apply. Threads and progress are the query's.
 * Free *out with sd_results_free.
 *
 * Errors: those of sd_index_lookup, and
 *   SD_ERROR_ARGUMENT  shortlist->count is not nx, or the shortlist has an index of nt or more. */
SD_API sd_status sd_rerank(const sd_options *options, const sd_query *query,
                           const sd_results *shortlist, const sd_str *x, size_t nx,
                           const sd_str *table, size_t nt, sd_results **out);

/* ---- Records: rows of several columns ------------------------------------------------------- */

/* One column of a left and a right table, and how to compare it.
 *
 * A column without options is a "block", also known as a blocking key. Two rows can match only if
 * they have the same bytes in it. A block adds no distance. */
typedef struct sd_column {
    const sd_options *options;  /* the column's method and bounds, or NULL for a block */
    const sd_str *left, *right; /* a value for each row of that table */
} sd_column;

/* A row of the right table that matches a left row. */
typedef struct sd_record_match {
    size_t index;      /* its position in the right table */
    double distance;   /* the sum of the columns' distances */
    double similarity; /* the mean of their similarities if the query ranks by it, otherwise NaN */
} sd_record_match;

/* Receives the matches of the left row at position `row`. `count` is 0 if it has none. The matches
 * are valid until the callback returns. */
typedef int (*sd_record_fn)(void *user, size_t row, const sd_record_match *matches, size_t count);

/* Joins a left table of nl rows with a right table of nr rows. It calls `receive` once for each
 * left row, in order, with the matches that the query keeps.
 *
 * Two rows match if every column is within its bounds. A column that has neither bound takes the
 * query's bounds. Threads and progress are the query's, not the columns'. A tfidf column without a
 * corpus uses all its right values as the corpus.
 *
 * A row with a blank value matches nothing, whatever match_missing and query->missing say. See
 * sd_content for what is blank. A blank is allowed in a column whose options have `optional` set.
 * The two rows must then both have a value in some other column.
 *
 * SD_KEEP_ONE_TO_ONE makes as many pairs as the bounds allow. Among the ways to do that, it takes
 * one with the least total distance. It holds all the matching pairs in memory, at about 60 bytes
 * each. Rows of one table that are equal in all the columns count there as one row.
 *
 * Errors: the common ones, and
 *   SD_ERROR_ARGUMENT  No column has options.
 *   SD_ERROR_LIMIT     There are more than SD_MAX_COLUMNS columns.
 * Under SD_KEEP_ONE_TO_ONE also:
 *   SD_ERROR_ARGUMENT  Neither a column nor the query has a bound (SD_SLIP_NEEDS_BOUND).
 *   SD_ERROR_ARGUMENT  query->excluded is set.
 *   SD_ERROR_LIMIT     More than SD_MAX_PAIRS pairs match. This shows only during the search. */
SD_API sd_status sd_records_join(const sd_column *columns, size_t column_count, size_t nl,
                                 size_t nr, const sd_query *query, sd_record_fn receive,
                                 void *user);

/* Groups the near-duplicates among the n rows of one table. The values are in each column's `left`,
 * and `right` is not read. Rows match as in sd_records_join, with one difference: a column has the
 * bound 0 if neither it nor the query has a bound. query->keep has no effect.
 *
 * Groups are formed and numbered as in sd_index_groups. `group` needs n elements, and group_count
 * may be NULL.
 *
 * Errors: the common ones, and
 *   SD_ERROR_ARGUMENT  No column has options.
 *   SD_ERROR_LIMIT     There are more than SD_MAX_COLUMNS columns. */
SD_API sd_status sd_records_groups(const sd_column *columns, size_t column_count, size_t n,
                                   const sd_query *query, size_t *group, size_t *group_count);

/* How a join of records treats a value. */
typedef enum sd_content {
    SD_CONTENT_SOME = 0, /* an ordinary value */
    /* The value is missing, or is empty or only white space after `ignore`. It matches nothing. */
    SD_CONTENT_BLANK = 1,
    /* The method finds no q-gram or token in the value, as in "BP" under qgram:q=3,short=count. It
     * matches only a value that is equal after `ignore`. */
    SD_CONTENT_FEATURELESS = 2,
    /* The method cannot parse the value as a number, date or phone number. It matches nothing. */
    SD_CONTENT_UNREADABLE = 3
} sd_content;

/* Sets out[i] to the sd_content of values[i] under these options. `out` needs n elements. The call
 * reads only as much of a value as it needs, so success does not prove that the values are valid
 * UTF-8.
 *
 * Errors: the common ones. */
SD_API sd_status sd_judge_values(const sd_options *options, const sd_str *values, size_t n,
                                 sd_content *out);

/* An index of one column of a right table, for left values that arrive one at a time. Unlike an
 * sd_index, it treats values as sd_records_join does: see sd_content. */
typedef struct sd_column_index sd_column_index;

/* Builds a column index of the nt values in `table`. The arguments are as for sd_index_new. Free
 * *out with sd_column_index_free.
 *
 * Errors: the common ones, and
 *   SD_ERROR_ARGUMENT  A number or a date is ambiguous (SD_SLIP_AMBIGUOUS), and neither the options
 *                      nor the table's other values settle it.
 *   SD_ERROR_ARGUMENT  A value is ambiguous, and the other values contradict `decimal` or `order`.
 *                      If the table differs from the values that you will look up, describe it in
 *                      right_decimal or right_order. */
SD_API sd_status sd_column_index_new(const sd_options *options, const sd_str *table, size_t nt,
                                     sd_column_index **out);

/* Looks up one value, as sd_index_lookup does. A query's bounds replace those of the index, whereas
 * in sd_records_join the column's bounds win. query->missing has no effect, and query->warn is not
 * called. Free *out with sd_results_free.
 *
 * Errors: those of sd_index_lookup, and
 *   SD_ERROR_ARGUMENT  x is an ambiguous number or date (SD_SLIP_AMBIGUOUS), and the options did
 *                      not set `decimal` or `order`. The table's values do not settle x. */
SD_API sd_status sd_column_index_lookup(const sd_column_index *index, const sd_query *query,
                                        sd_str x, sd_results **out);

/* Frees a column index. NULL is allowed. */
SD_API void sd_column_index_free(sd_column_index *index);

/* Pairs the columns of two tables by their names. `left` has nl names, and `right` has nr.
 * partners[i] gets the position in `right` that goes with left[i], or SD_NO_MATCH. `partners` needs
 * nl elements.
 *
 * Equal names are paired first, and then names that are equal under ignore=compat+case+space. If
 * each table has only one column, those two are paired even if their names differ. A missing name
 * never gets a partner.
 *
 * Errors: the common ones, and
 *   SD_ERROR_ARGUMENT  Two columns of one table fit the same name in the other table
 *                      (SD_SLIP_UNCLEAR_NAME). */
SD_API sd_status sd_pair_columns(const sd_str *left, size_t nl, const sd_str *right, size_t nr,
                                 size_t *partners);

/* Finds which columns of two tables go together, for linking. Headings are paired first, as in
 * sd_pair_columns. The other columns are paired by their values in a sample of the rows. Columns of
 * numbers or dates are paired only if they agree in the rows that other columns match. Columns of
 * row numbers are paired only by their headings.
 *
 * left_pairs[c] gets the number of the pair that left column c belongs to, or SD_NO_MATCH.
 * right_pairs gets the same for the right table. Each array needs an element for every column of
 * its table. Pairs are numbered from 0, in the order of their first left columns. *pair_count gets
 * the number of pairs, and pair_count may be NULL.
 *
 * A pair may have several columns of one table, such as a first name and a surname. To compare
 * those, join their values with a space.
 *
 * A column whose heading is missing is in no pair. columns[c] may be NULL, and that column is then
 * paired only by its heading. So is every column after a table's first 256. The same tables always
 * give the same pairs, but a later release may pair them differently.
 *
 * Errors: those of sd_pair_columns. */
SD_API sd_status sd_pair_columns_by_content(const sd_table *left, const sd_table *right,
                                            size_t *left_pairs, size_t *right_pairs,
                                            size_t *pair_count);

/* Plans how to stack several tables into one table that has all their rows, as for sd_link_groups.
 * A "place" is a column of the stacked table. Columns share a place if they have the same heading,
 * or if their values pair them one to one. Missing headings and NULL columns are treated as in
 * sd_pair_columns_by_content.
 *
 * `places` needs an element for every column of every table: those of tables[0], then those of
 * tables[1], and so on. Each element gets the place of its column. Places are numbered from 0, in
 * the order of their first columns. *place_count gets the number of places.
 *
 * `pairs` needs as many elements as `places`, and tells how to compare the stacked rows. pairs[p]
 * gets the number of the compared column that place p belongs to. It gets SD_NO_MATCH if only one
 * table has such contents. Compared columns are numbered from 0, in the order of their first
 * places. Several places may belong to one compared column, such as a full name, a first name and a
 * surname. To compare those, join their values with a space.
 *
 * Errors: those of sd_pair_columns, and SD_ERROR_LIMIT if there are more than SD_MAX_STRINGS tables
 * or columns. In sd_last_problem, at.column is a position in `places`. */
SD_API sd_status sd_stack_columns(const sd_table *tables, size_t table_count, size_t *places,
                                  size_t *pairs, size_t *place_count);

/* Chooses the most common value of a column in each group of rows, to represent the group. `values`
 * and `group` have n elements, and group[i] is the group of values[i].
 *
 * rows[g] gets the first row of group g that has the chosen value, or SD_NO_MATCH if the group has
 * no rows. `rows` needs group_count elements.
 *
 * Values are equal if their bytes are. Among equally common values, the first wins. A value that is
 * missing or only white space is chosen only if the group has no other.
 *
 * Errors: the common ones, and SD_ERROR_ARGUMENT if some group[i] is not below group_count. */
SD_API sd_status sd_commonest_values(const sd_str *values, const size_t *group, size_t n,
                                     size_t group_count, size_t *rows);

/* ---- Linking without settings --------------------------------------------------------------- */

/* Linking (record linkage) finds the rows that describe the same thing. You need not choose methods
 * or bounds: it learns from the tables what each column holds, and how much each column counts. A
 * pair of rows gets a "score" from 0 to 1, the estimated probability that they are the same thing.
 *
 * Results do not depend on the number of threads. Scores may change between releases, and the links
 * with them. */

/* How linking uses a column. */
typedef enum sd_role {
    SD_ROLE_COMPARED = 0, /* its values are compared */
    SD_ROLE_BLOCK = 1,    /* rows can match only if they have the same nonblank bytes in it */
    SD_ROLE_OFFERED = 2,  /* it is compared, unless it has no options and only numbers the rows */
    SD_ROLE_UNUSED = 3    /* it is not read, so `left` and `right` may be NULL */
} sd_role;

/* One column of a left and a right table, in UTF-8. In a compared column, a missing or blank value
 * counts neither for nor against a pair. The same holds for a placeholder such as "unknown", unless
 * the column has options. */
typedef struct sd_link_column {
    const sd_str *left, *right; /* a value for each row of that table */
    sd_role role;
} sd_link_column;

/* A candidate for one left row. Its score may be below the threshold, so check `linked`. In
 * sd_link_groups, the candidates are the other rows of the same table. */
typedef struct sd_link {
    size_t index;     /* the candidate's row; SD_NO_MATCH if there is no candidate */
    double score;     /* the score of the pair; 0 if there is no candidate */
    double runner_up; /* the best score among the left row's other candidates; 0 if it has none */
    /* Whether the score reaches the threshold. In sd_link_groups: whether the two rows are in the
     * same group. */
    bool linked;
} sd_link;

/* Two rows and their score. In sd_link_groups, `left` is the earlier row. */
typedef struct sd_scored_pair {
    size_t left, right;
    double score;
} sd_scored_pair;

/* The result of linking. Later releases may add fields. */
typedef struct sd_links {
    size_t count, column_count; /* the number of left rows, and of the columns that were given */
    double min_score;           /* the threshold that was used */
    sd_link *rows;              /* rows[i] is the best candidate for left row i */
    /* weights[c] is column c's share of the evidence that tells matches from other pairs. It is NaN
     * for a column that was not compared. The other weights add up to 1. */
    double *weights;
    /* parts[i * column_count + c] is what column c contributes to rows[i].score. It is negative if
     * the column counts against the pair. A row's parts add up to its score. */
    double *parts;
    /* From sd_link_groups: group[i] is the group of row i, numbered as in sd_index_groups, and
     * group_count is the number of groups. From the other calls they are NULL and 0. */
    size_t *group, group_count;
    /* kinds[c] tells a person what column c was taken to hold, such as "dates". It is NULL for a
     * column that was not compared. Later releases may add kinds. */
    const char **kinds;
    /* Under SD_KEEP_NEAREST, the candidates of left row i are the elements of `top` from
     * top_starts[i] up to, but not including, top_starts[i + 1]. The best comes first.
     * top_parts[j * column_count + c] is what column c contributes to top[j].score. All three are
     * NULL under any other `keep`, and from sd_link_groups. */
    size_t *top_starts;
    sd_link *top;
    double *top_parts;
    /* The unlabelled pairs whose answers would improve the result most, with the most useful first.
     * Have a person answer them, and pass the answers back as labels. review_count is at most
     * query->review. Asking for more pairs only adds pairs at the end. */
    sd_scored_pair *review;
    size_t review_count;
    size_t label_count;  /* the number of labels that say yes or no */
    size_t labels_found; /* how many of those have both their rows in the tables */
    /* How well the scores predict the labels, from 0 to 1. Each label is scored by what all the
     * other labels teach. The precision is NaN if no labelled pair reaches the threshold. The
     * recall is NaN if no label says yes. */
    double label_precision, label_recall;
} sd_links;

/* Links a left table of nl rows to a right table of nr rows. For each left row, it finds the right
 * row that describes the same thing, if there is one. Free *out with sd_links_free.
 *
 * `query` may be NULL, for SD_KEEP_BEST and the defaults. Its min_similarity is the threshold: the
 * least score that is linked. The default threshold is 0.4. Its threads, `progress`, `warn` and the
 * fields for linking apply too. Its `keep` is one of:
 *
 *   SD_KEEP_BEST        Each left row gets its best candidate.
 *   SD_KEEP_ONE_TO_ONE  No right row is used twice. A pair's score then also depends on the other
 *                       left rows that compete for the same right row.
 *   SD_KEEP_NEAREST     As SD_KEEP_BEST, but `top` also lists the best k candidates of each left
 *                       row. A list has at most 24 candidates, counting equal right rows as one.
 *                       It includes those below the threshold, unless you set min_similarity.
 *
 * If query->column_options[c] is not NULL, those options say how column c is compared. Their bounds
 * are strict: a pair outside them is never linked, and never shares a group. A blank value counts
 * as within the bounds. A value that the method cannot parse counts as outside them.
 *
 * Errors: the common ones, and
 *   SD_ERROR_OPTION    `keep` is none of those three, or the query sets max_dist.
 *   SD_ERROR_OPTION    A role is not a value of sd_role, or a block has options.
 *   SD_ERROR_ARGUMENT  The query sets `excluded` or source_count.
 *   SD_ERROR_ARGUMENT  No column is compared. The slip is SD_SLIP_ONLY_ROW_NUMBERS if offered
 *                      columns were left out because they only number the rows.
 *   SD_ERROR_ARGUMENT  The labels break a rule under "Labels" below.
 *   SD_ERROR_LIMIT     There are more than SD_MAX_COLUMNS columns, more than SD_MAX_LINKED_ROWS
 *                      rows or labels, or more than SD_MAX_STRINGS candidates for `top`. */
SD_API sd_status sd_link_tables(const sd_link_column *columns, size_t column_count, size_t nl,
                                size_t nr, const sd_query *query, sd_links **out);

/* Deduplicates one table of n rows: it groups the rows that describe the same thing. The values are
 * in each column's `left`, and `right` is not read. The groups are in the result's `group`. Free
 * *out with sd_links_free.
 *
 * The query is as for sd_link_tables, but it may also have sources: see source_rows in sd_query.
 * With sources and SD_KEEP_ONE_TO_ONE, a group has at most one row from each source. Otherwise
 * `keep` has no effect.
 *
 * Errors: those of sd_link_tables, but any sd_keep and any source_count are allowed. Also:
 *   SD_ERROR_ARGUMENT  There are sources, but source_rows is NULL or does not add up to n.
 *   SD_ERROR_LIMIT     There are more than SD_MAX_SOURCES sources under SD_KEEP_ONE_TO_ONE. */
SD_API sd_status sd_link_groups(const sd_link_column *columns, size_t column_count, size_t n,
                                const sd_query *query, sd_links **out);

/* Frees the result of linking and its arrays. NULL is allowed. */
SD_API void sd_links_free(sd_links *links);

/* Labels
 *
 * A label says whether two rows describe the same thing. Pass tables of labels in query->labels,
 * and set query->left_names. Each row of such a table is one label. The table has these columns:
 *
 *   match                  The answer: a word such as yes, no, y, n, true, false, 1 or 0. A label
 *                          is skipped if its answer is blank, "?" or a word such as "unsure". An
 *                          unknown word is an error.
 *   NAME_left, NAME_right  The values of the two rows. NAME is a column's name in left_names or
 *                          right_names. Each side needs at least one of the compared columns.
 *   left_row, right_row    Optional row numbers, counted from 1. They only decide between rows that
 *                          fit the label's values.
 *
 * A label's rows are found by their values, even if a spreadsheet has rewritten the numbers and
 * dates. A pair with a yes scores 1, unless a block, a bound or other labels forbid the pair. A
 * pair with a no is never linked or grouped. If a pair has both answers, neither counts. Every
 * label also corrects the scores of similar pairs, even if its own rows are not in the tables.
 *
 * Labels that are not obeyed are reported to `warn`, as SD_SLIP_CONTRADICTION or
 * SD_SLIP_STRAY_LABEL. */

/* ---- Linkers -------------------------------------------------------------------------------- */

/* A right table that is prepared for linking, with what was learned from the tables and the labels.
 * Use it to link left rows as they arrive. A linker never changes, so many threads may use it at
 * once. */
typedef struct sd_linker sd_linker;

/* Makes a linker. `columns` and `query` are as for sd_link_tables, but the query is required and
 * must have left_names. Its `keep` and `review` have no effect. The linker copies what it needs of
 * the arguments. Free *out with sd_linker_free.
 *
 * right->row_count is the number of right rows. `right` may also have columns, which are stored
 * with the linker for you to read back, such as an ID. The values to compare are always taken from
 * `columns`.
 *
 * The linker learns from up to 10,000 of the nl left rows, and stores those rows too. Left rows
 * that resemble the ones to come make the scores better. nl may be 0, with two effects:
 *
 * - A label also holds with its left and right rows swapped.
 * - An SD_ROLE_OFFERED column named "count", "group" or "source" is not compared, unless it is the
 *   only column. The tool adds such columns when it merges duplicates, and new rows lack them.
 *
 * Errors: those of sd_link_tables, but any sd_keep is allowed. Also:
 *   SD_ERROR_ARGUMENT  left_names is NULL, or the name of a used column is missing or not UTF-8.
 *   SD_ERROR_ENCODING  A heading or a value in `right` is not valid UTF-8.
 *   SD_ERROR_OPTION    A column's options have a corpus or Sift4 callbacks, which a file cannot
 *                      hold. */
SD_API sd_status sd_linker_new(const sd_link_column *columns, size_t column_count, size_t nl,
                               const sd_table *right, const sd_query *query, sd_linker **out);

/* Frees a linker. NULL is allowed. */
SD_API void sd_linker_free(sd_linker *linker);

/* What a linker stores. Later releases may add fields. */
typedef struct sd_linker_contents {
    size_t column_count; /* the number of elements in each of the next four arrays */
    /* The columns as they were given, with two changes. SD_ROLE_OFFERED has become SD_ROLE_COMPARED
     * or SD_ROLE_UNUSED. `left` has only the left rows that were stored. */
    const sd_link_column *columns;
    const sd_str *left_names, *right_names;
    const sd_options *const *column_options; /* an element may be NULL */
    size_t left_rows;                        /* the number of left rows that were stored */
    sd_table right, labels; /* the `right` of sd_linker_new, and all the labels in one table */
    double min_score;       /* the threshold, or NaN if none was given */
} sd_linker_contents;

/* Returns what the linker stores, or NULL if `linker` is NULL. The result belongs to the linker,
 * and is valid until the linker is freed. */
SD_API const sd_linker_contents *sd_linker_contents_of(const sd_linker *linker);

/* Links n left rows to the linker's right table. A row gets the same result alone as among any
 * other rows. Free *out with sd_links_free.
 *
 * `columns` has an element for each column of the linker. columns[c] has the n values of column c.
 * It may be NULL if that column is SD_ROLE_UNUSED.
 *
 * `query` may be NULL, for SD_KEEP_BEST and the defaults. Its min_similarity, if set, replaces the
 * linker's threshold. Its `keep`, k, threads, `progress`, `warn` and `review` apply as in
 * sd_link_tables.
 *
 * Errors: the common ones, and
 *   SD_ERROR_OPTION    `keep` is neither SD_KEEP_BEST nor SD_KEEP_NEAREST, or max_dist is set.
 *   SD_ERROR_ARGUMENT  The query has labels. Give those to sd_linker_teach.
 *   SD_ERROR_ARGUMENT  The query sets `excluded` or source_count.
 *   SD_ERROR_LIMIT     n is above SD_MAX_LINKED_ROWS, or there are more than SD_MAX_STRINGS
 *                      candidates for `top`. */
SD_API sd_status sd_linker_link(const sd_linker *linker, const sd_str *const *columns, size_t n,
                                const sd_query *query, sd_links **out);

/* Makes a new linker that has the labels of `linker` and those of the query. `linker` is not
 * changed. A new label replaces an old label for the same pair. The query is required. Its
 * min_similarity, if set, replaces the threshold. Free *out with sd_linker_free.
 *
 * `columns` has the n left rows that the new labels are about, laid out as for sd_linker_link. They
 * serve to recognize values that a spreadsheet has rewritten. n may be 0, and `columns` may then be
 * NULL.
 *
 * In a warning about one of the old labels, the location's `column` is query->label_tables.
 *
 * Errors: the common ones, and
 *   SD_ERROR_OPTION    The query sets max_dist.
 *   SD_ERROR_ARGUMENT  The query sets `excluded` or source_count.
 *   SD_ERROR_ARGUMENT  The labels break a rule under "Labels" above.
 *   SD_ERROR_LIMIT     There are more than SD_MAX_LINKED_ROWS rows or labels. */
SD_API sd_status sd_linker_teach(const sd_linker *linker, const sd_str *const *columns, size_t n,
                                 const sd_query *query, sd_linker **out);

/* Returns the linker in its stored form, which contains all its rows and labels. The bytes are the
 * same on every platform, and every later release can open them. They belong to the linker, and are
 * valid until it is freed. If `linker` is NULL, the result is a missing string. */
SD_API sd_str sd_linker_bytes(const sd_linker *linker);

/* Opens a linker from a copy of the bytes that sd_linker_bytes gave. This takes about as long as
 * sd_linker_new. `query` may be NULL. Only its threads and its progress callback are used. Free
 * *out with sd_linker_free.
 *
 * Errors: the common ones, and
 *   SD_ERROR_FORMAT  The bytes are not a linker, are damaged, or have a later release's format.
 *   SD_ERROR_METHOD  A column uses a metric that this program has not registered. */
SD_API sd_status sd_linker_from_bytes(sd_str bytes, const sd_query *query, sd_linker **out);

/* Writes the bytes of sd_linker_bytes to the file at `path`. An existing file is replaced in one
 * step, and is left as it was after a failure.
 *
 * On Windows, `path` is UTF-8, and errno belongs to the C runtime that the library was built with.
 * A program that uses another runtime should get the cause from sd_last_error.
 *
 * Errors:
 *   SD_ERROR_ARGUMENT  `linker` or `path` is NULL.
 *   SD_ERROR_FILE      The file cannot be written, or the path is not that of a regular file. errno
 *                      has the cause. */
SD_API sd_status sd_linker_save(const sd_linker *linker, const char *path);

/* Like sd_linker_from_bytes, but reads the file at `path`. For paths and errno on Windows, see
 * sd_linker_save.
 *
 * Errors: those of sd_linker_from_bytes, and
 *   SD_ERROR_FILE  The file cannot be read. errno has the cause. */
SD_API sd_status sd_linker_load(const char *path, const sd_query *query, sd_linker **out);

/* ---- Search in a text ----------------------------------------------------------------------- */

/* Where a pattern was found in a text. The "piece" is the part of the text from `start` up to, but
 * not including, `end`. */
typedef struct sd_place {
    size_t start, end; /* byte offsets in the original text; SD_NO_MATCH if nothing was found */
    /* d(pattern, piece). It is infinity if nothing was found, and NaN if the pattern or the text is
     * missing. */
    double distance;
} sd_place;

/* Sets *out to the piece of `text` that is closest to `pattern`, among the pieces within the
 * bounds. Without a bound there is nearly always such a piece, however poor. Among ties, the piece
 * that starts first wins, and then the longest.
 *
 * `window` is the length of the pieces to try, in symbols. With window == 0, lcs, lv and osa try
 * pieces of every length, and other methods try pieces as long as the pattern. A text that is
 * shorter than the window is one piece.
 *
 * Under SD_IGNORE_ORDER, every method tries pieces of whole words. A piece then has `window` words,
 * or as many words as the pattern if window == 0.
 *
 * For min_similarity and `normalized`, every piece counts as being as long as the pattern.
 *
 * Errors: the common ones, and SD_ERROR_ARGUMENT if the method is number, date or phone. */
SD_API sd_status sd_find(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                         sd_place *out);

/* Does sd_find for each of np patterns in each of nt texts. out[i * nt + j] gets the place of
 * patterns[i] in texts[j]. `out` needs np * nt elements.
 *
 * Errors: those of sd_find, and SD_ERROR_LIMIT if np * nt is more than SD_MAX_CELLS, or than the
 * address space can hold. */
SD_API sd_status sd_find_matrix(const sd_options *options, const sd_str *patterns, size_t np,
                                const sd_str *texts, size_t nt, size_t window, sd_place *out);

/* Receives one place where the pattern was found. */
typedef int (*sd_place_fn)(void *user, sd_place place);

/* Finds all the occurrences of `pattern` in `text` that are within the bounds, and calls `receive`
 * with each, from left to right. If neither max_dist nor min_similarity is set, the bound is 0.
 * `window` is as for sd_find.
 *
 * Places are never empty, and never overlap. The best place is chosen first, and then the text on
 * each side of it is searched in the same way.
 *
 * Errors: those of sd_find. */
SD_API sd_status sd_find_all(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                             sd_place_fn receive, void *user);

/* ---- Counting q-grams ----------------------------------------------------------------------- */

/* Counts q-grams, which are runs of q symbols. Strings are added to named groups, and each group
 * has its own counts. The counter is a balanced binary tree, so adding or finding a q-gram takes
 * O(log n) comparisons. */
typedef struct sd_qgrams sd_qgrams;

/* Makes an empty counter. It uses the options' q, `unit` and `ignore`, as from the spec
 * "qgram:q=2". With q = 0 it counts nothing. Free *out with sd_qgrams_free.
 *
 * Errors: the common ones, and SD_ERROR_OPTION if the method does not read q. */
SD_API sd_status sd_qgrams_new(const sd_options *options, sd_qgrams **out);

/* Frees a counter. NULL is allowed. */
SD_API void sd_qgrams_free(sd_qgrams *counter);

/* Adds the q-grams of n strings to the group named `group`. A new name makes a new group, even if n
 * is 0. Missing strings add nothing. A call that fails adds neither counts nor a group. No other
 * thread may use the counter during this call.
 *
 * Errors: the common ones. */
SD_API sd_status sd_qgrams_add(sd_qgrams *counter, const char *group, const sd_str *strings,
                               size_t n);

/* Returns the number of different q-grams in all the groups together. Returns 0 for NULL. */
SD_API size_t sd_qgrams_size(const sd_qgrams *counter);

/* Returns the number of groups. Returns 0 for NULL. */
SD_API size_t sd_qgrams_group_count(const sd_qgrams *counter);

/* Returns the name of the group at `position`. Groups are in the order in which they were made. The
 * name is valid until the counter is freed. Returns NULL if there is no such group, or if `counter`
 * is NULL. */
SD_API const char *sd_qgrams_group_name(const sd_qgrams *counter, size_t position);

/* Sets *count to how often `gram` occurs in `group`, or in all the groups if `group` is NULL. The
 * count is 0 if `gram` was never seen, or is a missing string.
 *
 * The counter's `ignore` is applied to `gram` first, without the flags for punctuation, space and
 * order. Under SD_UNIT_BYTE, `gram` is taken as it is.
 *
 * Errors: the common ones, and SD_ERROR_ARGUMENT if the counter has no group of that name. */
SD_API sd_status sd_qgrams_get(const sd_qgrams *counter, const char *group, sd_str gram,
                               uint64_t *count);

/* Receives one q-gram. counts[g] is its count in the group at position g. `gram` and `counts` are
 * valid until the callback returns. */
typedef int (*sd_qgram_fn)(void *user, sd_str gram, const uint64_t *counts);

/* Calls `visit` with every q-gram, in the order of their bytes. For UTF-8, that is the order of
 * their code points.
 *
 * Errors: the common ones. */
SD_API sd_status sd_qgrams_walk(const sd_qgrams *counter, sd_qgram_fn visit, void *user);

#ifdef __cplusplus
}
#endif

#endif
