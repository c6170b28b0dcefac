/* libstringdist: string distances, distance matrices and fuzzy lookups.
 * SPDX-License-Identifier: MIT
 *
 * What holds for every function:
 *
 * - A function that can fail returns an sd_status, and sd_last_error() then names the cause. After
 *   a failure the contents of an output array are unspecified, nothing has to be freed, and every
 *   object is as it was. The library never prints, aborts or exits.
 * - Arguments are only borrowed for the call. An array may be NULL when its count is 0.
 * - Any number of threads may call at once, and may share whatever they pass as const. Threads
 *   that the library starts end with the call, or with the caller's thread if that ends in it.
 * - A callback that returns int returns 0 to go on; anything else ends the call with
 *   SD_ERROR_CANCELLED. Callbacks run on the caller's thread, but for those that are part of a
 *   method (sd_metric, sd_sift4_callbacks): these may run on several at once unless threads is 1.
 * - d(a, b) is the cost of turning b into a. A missing string gives NaN; a distance that is not
 *   defined, or is above the bound, gives infinity. A distance at most SD_TOLERANCE above the bound
 *   is within it, and two distances that close to each other tie.
 */
#ifndef STRINGDIST_H
#define STRINGDIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Marks the functions that the library exports. A program defines nothing, whether it links to the
 * static or the shared library. To keep an embedded copy private, compile it with -DSD_API=. */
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
#define SD_VERSION "1.1.0"
#define SD_VERSION_NUMBER 10100

#define SD_TOLERANCE 1e-9
#define SD_NO_MATCH SIZE_MAX /* in place of a position, where there is none */

/* Limits. Input past one is refused at once. */
#define SD_MAX_STRING_SIZE ((size_t)1 << 30) /* bytes in one string */
#define SD_MAX_STRINGS ((size_t)INT32_MAX)   /* strings in one array */
#define SD_MAX_CELLS ((uint64_t)1 << 48)     /* cells in one matrix */
#define SD_MAX_SPEC_SIZE 1024                /* bytes in a spec */
#define SD_MAX_Q 1024
#define SD_MAX_OFFSET 1000000000
#define SD_MAX_WEIGHT 1e100
#define SD_MAX_THREADS 1024
#define SD_MAX_METRICS 256             /* that a program registers */
#define SD_MAX_COSTS ((size_t)1 << 24) /* pairs in one table of costs */
#define SD_MAX_COLUMNS 64
#define SD_MAX_PAIRS ((size_t)1 << 26)       /* of different records, for SD_KEEP_ONE_TO_ONE */
#define SD_MAX_LINKED_ROWS ((size_t)1 << 27) /* in a table that is linked */
#define SD_MAX_SOURCES 64                    /* tables that are grouped one to one */

/* ---- Errors and the library itself ---------------------------------------------------------- */

typedef enum sd_status {
    SD_OK = 0,
    SD_ERROR_METHOD = 1,   /* no method has this name */
    SD_ERROR_OPTION = 2,   /* a malformed spec, or an option that is unknown or out of range */
    SD_ERROR_ARGUMENT = 3, /* a NULL pointer, or arguments that do not go together */
    SD_ERROR_ENCODING = 4, /* a string is not valid in its unit */
    SD_ERROR_LIMIT = 5,    /* a size is past its limit, or would overflow */
    SD_ERROR_MEMORY = 6,
    SD_ERROR_CANCELLED = 7, /* a callback asked to stop */
    SD_ERROR_FILE = 8,      /* a file cannot be read or written, and errno has the cause */
    SD_ERROR_FORMAT = 9     /* the bytes are no linker, a damaged one, or that of a later release */
} sd_status;

/* This thread's last failure, in a sentence that says what to change; "" if there was none.
 * It stays valid until the thread's next failure. */
SD_API const char *sd_last_error(void);

/* The SD_VERSION of the library in use. */
SD_API const char *sd_version(void);

/* The kernels in use: "baseline", "avx2" or "avx512". The environment variable SD_ISA, read once,
 * caps the choice. */
SD_API const char *sd_isa(void);

/* Replaces malloc and free for all of the library's memory; two NULLs restore them. Both functions
 * must be thread-safe, and `allocate` must align as malloc does. Call it only while no other call
 * runs and no object of the library exists. */
SD_API sd_status sd_set_allocator(void *(*allocate)(void *user, size_t size),
                                  void (*release)(void *user, void *memory), void *user);

/* ---- Strings -------------------------------------------------------------------------------- */

/* `size` is in bytes, and U+0000 is an ordinary symbol. data == NULL is a missing string. */
typedef struct sd_str {
    const char *data;
    size_t size;
} sd_str;

/* A view of a NUL-terminated string; NULL gives a missing one. */
SD_API sd_str sd_cstr(const char *text);

/* The bytes of a string from `start` up to, but without, `end`. */
typedef struct sd_span {
    size_t start, end;
} sd_span;

/* What counts as one symbol. */
typedef enum sd_unit {
    SD_UNIT_CODEPOINT = 0, /* the string is UTF-8 */
    SD_UNIT_BYTE = 1,      /* any bytes; UTF-8 if something is ignored */
    SD_UNIT_GRAPHEME = 2,  /* what a reader sees as one character, in UTF-8 */
    SD_UNIT_WORD = 3,      /* UTF-8, split at white space */
    SD_UNIT_INT32 = 4 /* an array of 32-bit symbols, at any alignment; nothing can be ignored */
} sd_unit;

/* Differences to ignore. Each implies SD_IGNORE_FORM. They are removed in the order: compat, case,
 * accents and marks, punctuation, space, order. */
enum {
    SD_IGNORE_FORM = 1 << 0,        /* canonically equivalent text is equal (NFC) */
    SD_IGNORE_CASE = 1 << 1,        /* full case folding */
    SD_IGNORE_ACCENTS = 1 << 2,     /* drops the marks U+0300 to U+036F from decomposed text */
    SD_IGNORE_PUNCTUATION = 1 << 3, /* category P becomes a space; implies SD_IGNORE_SPACE */
    SD_IGNORE_SPACE = 1 << 4,       /* trims, and turns each run of white space into one space */
    SD_IGNORE_ORDER = 1 << 5,       /* sorts the words by code point; implies SD_IGNORE_SPACE */
    SD_IGNORE_COMPAT = 1 << 6,      /* NFKC, and drops the default-ignorable code points */
    /* Drops accents, the optional marks of Hebrew and Arabic, and tatweel; and spells in ASCII the
     * Latin letters that do not decompose. */
    SD_IGNORE_MARKS = 1 << 7,
    SD_IGNORE_STYLE = SD_IGNORE_COMPAT | SD_IGNORE_CASE | SD_IGNORE_MARKS | SD_IGNORE_PUNCTUATION
};

/* ---- Failures and warnings as data ---------------------------------------------------------- */

/* Something that the user probably did not mean. Later releases may add more. */
typedef enum sd_slip {
    SD_SLIP_NONE = 0,
    /* In the bounds. */
    SD_SLIP_LOOSE_BOUND = 1 << 0,      /* every pair is within a bound that is not infinity */
    SD_SLIP_FRACTION_OF_EDIT = 1 << 1, /* max_dist is as good as 0 */
    SD_SLIP_ONE_GROUP = 1 << 2,        /* every pair of these values is within the bounds */
    SD_SLIP_NO_BOUND = 1 << 3,         /* so each row gets a match, however far that is */
    SD_SLIP_ALL_PAIRS = 1 << 4,        /* there is no bound, and all matches are kept */
    /* In the values of a column. The last four are differences that a person cannot see. */
    SD_SLIP_EMPTY_COLUMN = 1 << 5,
    SD_SLIP_OUTER_SPACE = 1 << 6,  /* at the start or the end */
    SD_SLIP_ODD_SPACE = 1 << 7,    /* such as a no-break space */
    SD_SLIP_LOOSE_ACCENT = 1 << 8, /* stored apart from its letter */
    SD_SLIP_INVISIBLE = 1 << 9,    /* such as a soft hyphen */
    /* In numbers, dates and phone numbers. */
    SD_SLIP_UNREADABLE = 1 << 17, /* the method cannot read the value */
    SD_SLIP_CONTRARY = 1 << 18,   /* a value is read in one way, but its column shows the other */
    SD_SLIP_AMBIGUOUS = 1 << 19,  /* nothing settles how to read it; for a date, the call fails */
    SD_SLIPS_IN_VALUES = SD_SLIP_EMPTY_COLUMN | SD_SLIP_OUTER_SPACE | SD_SLIP_ODD_SPACE |
                         SD_SLIP_LOOSE_ACCENT | SD_SLIP_INVISIBLE | SD_SLIP_UNREADABLE |
                         SD_SLIP_CONTRARY,
    /* Only calls on tables find these. */
    SD_SLIP_FEATURELESS = 1 << 10,     /* see SD_CONTENT_FEATURELESS */
    SD_SLIP_NO_CODE = 1 << 11,         /* a phonetic method has no code for the value */
    SD_SLIP_BLOCK_SPELLING = 1 << 12,  /* a block has two spellings of a value: 02139 and 2139 */
    SD_SLIP_NO_COMMON_BLOCK = 1 << 13, /* the two tables share no value in a block */
    /* These make a call fail. */
    SD_SLIP_NEEDS_BOUND = 1 << 14,      /* SD_KEEP_ONE_TO_ONE has no bound */
    SD_SLIP_ONLY_ROW_NUMBERS = 1 << 15, /* no other column is offered for linking */
    SD_SLIP_UNCLEAR_NAME = 1 << 16,     /* see sd_pair_columns */
    /* In the result of linking, which is then likely to be wrong. */
    SD_SLIP_NOTHING_LINKED = 1 << 20,
    SD_SLIP_ALL_LINKED = 1 << 21,      /* nearly all rows went to a few groups or right rows */
    SD_SLIP_HUGE_GROUP = 1 << 22,      /* `at` is the group's first row */
    SD_SLIP_INDISTINCT_ROWS = 1 << 23, /* the compared columns cannot tell rows apart */
    SD_SLIP_OTHER_SCRIPT = 1 << 24,    /* a column is in different scripts in the two tables */
    /* A label is not obeyed, since it contradicts the label at `other_at`, a block or a bound. */
    SD_SLIP_CONTRADICTION = 1 << 25,
    /* A label only teaches, since its rows are not in the tables, or it fits several rows. */
    SD_SLIP_STRAY_LABEL = 1 << 26
} sd_slip;

/* Positions count from 0, and are SD_NO_MATCH where they do not apply. */
typedef struct sd_location {
    const char *argument; /* as this header names it; "left" or "right" in a column; or NULL */
    size_t column;        /* in the array of columns; for "labels", in the array of tables */
    size_t row;           /* in the array of strings */
    size_t offset;        /* in the string's bytes */
} sd_location;

/* The parts of a message, so that a program can name the place and the remedy in its user's terms.
 * Later releases may add fields. */
typedef struct sd_problem {
    sd_slip slip; /* SD_SLIP_NONE for most failures */
    sd_location at;
    /* Where at.argument is set, it follows the name of that place, as in "is not valid UTF-8".
     * Otherwise it stands alone; if at.column is set, it is about that column's options. */
    const char *what;
    const char *advice; /* what to change, in the terms of this header; or "" */
    /* For a warning about values: how many there are, and the first, which is at `at`. */
    size_t count;
    sd_str value;
    /* For a warning about two values: the other one, whose name follows `what`. Else missing. */
    sd_location other_at;
    sd_str other_value;
} sd_problem;

/* The failure that sd_last_error() describes. It is valid for as long, and never NULL. */
SD_API const sd_problem *sd_last_problem(void);

/* Receives a warning, which is valid until it returns. */
typedef int (*sd_warn_fn)(void *user, const sd_problem *warning);

/* ---- Methods -------------------------------------------------------------------------------- */

/* An entry of the registry. It lives as long as the process. */
typedef struct sd_method sd_method;

/* The weights and options that a method reads. All methods read the bound, `normalized` and the
 * text options. */
enum {
    SD_READS_DELETION = 1 << 0,
    SD_READS_INSERTION = 1 << 1,
    SD_READS_SUBSTITUTION = 1 << 2,
    SD_READS_TRANSPOSITION = 1 << 3,
    SD_READS_Q = 1 << 4,
    SD_READS_SHORT = 1 << 5,
    SD_READS_P = 1 << 6,
    SD_READS_BT = 1 << 7,
    SD_READS_OFFSET = 1 << 8,
    SD_READS_COSTS = 1 << 9,
    SD_READS_SIFT4_PARTS = 1 << 10,
    SD_READS_CORPUS = 1 << 11,
    SD_READS_DECIMAL = 1 << 12, /* the method compares numbers */
    SD_READS_ORDER = 1 << 13,   /* the method compares dates */
    /* It reads a whole string as one value, such as a number, whatever `ignore` and `unit` say. */
    SD_READS_VALUES = 1 << 14
};

SD_API size_t sd_method_count(void);
SD_API const sd_method *sd_method_at(size_t position); /* NULL past the end */
SD_API const sd_method *
sd_method_find(const char *name); /* in any letter case; NULL if there is none */
SD_API const char *sd_method_name(const sd_method *method);
SD_API const char *sd_method_description(const sd_method *method); /* one line */
SD_API unsigned sd_method_reads(const sd_method *method);          /* SD_READS_ flags */

/* The keys that the method takes in a spec, one by one; NULL past the last. */
SD_API const char *sd_method_key(const sd_method *method, size_t position);

/* ---- Tables of costs, for lv and osa -------------------------------------------------------- */

/* Replacing the symbol `from` of b by the symbol `to` of a costs `cost` times the substitution
 * weight; pairs that are not listed cost 1 times. Symbols are code points, bytes or 32-bit values,
 * as they are after `ignore`. A grapheme or word of one code point is that code point. */
typedef struct sd_cost {
    uint32_t from, to;
    double cost; /* 0 to SD_MAX_WEIGHT */
} sd_cost;

/* Deleting the symbol from b costs `deletion` times the deletion weight, and inserting it, to get
 * a, costs `insertion` times the insertion weight. Symbols that are not listed cost 1 times. */
typedef struct sd_gap_cost {
    uint32_t symbol;
    double deletion, insertion; /* 0 to SD_MAX_WEIGHT */
} sd_gap_cost;

typedef struct sd_costs sd_costs;

/* Copies the pairs. Each is for one direction, has two different symbols, and is listed once. */
SD_API sd_status sd_costs_new(const sd_cost *pairs, size_t count, sd_costs **out);

/* The same, and copies the gaps too. Each symbol is listed once. Either count may be 0. */
SD_API sd_status sd_costs_new_with_gaps(const sd_cost *pairs, size_t count, const sd_gap_cost *gaps,
                                        size_t gap_count, sd_costs **out);
SD_API void sd_costs_free(sd_costs *costs); /* NULL is allowed */

/* A table of the library's own, "qwerty" or "ocr", which is not to be freed; else NULL. */
SD_API const sd_costs *sd_costs_find(const char *name);

/* A table's pairs, sorted by `from` and then by `to`. They live as long as it does. */
SD_API const sd_cost *sd_costs_pairs(const sd_costs *costs, size_t *count);

/* The same for its gaps, sorted by symbol. */
SD_API const sd_gap_cost *sd_costs_gaps(const sd_costs *costs, size_t *count);

/* ---- The parts of general Sift4, the method sift4_general ----------------------------------- */

/* In each, 0 is the default. sim(x, y) is the similarity of two tokens under sift4. */
typedef enum sd_sift4_tokens {
    SD_TOKENS_SYMBOLS = 0,
    SD_TOKENS_NGRAMS = 1, /* each run of q symbols */
    SD_TOKENS_WORDS = 2,
    SD_TOKENS_LETTER_COUNTS = 3 /* how often each of a to z occurs in either case, in decimal */
} sd_sift4_tokens;

typedef enum sd_sift4_matcher {
    SD_MATCHER_EQUAL = 0,
    SD_MATCHER_SIMILAR = 1 /* sim(x, y) > 0.7 */
} sd_sift4_matcher;

typedef enum sd_sift4_match_value {
    SD_MATCH_VALUE_ONE = 0,
    SD_MATCH_VALUE_SIMILARITY = 1 /* sim(x, y) */
} sd_sift4_match_value;

typedef enum sd_sift4_run_value {
    SD_RUN_VALUE_IDENTITY = 0,
    SD_RUN_VALUE_REWARD = 1, /* r if r < 1, else r - 1 / (r + 1) */
    SD_RUN_VALUE_POWER = 2   /* r^1.5 */
} sd_sift4_run_value;

typedef enum sd_sift4_crossing_cost {
    SD_CROSSING_COST_ONE = 0,
    SD_CROSSING_COST_BY_GAP = 1 /* |j - i| / 9 + 1 */
} sd_sift4_crossing_cost;

/* The tokens of one string, while a callback makes them. */
typedef struct sd_tokens sd_tokens;

/* Appends a copy of any bytes. If it fails, so does the call that asked for the tokens. */
SD_API sd_status sd_tokens_add(sd_tokens *tokens, sd_str token);

/* Each that is not NULL replaces the built-in part. x and i are a's, y and j are b's.
 * A distance below 0 becomes 0, and one that is NaN fails the call. */
typedef struct sd_sift4_callbacks {
    int (*tokens)(void *user, sd_str text, sd_tokens *out); /* the text is as after `ignore` */
    bool (*matcher)(void *user, sd_str x, sd_str y);
    double (*match_value)(void *user, sd_str x, sd_str y);
    double (*run_value)(void *user, double run);
    double (*crossing_cost)(void *user, size_t i, size_t j);
    double (*combine)(void *user, double total, double crossings);
    void *user;
} sd_sift4_callbacks;

/* ---- Options -------------------------------------------------------------------------------- */

/* 0 to SD_MAX_WEIGHT; at most 1 for jw. A deletion removes a symbol of b, an insertion adds one of
 * a.
 */
typedef struct sd_weights {
    double deletion, insertion, substitution, transposition;
} sd_weights;

/* What the q-gram methods make of a string shorter than q. */
typedef enum sd_short {
    SD_SHORT_INF = 0,  /* the distance is infinity */
    SD_SHORT_COUNT = 1 /* the string has no q-grams */
} sd_short;

/* How `number` reads an ambiguous value such as 1,234. Unset, it takes a decimal point. */
typedef enum sd_decimal {
    SD_DECIMAL_UNSET = 0,
    SD_DECIMAL_POINT = 1,
    SD_DECIMAL_COMMA = 2
} sd_decimal;

/* How `date` reads an ambiguous value such as 3/4/1970. Unset, such a value fails the call with
 * SD_ERROR_ARGUMENT. */
typedef enum sd_order { SD_ORDER_UNSET = 0, SD_ORDER_DMY = 1, SD_ORDER_MDY = 2 } sd_order;

/* Hears how far a job is: when it starts, about every 50 ms, and with done == total at its end.
 * The unit is the job's own, so only the ratio has a meaning. A single short pair is no job. */
typedef int (*sd_progress_fn)(void *user, uint64_t done, uint64_t total);

/* How many of some strings have each term, for tfidf: see sd_corpus_new. */
typedef struct sd_corpus sd_corpus;

/* Fill it with sd_options_init, then change any field but `size`. There is nothing to free.
 * Every call checks the fields that its method reads, and passes over the rest. */
typedef struct sd_options { /* NOLINT(*.Padding): the order of the fields is released */
    size_t size;            /* as the caller was compiled, so that later releases can add fields */
    const sd_method *method;
    sd_weights weights;
    double max_dist; /* the bound; NaN: not set, which is 0 for sd_amatch, sd_ain and sd_find_all,
                        and else no bound */
    double min_similarity; /* for lookups and search: a further bound, 0 to 1; NaN: not set */
    double p;              /* Winkler's prefix factor, 0 to 0.25 */
    double bt;             /* jw applies p only where the Jaro distance is above this */
    int q;                 /* the length of a q-gram */
    sd_short short_strings;
    int offset; /* how far the Sift methods look ahead */
    sd_unit unit;
    int threads;        /* 0: the CPUs that this process may use, when the job is worth it */
    bool match_missing; /* for lookups: a missing query matches a missing entry; default true */
    sd_progress_fn progress; /* or NULL */
    void *progress_user;
    unsigned ignore; /* SD_IGNORE_ flags */
    sd_sift4_tokens tokens;
    sd_sift4_matcher matcher;
    sd_sift4_match_value match_value;
    sd_sift4_run_value run_value;
    sd_sift4_crossing_cost crossing_cost;
    const sd_sift4_callbacks *sift4_callbacks; /* or NULL */
    const sd_costs *costs;                     /* or NULL */
    /* The distance is 1 less the similarity, so never above 1. Bounds, order and ties follow. */
    bool normalized;
    const sd_corpus *corpus; /* or NULL */
    uint64_t given_keys;     /* the library's note of the keys that were set by name */
    /* Calls on tables settle what is unset from each column's other values. Set the right ones as
     * well only where the right table differs from the left. */
    sd_decimal decimal, right_decimal;
    sd_order order, right_order;
    bool optional; /* for a column of records: a blank value stops no match, and adds no distance */
} sd_options;

/* Sets the defaults, then reads a spec: name[:key=value,...], as in "osa:w=1/1/1/0.5,max=2".
 * After a failure, calls that are given these options fail too.
 * C and C++ get the macro. Other languages call sd_options_init_sized with the size of their
 * struct, which may end after progress_user; the plain function fills the fields up to `costs`. */
SD_API sd_status sd_options_init(sd_options *options, const char *spec);
SD_API sd_status sd_options_init_sized(sd_options *options, size_t size, const char *spec);
#define sd_options_init(options, spec) sd_options_init_sized((options), sizeof(sd_options), (spec))

/* Sets one key of a spec, in place of its value so far: sd_options_set(&o, "ignore", "case"). */
SD_API sd_status sd_options_set(sd_options *options, const char *key, const char *value);

/* Writes a key's value as a spec has it, or "" if the key is not set. A key is set if a spec or
 * sd_options_set gave it, or if the method reads it and its field is not at the default. */
SD_API sd_status sd_options_get(const sd_options *options, const char *key,
                                char value[SD_MAX_SPEC_SIZE + 1]);

/* Writes the method and the keys that are set. It leaves out what a spec cannot say, such as
 * min_similarity, a corpus or a program's own costs. */
SD_API sd_status sd_options_spec(const sd_options *options, char spec[SD_MAX_SPEC_SIZE + 1]);

/* Gives options the defaults for matching tables. Where `short` is not set it becomes "count", so
 * that a value shorter than q matches its equal. `shared` may be NULL. From it, the options take
 * `ignore` and `unit` where those are not set, and both bounds if they have neither.
 * It needs the field `given_keys`, which the plain function sd_options_init leaves out. */
SD_API sd_status sd_options_for_tables(sd_options *options, const sd_options *shared);

/* Checks the fields, as every call does before it starts. */
SD_API sd_status sd_options_check(const sd_options *options);

/* What max_dist and min_similarity together let pass, so that a program can warn of a slip. */
typedef enum sd_passing {
    SD_PASSING_SOME = 0, /* as far as the options tell */
    SD_PASSING_ALL = 1,  /* every pair whose distance is defined, as without any bound */
    SD_PASSING_ZERO = 2  /* max_dist is a fraction of one edit, so it is as good as 0 */
} sd_passing;

/* For strings of up to `longest` symbols; SIZE_MAX if that is not known. */
SD_API sd_status sd_judge_bounds(const sd_options *options, size_t longest, sd_passing *out);

/* Warns of those among the `wanted` SD_SLIP_ flags that the bounds or the values have. It is for
 * pairs, lookups and search: calls on tables do it themselves, through sd_query's `warn`. Want
 * ONE_GROUP only for groups, ALL_PAIRS where all matches are kept, and NO_BOUND where few are. */
SD_API sd_status sd_find_slips(const sd_options *options, const sd_str *values, size_t n,
                               unsigned wanted, sd_warn_fn warn, void *user);

/* ---- A corpus, for tfidf -------------------------------------------------------------------- */

/* tfidf weighs a term by how few strings of the corpus have it. Where the options name none, a
 * lookup, an index or a matrix takes its table or `b`, and pairs and search weigh all terms alike.
 *
 * `options` are of tfidf, and any that name the corpus must have the same q, unit and ignore.
 * Missing strings do not count. A corpus never changes, and keeps none of the strings. */
SD_API sd_status sd_corpus_new(const sd_options *options, const sd_str *strings, size_t n,
                               sd_corpus **out);

/* An index keeps its corpus alive by itself. NULL is allowed. */
SD_API void sd_corpus_free(sd_corpus *corpus);

/* ---- A program's own metrics ---------------------------------------------------------------- */

/* What a similarity divides the distance by, before the largest weight scales it. */
typedef enum sd_divisor {
    SD_DIVIDE_BY_ONE = 0,
    SD_DIVIDE_BY_LONGER = 1, /* max(|a|, |b|) */
    SD_DIVIDE_BY_BOTH = 2    /* |a| + |b| */
} sd_divisor;

/* Start from {.size = sizeof(sd_metric)}; fields that are left at 0 are optional. */
typedef struct sd_metric {
    size_t size;
    const char *name;        /* up to 31 letters, digits and underscores */
    const char *description; /* one line of up to 255 bytes */
    unsigned reads;          /* SD_READS_ flags up to SD_READS_OFFSET: the keys of its specs */
    sd_divisor divisor;
    /* d(a, b): 0 or more, or infinity; anything else fails the call. Where it is above `bound`, any
     * value above `bound` will do. Symbols are code points, bytes or 32-bit values; a grapheme or
     * word of several code points is a number above 0x10FFFF, good only for testing equality. */
    double (*distance)(void *user, const sd_options *options, const uint32_t *a, size_t na,
                       const uint32_t *b, size_t nb, double bound);
    /* No distance of strings with these lengths is less. Lookups skip lengths by it. */
    double (*lower_bound)(void *user, const sd_options *options, size_t na, size_t nb);
    void *user;
    bool whole_numbers; /* whole weights give whole distances, which allows integer cells */
} sd_metric;

/* Adds a method to the registry for the life of the process, and copies the struct and its text.
 * A name that is taken is refused, but for that of a built-in method which release 1.0.0 lacks: the
 * metric takes it over, and that method is then named builtin.NAME. */
SD_API sd_status sd_method_register(const sd_metric *metric);

/* ---- One pair ------------------------------------------------------------------------------- */

/* `method` is a spec. A NULL string gives NaN and leaves errno alone. A failure gives NaN and sets
 * errno: EINVAL, EILSEQ, EOVERFLOW or ENOMEM. Strings of up to 128 bytes allocate nothing, but for
 * text options and sift4_general; for dl with a transposition that is cheaper than another edit,
 * those of up to 64. */
SD_API double sd_distance(const char *method, const char *a, const char *b);

/* 1 - d / n, kept within 0 to 1, and 0 for an infinite distance. n follows from the lengths, as
 * sd_divisor says, times the largest weight if that is above 1. So with unequal weights, strings
 * that have nothing in common can be above 0: "a" and "" are at 0.5 under lv:w=1/1/2. */
SD_API double sd_similarity(const char *method, const char *a, const char *b);

SD_API sd_status sd_compare(const sd_options *options, sd_str a, sd_str b, double *out);
SD_API sd_status sd_compare_similarity(const sd_options *options, sd_str a, sd_str b, double *out);

/* ---- One string ----------------------------------------------------------------------------- */

/* The American Soundex code of UTF-8 text, such as "R163"; "" if it has no ASCII letter. */
SD_API sd_status sd_soundex(sd_str text, char code[5]);

/* Receives a code, which is ASCII, is not empty, has no NUL at its end and lasts for the call. */
typedef int (*sd_code_fn)(void *user, sd_str code);

/* Gives the codes that soundex, double_metaphone, cologne or nysiis compares, after `ignore`. Any
 * other method is an error. double_metaphone gives the primary code, and then the alternate
 * if it differs. A string that is missing, or has no letter that the method codes, has no code. */
SD_API sd_status sd_phonetic_codes(const sd_options *options, sd_str text, sd_code_fn receive,
                                   void *user);

/* Receives a symbol's text, as it is after `ignore`, and the bytes that it came from. */
typedef int (*sd_symbol_fn)(void *user, sd_str symbol, sd_span origin);

/* Visits the symbols that the text options make of a string. A missing one has none. */
SD_API sd_status sd_split(const sd_options *options, sd_str text, sd_symbol_fn visit, void *user);

/* ---- Edit scripts, for lcs, lv, osa and dl -------------------------------------------------- */

typedef enum sd_edit_kind {
    SD_EDIT_DELETE = 0,     /* one symbol of b */
    SD_EDIT_INSERT = 1,     /* one symbol of a */
    SD_EDIT_SUBSTITUTE = 2, /* one of each */
    /* Two of each, which trade places. Under dl they may lie apart. The edit then covers the
     * symbols between them too, and replaces those of b with those of a. */
    SD_EDIT_TRANSPOSE = 3
} sd_edit_kind;

typedef struct sd_edit {
    sd_edit_kind kind;
    size_t a_position, b_position; /* how many symbols of each string come before it */
    sd_span a_bytes, b_bytes;      /* in the strings as given; empty where it has no symbol */
    double cost;
} sd_edit;

/* How many symbols of each string an edit covers. */
typedef struct sd_edit_size {
    size_t a, b;
} sd_edit_size;

/* The edits that turn b into a, from left to right; the symbols between them are equal. Their costs
 * add up to the distance. If that is NaN or infinite there are none. */
typedef struct sd_script {
    double distance;
    size_t count;
    sd_edit *edits;
    sd_edit_size *sizes; /* one for each edit */
} sd_script;

/* Needs memory linear in the lengths; under dl with a cheap w4, times the number of different
 * symbols. Free *out with sd_script_free. */
SD_API sd_status sd_edit_script(const sd_options *options, sd_str a, sd_str b, sd_script **out);
SD_API void sd_script_free(sd_script *script); /* NULL is allowed */

typedef enum sd_opcode_tag {
    SD_OPCODE_EQUAL = 0,
    SD_OPCODE_REPLACE = 1,
    SD_OPCODE_DELETE = 2, /* it has no symbol of the target */
    SD_OPCODE_INSERT = 3  /* it has no symbol of the source */
} sd_opcode_tag;

/* A run of the source, and the run of the target that it becomes. */
typedef struct sd_opcode {
    sd_opcode_tag tag;
    sd_span source, target;             /* in symbols */
    sd_span source_bytes, target_bytes; /* in the strings as given */
} sd_opcode;

/* The opcodes cover the symbols of both strings, from left to right. Equal runs alternate with the
 * others. If the distance is NaN or infinite there are no opcodes. */
typedef struct sd_opcodes {
    double distance;
    size_t count;
    sd_opcode *opcodes;
} sd_opcodes;

/* An edit script in the form of Python's difflib, which also sets the order of the strings: source
 * is sd_edit_script's b, and target is its a. Edits that touch make one opcode. Free *out with
 * sd_opcodes_free. */
SD_API sd_status sd_edit_opcodes(const sd_options *options, sd_str source, sd_str target,
                                 sd_opcodes **out);
SD_API void sd_opcodes_free(sd_opcodes *opcodes); /* NULL is allowed */

/* ---- Many pairs ----------------------------------------------------------------------------- */

/* out[i] = d(a[i % na], b[i % nb]), for max(na, nb) cells; none if either side is empty. */
SD_API sd_status sd_pairwise(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                             size_t nb, double *out);

/* out[i * nb + j] = d(a[i], b[j]). */
SD_API sd_status sd_matrix(const sd_options *options, const sd_str *a, size_t na, const sd_str *b,
                           size_t nb, double *out);

/* d(a[i], a[j]) for i < j, row by row: n (n - 1) / 2 cells, as SciPy's pdist and R's dist. */
SD_API sd_status sd_matrix_condensed(const sd_options *options, const sd_str *a, size_t n,
                                     double *out);

/* What a cell holds, and its type.
 * An integer cell never wraps or rounds. Its type's largest value stands for every distance that
 * is as large or larger, for infinity and for a missing string; and options that can give a
 * fraction are refused with SD_ERROR_ARGUMENT. A float is the one nearest to the double. */
typedef enum sd_cell {
    SD_DISTANCE_DOUBLE = 0,
    SD_DISTANCE_FLOAT = 1,
    SD_DISTANCE_INT32 = 2,
    SD_DISTANCE_UINT16 = 3,
    SD_DISTANCE_UINT8 = 4,
    SD_SIMILARITY_DOUBLE = 5,
    SD_SIMILARITY_FLOAT = 6
} sd_cell;

/* In bytes; 0 for a value that is no sd_cell. */
SD_API size_t sd_cell_size(sd_cell cell);

/* The three functions above, for any kind of cell. */
SD_API sd_status sd_pairwise_as(const sd_options *options, const sd_str *a, size_t na,
                                const sd_str *b, size_t nb, sd_cell cell, void *out);
SD_API sd_status sd_matrix_as(const sd_options *options, const sd_str *a, size_t na,
                              const sd_str *b, size_t nb, sd_cell cell, void *out);
SD_API sd_status sd_matrix_condensed_as(const sd_options *options, const sd_str *a, size_t n,
                                        sd_cell cell, void *out);

/* Receives `rows` whole rows of a matrix, row-major. The cells are valid until it returns. */
typedef int (*sd_block_fn)(void *user, size_t first_row, size_t rows, const void *cells);

/* Delivers a matrix from top to bottom, `block_rows` rows at a time (0: about 32 MiB), and holds
 * only one block in memory. A matrix without cells has no blocks. */
SD_API sd_status sd_matrix_blocks(const sd_options *options, const sd_str *a, size_t na,
                                  const sd_str *b, size_t nb, sd_cell cell, size_t block_rows,
                                  sd_block_fn receive, void *user);

/* ---- Lookups -------------------------------------------------------------------------------- */

/* A position in the table, from 0, and d(query, entry); or SD_NO_MATCH and infinity. */
typedef struct sd_match {
    size_t index;
    double distance;
} sd_match;

/* For each x[i], the closest entry within the bounds, and the first one among ties. With neither
 * max_dist nor min_similarity set the bound is 0; max_dist = INFINITY lifts it. An infinite
 * distance never matches. These two build an index by themselves when that pays. */
SD_API sd_status sd_amatch(const sd_options *options, const sd_str *x, size_t nx,
                           const sd_str *table, size_t nt, sd_match *out);

/* Whether sd_amatch would find a match. */
SD_API sd_status sd_ain(const sd_options *options, const sd_str *x, size_t nx, const sd_str *table,
                        size_t nt, bool *out);

/* A table prepared for lookups. Its answers are exactly those of comparing with every entry. */
typedef struct sd_index sd_index;

/* Copies what it needs of the table, the costs and the callbacks. The bounds in `options` are the
 * default for queries, and the ones that the index is tuned for. Their threads and progress
 * callback serve the build alone. */
SD_API sd_status sd_index_new(const sd_options *options, const sd_str *table, size_t nt,
                              sd_index **out);
SD_API void sd_index_free(sd_index *index);          /* NULL is allowed */
SD_API size_t sd_index_count(const sd_index *index); /* nt */
SD_API size_t
sd_index_memory(const sd_index *index); /* bytes held, with the text, without a corpus */

/* Which of the entries within the bounds a query gets. They come as sd_ranking says, then by
 * position. Under match_missing, a missing query is at distance 0 from every missing entry. */
typedef enum sd_keep {
    SD_KEEP_BEST = 0,    /* the first */
    SD_KEEP_TIES = 1,    /* all that tie with the first */
    SD_KEEP_NEAREST = 2, /* the first k */
    SD_KEEP_ALL = 3,
    /* For sd_records_join alone: each row of either table is used at most once. There are as many
     * pairs as the bounds allow, and among such choices their total distance is the least. */
    SD_KEEP_ONE_TO_ONE = 4
} sd_keep;

/* Whether a missing query matches the missing entries. */
typedef enum sd_missing {
    SD_MISSING_AS_OPTIONS = 0, /* as match_missing says in the options of the index, or sd_rerank */
    SD_MISSING_MATCHES = 1,
    SD_MISSING_UNMATCHED = 2
} sd_missing;

/* What "closest" means. Either way, a match has its distance and max_dist bounds that. */
typedef enum sd_ranking {
    SD_RANK_BY_DISTANCE = 0,
    SD_RANK_BY_SIMILARITY = 1,
    /* By similarity if that alone is bounded, since a looser bound could then give a worse match.
     */
    SD_RANK_AS_BOUNDED = 2
} sd_ranking;

/* A table in UTF-8. columns[c] has the row_count values that stand under headings[c]. */
typedef struct sd_table {
    const sd_str *headings;
    const sd_str *const *columns;
    size_t column_count, row_count;
} sd_table;

/* Fill it with sd_query_init, then change any field but `size`. If neither bound is set, those of
 * the index apply; if it has none either, there is no bound. */
typedef struct sd_query {
    size_t size;
    sd_keep keep;
    int threads;           /* as in sd_options */
    size_t k;              /* for SD_KEEP_NEAREST; default 1 */
    double max_dist;       /* NaN: not set */
    double min_similarity; /* NaN: not set */
    sd_progress_fn progress;
    void *progress_user;
    sd_missing missing;
    sd_ranking ranking;
    /* NULL, or for each string that is looked up, the position of an entry that it does not get;
     * any other number for none. With excluded[i] = i, a table can be looked up in itself.
     * Self-joins and groups do not read it. */
    const size_t *excluded;
    /* NULL, or hears of likely slips before the first result. Only records and linking call it. */
    sd_warn_fn warn;
    void *warn_user;
    /* Only linking reads the rest. These four are NULL, or have an element for each column. */
    const sd_str *headings; /* hints at what the columns hold; a heading may be missing */
    const sd_options *const *column_options; /* see sd_link_tables; an element may be NULL */
    /* What each table calls the column. Labels and linkers need left_names. Without right_names,
     * both tables have the same names. */
    const sd_str *left_names, *right_names;
    const sd_table *labels; /* see "Labels" */
    size_t label_tables;    /* how many tables that array has */
    size_t review;          /* how many pairs to propose in sd_links.review */
    /* For sd_link_groups: the rows come from source_count tables, one table after the other, and
     * source_rows has the number of rows of each. NULL and 0 for a single table. */
    const size_t *source_rows;
    size_t source_count;
} sd_query;

/* As for sd_options_init; the plain function fills the fields up to progress_user. */
SD_API sd_status sd_query_init(sd_query *query, sd_keep keep);
SD_API sd_status sd_query_init_sized(sd_query *query, size_t size, sd_keep keep);
#define sd_query_init(query, keep) sd_query_init_sized((query), sizeof(sd_query), (keep))

/* The best match for one string, within the index's own bounds. */
SD_API sd_status sd_index_best(const sd_index *index, sd_str x, sd_match *out);

/* The matches of x[i] are matches[starts[i]] up to, but without, matches[starts[i + 1]]. */
typedef struct sd_results {
    size_t count; /* of queries; `starts` has one element more */
    size_t *starts;
    sd_match *matches;
} sd_results;

/* Looks up one string or many. Free *out with sd_results_free. */
SD_API sd_status sd_index_lookup(const sd_index *index, const sd_query *query, const sd_str *x,
                                 size_t nx, sd_results **out);
SD_API void sd_results_free(sd_results *results); /* NULL is allowed */

/* Receives one row's matches, perhaps none. They are valid until it returns. */
typedef int (*sd_row_fn)(void *user, size_t row, const sd_match *matches, size_t count);

/* As sd_index_lookup, but delivers every row of x in order, in memory that follows the size of the
 * table and not that of the result. Rows may have been delivered before a failure. */
SD_API sd_status sd_index_join(const sd_index *index, const sd_query *query, const sd_str *x,
                               size_t nx, sd_row_fn receive, void *user);

/* Joins the table with itself. Row i is looked up among the entries after it, so that with
 * SD_KEEP_ALL each pair comes once. */
SD_API sd_status sd_index_self_join(const sd_index *index, const sd_query *query, sd_row_fn receive,
                                    void *user);

/* Groups near-duplicates: the connected components of all the pairs within the bounds, whatever
 * query->keep says. group[i], for each entry, counts from 0 in order of first appearance.
 * `group_count` may be NULL. */
SD_API sd_status sd_index_groups(const sd_index *index, const sd_query *query, size_t *group,
                                 size_t *group_count);

/* Ranks a shortlist with another method. `shortlist` came from looking up x in an index of
 * `table`. Each of its matches is measured again under `options`, and `query` says which to keep;
 * where it sets no bound, those of `options` apply. Free *out with sd_results_free. */
SD_API sd_status sd_rerank(const sd_options *options, const sd_query *query,
                           const sd_results *shortlist, const sd_str *x, size_t nx,
                           const sd_str *table, size_t nt, sd_results **out);

/* ---- Records: rows of several columns ------------------------------------------------------- */

/* One column of two tables, with its method and bounds. Without options it is a block: it adds no
 * distance, and rows match only if they have the same bytes in it. */
typedef struct sd_column {
    const sd_options *options; /* or NULL */
    const sd_str *left, *right;
} sd_column;

/* A row of the right table. Its similarity is NaN unless the query ranks by that. */
typedef struct sd_record_match {
    size_t index;
    double distance;   /* the sum of the columns' */
    double similarity; /* their mean */
} sd_record_match;

/* Receives one left row's matches, perhaps none. They are valid until it returns. */
typedef int (*sd_record_fn)(void *user, size_t row, const sd_record_match *matches, size_t count);

/* As sd_index_join, for tables of nl and nr rows. Two rows match if every column is within its
 * bounds, or those of the query where it has none. At least one column must have options.
 *
 * A row with a blank value matches nothing, whatever the query and the options say of missing
 * strings; see sd_judge_values. A column that is `optional` lets a blank pass, as long as the two
 * rows both have a value in some other column. Threads and progress are the query's. For tfidf, the
 * default corpus is the whole right column.
 *
 * SD_KEEP_ONE_TO_ONE needs a bound on some column and no `excluded`, and holds all the pairs of
 * different records that are within the bounds, in about 60 bytes each. */
SD_API sd_status sd_records_join(const sd_column *columns, size_t column_count, size_t nl,
                                 size_t nr, const sd_query *query, sd_record_fn receive,
                                 void *user);

/* As sd_index_groups, for the n rows of the left table under those rules. `right` is not read, and
 * where neither a column nor the query has a bound, it is 0. */
SD_API sd_status sd_records_groups(const sd_column *columns, size_t column_count, size_t n,
                                   const sd_query *query, size_t *group, size_t *group_count);

/* What there is to compare in a record's value. */
typedef enum sd_content {
    SD_CONTENT_SOME = 0,
    SD_CONTENT_BLANK = 1, /* it is missing, or at most white space after `ignore` */
    /* The method finds no q-gram or token in it, and so cannot tell it from others of the kind. It
     * matches only a value that is equal after `ignore`. */
    SD_CONTENT_FEATURELESS = 2,
    SD_CONTENT_UNREADABLE = 3 /* it is no number, date or phone number, and so matches nothing */
} sd_content;

/* It reads no more of a value than it needs to, so this is no check of its encoding. */
SD_API sd_status sd_judge_values(const sd_options *options, const sd_str *values, size_t n,
                                 sd_content *out);

/* One column of a right table, prepared for left values that come one at a time. */
typedef struct sd_column_index sd_column_index;

/* As sd_index_new and sd_index_lookup, but the matches are those of sd_records_join: a blank value
 * matches nothing, and a featureless one only its equals. As in an index, and unlike in a join,
 * a query's bounds replace those of the options. These calls cannot warn, so they fail on an
 * ambiguous number or date that neither its column nor a key settles. */
SD_API sd_status sd_column_index_new(const sd_options *options, const sd_str *table, size_t nt,
                                     sd_column_index **out);
SD_API sd_status sd_column_index_lookup(const sd_column_index *index, const sd_query *query,
                                        sd_str x, sd_results **out);
SD_API void sd_column_index_free(sd_column_index *index); /* NULL is allowed */

/* Pairs the columns of two tables by their names. partners[i] is the position in `right` that goes
 * with left[i], or SD_NO_MATCH. Equal names go first, and then those that are equal under
 * ignore=compat+case+space. Two tables of one column each need no common name. A missing name gets
 * no partner. It fails with SD_SLIP_UNCLEAR_NAME where there is more than one way. */
SD_API sd_status sd_pair_columns(const sd_str *left, size_t nl, const sd_str *right, size_t nr,
                                 size_t *partners);

/* Pairs the columns of two tables for linking. Headings pair first, as in sd_pair_columns. The
 * other columns pair by what they hold in a sample of the rows. Numbers and dates pair only if they
 * agree in the rows that other columns match. Row numbers pair only by their headings.
 *
 * left_pairs[c] is the number of the pair that left column c belongs to, or SD_NO_MATCH, and
 * right_pairs is the same for the right table. Pairs count from 0, in the order of their first left
 * columns. A pair may have several columns of one table, such as a first name and a surname. Join
 * their values by a space to compare them. `pair_count` may be NULL.
 *
 * A column whose heading is missing is in no pair. A column whose values are NULL pairs only by its
 * heading, and so does any column after a table's first 256. The same tables always give the same
 * pairs, but a later release may pair them differently. */
SD_API sd_status sd_pair_columns_by_content(const sd_table *left, const sd_table *right,
                                            size_t *left_pairs, size_t *right_pairs,
                                            size_t *pair_count);

/* Lays out the columns of several tables for one table that has all their rows. Columns share a
 * place there if they have the same heading, or if they pair one with one by what they hold.
 *
 * `places` gets an element for each column of tables[0], then for each of tables[1], and so on.
 * Places count from 0 in the order of their first columns, and *place_count is their number.
 *
 * `pairs` needs as much room as `places`. pairs[place] is the number of the compared column that
 * the place belongs to, or SD_NO_MATCH if only one table has its contents. These numbers count from
 * 0 in the order of their first places. Several places may share one, such as a full name, a first
 * name and a surname. Join their values by a space to compare them.
 *
 * Missing headings and NULL values are as in sd_pair_columns_by_content. In a failure, at.column
 * counts through all the tables, as in `places`. */
SD_API sd_status sd_stack_columns(const sd_table *tables, size_t table_count, size_t *places,
                                  size_t *pairs, size_t *place_count);

/* Chooses one value of a column for each group of rows. group[i], below group_count, is the group
 * of values[i]. rows[g] gets the first row of group g that has the group's commonest value. Values
 * are equal if their bytes are, and among equally common values the first wins. A blank value is
 * chosen only if the group has no other. A group without rows gets SD_NO_MATCH. */
SD_API sd_status sd_commonest_values(const sd_str *values, const size_t *group, size_t n,
                                     size_t group_count, size_t *rows);

/* ---- Linking without settings --------------------------------------------------------------- */

typedef enum sd_role {
    SD_ROLE_COMPARED = 0,
    SD_ROLE_BLOCK = 1,   /* rows match only if they have the same bytes in it, and are not blank */
    SD_ROLE_OFFERED = 2, /* compared, unless it only numbers the rows of each table */
    SD_ROLE_UNUSED = 3   /* not read, so its values may be NULL */
} sd_role;

/* One column of two tables, in UTF-8. A missing or blank value speaks neither for nor against a
 * pair. Neither does a placeholder such as "unknown", unless the column has options. */
typedef struct sd_link_column {
    const sd_str *left, *right;
    sd_role role;
} sd_link_column;

/* The best candidate for one left row, even if its score is below the threshold. In one table, the
 * candidates are the other rows. */
typedef struct sd_link {
    size_t index;     /* SD_NO_MATCH if there is none, and then both scores are 0 */
    double score;     /* 0 to 1: the estimated probability that the two rows mean the same */
    double runner_up; /* the score of the best of its other candidates; 0 if it has none */
    bool linked;      /* the score reaches the threshold; in one table, the two share a group */
} sd_link;

/* Two rows, and the score of that pair. In one table, left is the earlier row. */
typedef struct sd_scored_pair {
    size_t left, right;
    double score;
} sd_scored_pair;

/* Later releases may add fields. */
typedef struct sd_links {
    size_t count, column_count; /* left rows, and columns as they were given */
    double min_score;           /* the threshold that was used */
    sd_link *rows;
    /* Each column's share of what tells matches from other pairs. They add up to 1, and are NaN for
     * a column that was not compared. */
    double *weights;
    /* parts[i * column_count + c] is column c's part of rows[i].score, and below 0 if the column
     * speaks against the pair. A row's parts add up to its score. */
    double *parts;
    size_t *group, group_count; /* as from sd_index_groups; NULL and 0 for two tables */
    /* What each column was taken to hold, in words for a person, such as "dates". NULL for a column
     * that was not compared. Later releases may add kinds. */
    const char **kinds;
    /* NULL, unless `keep` is SD_KEEP_NEAREST. The candidates of left row i are top[top_starts[i]]
     * up to, but without, top[top_starts[i + 1]], the best first. top_parts is laid out as `parts`
     * is, with a row for each element of `top`. */
    size_t *top_starts;
    sd_link *top;
    double *top_parts;
    /* The pairs without a label whose answers would teach most, the most useful first. There are at
     * most as many as the query asked for. Asking for more only adds pairs at the end. */
    sd_scored_pair *review;
    size_t review_count;
    size_t label_count;  /* the labels that say yes or no */
    size_t labels_found; /* those whose two rows are in the tables */
    /* How well the scores agree with the labels, from 0 to 1. Each label is scored by what all the
     * other labels teach. NaN where there is nothing to divide by. */
    double label_precision, label_recall;
} sd_links;

/* Finds for each left row the right row that means the same, if there is one. It learns from the
 * tables what each column holds and how much it says. The result does not depend on the number of
 * threads. Scores, and so the links, may change between releases. Free *out with sd_links_free.
 *
 * `query` may be NULL. Its min_similarity, if set, is the threshold: the least score that is
 * linked. Threads, progress and `warn` apply. max_dist and `excluded` must not be set. `keep` is
 * one of:
 *
 *   SD_KEEP_BEST        Each left row gets its best candidate.
 *   SD_KEEP_ONE_TO_ONE  No right row is used twice. A score then also depends on the other left
 *                       rows that want the same right row.
 *   SD_KEEP_NEAREST     Also lists the best k candidates of each left row in `top`, with at most 24
 *                       different values. They must reach min_similarity only if that is set.
 *
 * column_options[c], if not NULL, says how column c is compared. Its bound is a rule: no pair
 * outside it is linked, or shares a group. A blank keeps the rule, and a value that the method
 * cannot read breaks it. A block cannot have options. */
SD_API sd_status sd_link_tables(const sd_link_column *columns, size_t column_count, size_t nl,
                                size_t nr, const sd_query *query, sd_links **out);

/* The same, to group the n rows of one table. `right` is not read. `keep` is read only if the query
 * has sources: under SD_KEEP_ONE_TO_ONE, a group then has at most one row of each source. */
SD_API sd_status sd_link_groups(const sd_link_column *columns, size_t column_count, size_t n,
                                const sd_query *query, sd_links **out);
SD_API void sd_links_free(sd_links *links); /* NULL is allowed */

/* Labels
 *
 * A label says whether two rows mean the same. A table of labels has a column "match" with the
 * answers, and the values of the two rows under NAME_left and NAME_right, where NAME is from the
 * query's left_names and right_names. An answer is a word such as yes, no, y, n, true, false, 1 or
 * 0. A blank or a "?" is skipped, and any other word is an error. The columns "left_row" and
 * "right_row" may have row numbers from 1, which decide only between rows that fit the values.
 *
 * A label's rows are found by their values, even if a spreadsheet has rewritten the numbers and
 * dates. A pair that says yes scores 1, and a pair that says no is never linked or grouped. Every
 * label also corrects the scores of similar pairs, even if its rows are not in the tables. If a
 * pair has both answers, neither counts. A block or a bound goes before a yes.
 *
 * `warn` hears of the labels that are not obeyed: SD_SLIP_CONTRADICTION and SD_SLIP_STRAY_LABEL. */

/* ---- Linkers -------------------------------------------------------------------------------- */

/* A right table that is ready for left rows, with what was learned from the tables and the labels.
 * It never changes, so many threads may use it at once. */
typedef struct sd_linker sd_linker;

/* Takes its arguments as sd_link_tables does, and copies them. The query must have left_names. Its
 * `keep` and `review` are not read. Free *out with sd_linker_free.
 *
 * `right` has the number of right rows, and any columns that you want to keep with the linker.
 * The linker learns from up to 10,000 of the nl left rows, and keeps those too. nl may be 0, but
 * rows like those that will come make the scores better. Without them, a label holds both ways
 * round.
 *
 * Without left rows, an offered column named "count", "group" or "source" is not compared, since
 * merging adds those.
 *
 * A column's options cannot have a corpus or callbacks, since a file cannot hold them. */
SD_API sd_status sd_linker_new(const sd_link_column *columns, size_t column_count, size_t nl,
                               const sd_table *right, const sd_query *query, sd_linker **out);
SD_API void sd_linker_free(sd_linker *linker); /* NULL is allowed */

/* What a linker was made of. Later releases may add fields. */
typedef struct sd_linker_contents {
    size_t column_count;
    /* An offered column has become SD_ROLE_COMPARED or SD_ROLE_UNUSED. Each `left` has the values
     * of the left_rows rows that were kept. */
    const sd_link_column *columns;
    const sd_str *left_names, *right_names;
    const sd_options *const *column_options; /* an element may be NULL */
    size_t left_rows;
    sd_table right, labels;
    double min_score; /* the threshold, or NaN if none was given */
} sd_linker_contents;

/* It is valid for as long as the linker. NULL for NULL. */
SD_API const sd_linker_contents *sd_linker_contents_of(const sd_linker *linker);

/* Links n left rows. columns[c] has their values in the linker's column c, and may be NULL for
 * SD_ROLE_UNUSED. A row gets the same result alone as among any other rows. Free *out with
 * sd_links_free.
 *
 * `query` may be NULL. Its `keep` is SD_KEEP_BEST or SD_KEEP_NEAREST, and its min_similarity, if
 * set, replaces the linker's threshold. Threads, progress, `warn` and `review` apply. It must have
 * no labels: give those to sd_linker_teach. */
SD_API sd_status sd_linker_link(const sd_linker *linker, const sd_str *const *columns, size_t n,
                                const sd_query *query, sd_links **out);

/* Makes a new linker that also has the query's labels. A new label replaces an old one for the same
 * pair, and the query's min_similarity, if set, replaces the threshold. `columns` and n are as in
 * sd_linker_link, and have the left rows that were reviewed; n may be 0. In a warning, the old
 * labels are the table after the query's last. Free *out with sd_linker_free. */
SD_API sd_status sd_linker_teach(const sd_linker *linker, const sd_str *const *columns, size_t n,
                                 const sd_query *query, sd_linker **out);

/* The linker as it is stored, with all its rows and labels. The bytes are the same on every
 * platform, and every later release opens them. They are valid for as long as the linker. */
SD_API sd_str sd_linker_bytes(const sd_linker *linker);

/* Opens a copy of such bytes, which takes about as long as sd_linker_new. It fails with
 * SD_ERROR_FORMAT if they are damaged, or from a later release. `query` is NULL, or gives the
 * threads and the progress callback. */
SD_API sd_status sd_linker_from_bytes(sd_str bytes, const sd_query *query, sd_linker **out);

/* The same two for a file. Saving replaces the file whole, or fails and leaves it as it was. */
SD_API sd_status sd_linker_save(const sd_linker *linker, const char *path);
SD_API sd_status sd_linker_load(const char *path, const sd_query *query, sd_linker **out);

/* ---- Search in a text ----------------------------------------------------------------------- */

/* A piece of a text as given, in bytes, and d(pattern, piece). Where there is none, both offsets
 * are SD_NO_MATCH and the distance is infinity, or NaN for a missing string. */
typedef struct sd_place {
    size_t start, end;
    double distance;
} sd_place;

/* The best place within the bounds, if any are set; among ties the first, and then the longest.
 *
 * With window == 0, lcs, lv and osa try pieces of every length, and other methods those as long as
 * the pattern. Otherwise pieces have `window` symbols. Under SD_IGNORE_ORDER every method takes
 * pieces of whole words, as many as the pattern has or as `window` says. A text that is shorter
 * than the window is one piece. min_similarity and `normalized` count a piece as being as long as
 * the pattern. */
SD_API sd_status sd_find(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                         sd_place *out);

/* out[i * nt + j] is the best place of patterns[i] in texts[j]. */
SD_API sd_status sd_find_matrix(const sd_options *options, const sd_str *patterns, size_t np,
                                const sd_str *texts, size_t nt, size_t window, sd_place *out);

typedef int (*sd_place_fn)(void *user, sd_place place);

/* All places within the bounds, from left to right. They are not empty and do not overlap: the best
 * is taken first, and then the text on each side of it is searched in the same way. With neither
 * bound set, the bound is 0. */
SD_API sd_status sd_find_all(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                             sd_place_fn receive, void *user);

/* ---- Counting q-grams ----------------------------------------------------------------------- */

/* A table of q-grams, with a count for each named group of strings. It is a balanced binary tree:
 * adding or finding a q-gram takes O(log n) comparisons. */
typedef struct sd_qgrams sd_qgrams;

/* Reads q and the text options, as from the spec "qgram:q=2". With q = 0 nothing is counted. */
SD_API sd_status sd_qgrams_new(const sd_options *options, sd_qgrams **out);
SD_API void sd_qgrams_free(sd_qgrams *counter); /* NULL is allowed */

/* Counts the q-grams of n strings in a group, which is made if it is new, even for n = 0.
 * Missing strings add nothing. A call that fails adds nothing at all. */
SD_API sd_status sd_qgrams_add(sd_qgrams *counter, const char *group, const sd_str *strings,
                               size_t n);

SD_API size_t sd_qgrams_size(const sd_qgrams *counter); /* distinct q-grams */
SD_API size_t sd_qgrams_group_count(const sd_qgrams *counter);

/* Groups are in the order in which they were made. NULL past the end. */
SD_API const char *sd_qgrams_group_name(const sd_qgrams *counter, size_t position);

/* How often `gram` occurs in `group`, or in all groups if that is NULL. An unknown group fails.
 * What the counter ignores of single characters applies to `gram` too, unless it is bytes. */
SD_API sd_status sd_qgrams_get(const sd_qgrams *counter, const char *group, sd_str gram,
                               uint64_t *count);

/* Receives a q-gram and its count in each group. Both are valid until it returns. */
typedef int (*sd_qgram_fn)(void *user, sd_str gram, const uint64_t *counts);

/* Visits every q-gram, in the order of their bytes, which in UTF-8 is that of code points. */
SD_API sd_status sd_qgrams_walk(const sd_qgrams *counter, sd_qgram_fn visit, void *user);

#ifdef __cplusplus
}
#endif

#endif
