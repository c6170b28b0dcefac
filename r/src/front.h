/* What the files of R's binding share.
 *
 * R leaves a function by longjmp, for an error or an interrupt. Three rules make that safe:
 * scratch memory comes from R_alloc, an object of the library has an owner, and a callback of the
 * library uses R only through call_r. */
#ifndef FRONT_H
#define FRONT_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

#include "stringdist.h"

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* ---- job.c ---- */

/* One call of the library. */
typedef struct job {
    SEXP settings; /* a list with `spec` and `threads`; R's fail() gets it too */
    sd_options options;
    bool is_leaving; /* R began a jump, which waits until the library has returned */
} job;

void prepare_jobs(void);

/* Fills the job, whose options then stop on an interrupt. The job must not move. */
void begin_job(job *work, SEXP settings);

/* Runs R's API from a callback. Returns what the callback should: not 0 if R wants to leave. */
int call_r(job *work, SEXP (*action)(void *), void *data);

/* Call it with each status. It takes up a jump that was held back, or raises the failure. */
void check(job *work, sd_status status);

/* Raises the last failure with another row, for a call that gave the library only some rows. */
void fail_at(job *work, size_t row);

/* The element of a list with that name, or R_NilValue. */
SEXP element(SEXP list, const char *name);

/* A problem as a list, with positions from 1. */
SEXP problem_as_list(const sd_problem *problem);

/* Calls a function of the package's R code. */
SEXP call_package(const char *name, SEXP first, SEXP second);

/* ---- owner.c ---- */

/* An owner frees its object when it is collected. Make and protect it before the object exists,
 * and hand the object over with R_SetExternalPtrAddr before anything else calls R. */
SEXP new_owner(void (*release)(void *));

/* Frees the object without waiting for the collector. */
void release_owned(SEXP owner);

/* ---- strings.c ---- */

typedef struct strings {
    const sd_str *items;
    size_t count;
} strings;

/* Points into a character vector, whose bytes it takes as they are; into a list of integer vectors,
 * each a string of 32-bit symbols; or into one integer vector, whose strings are one symbol long.
 */
strings strings_of(SEXP x);

/* The same for `count` elements from `first` on. Tells whether one is marked as latin1. */
bool read_strings(SEXP x, size_t first, size_t count, sd_str *out);

/* The bytes of the symbol that starts at `at`. The unit is code points, bytes or int32. */
size_t symbol_size(sd_str text, size_t at, sd_unit unit);
size_t symbol_count(sd_str text, sd_unit unit);

/* UTF-8 as an element of a character vector. */
SEXP r_string(sd_str text);

/* ---- tables.c ---- */

/* An sd_warn_fn for a job, which raises an R warning. */
int warn_in_r(void *work, const sd_problem *problem);

/* A query with the job's threads, interrupts and warnings. The settings may have `kept`: an sd_keep
 * and a count. */
sd_query query_of(job *work);

/* A column is a list. Its `spec` is NULL if it has no options. */
const sd_options *column_options(job *work, SEXP column);

/* The column's values in the left table (0) or the right one (1). One table is on both sides. */
strings side_of(SEXP column, int side);

/* Positions as R counts them, with NA for SD_NO_MATCH. */
int from_one(size_t position);
SEXP all_from_one(const size_t *positions, size_t count);

/* ---- pairs.c ---- */

typedef struct pair_list {
    SEXP owner; /* protect it */
    struct pair *items;
    size_t count, capacity;
    bool is_full;
} pair_list;

pair_list new_pairs(void);

/* Safe in a callback. Returns what the callback should: not 0 if there is no room. */
int add_pair(pair_list *pairs, size_t left, size_t right, double value);

/* Checks the status of the call that added the pairs, and gives `left`, `right` and `value`. */
SEXP finish_pairs(job *work, pair_list *pairs, sd_status status);

/* ---- soundex.c ---- */

/* As sd_find_matrix, with stringdist's codes. */
void find_by_soundex(job *work, strings patterns, strings texts, size_t window, sd_place *out);

/* ---- The routines that R calls ---- */

/* codes.c */
SEXP first_codes(SEXP settings, SEXP x);
/* distances.c */
SEXP pairwise(SEXP settings, SEXP a, SEXP b, SEXP similarity, SEXP is_unconverted);
SEXP matrix_by_rows(SEXP settings, SEXP a, SEXP b, SEXP similarity);
SEXP condensed(SEXP settings, SEXP a, SEXP similarity);
SEXP amatch(SEXP settings, SEXP x, SEXP table, SEXP bound, SEXP match_missing);
/* index.c */
SEXP new_index(SEXP settings, SEXP table);
SEXP has_object(SEXP owner);
SEXP look_up(SEXP settings, SEXP owner, SEXP x, SEXP bound);
/* link.c */
SEXP pair_columns(SEXP settings, SEXP x, SEXP y);
SEXP link_rows(SEXP settings, SEXP columns, SEXP within);
/* places.c */
SEXP places(SEXP settings, SEXP patterns, SEXP texts, SEXP window);
/* qgrams.c */
SEXP qgrams(SEXP settings, SEXP groups);
/* records.c */
SEXP join_records(SEXP settings, SEXP columns, SEXP within);
SEXP group_records(SEXP settings, SEXP columns);
/* soundex.c */
SEXP soundex(SEXP settings, SEXP x, SEXP as_text);
/* specs.c */
SEXP spec_keys(SEXP settings);
SEXP spec_with(SEXP settings, SEXP key, SEXP value);
/* strings.c */
SEXP string_lengths(SEXP x, SEXP in_bytes);
/* tables.c */
SEXP blank_values(SEXP settings, SEXP x);
SEXP commonest_rows(SEXP settings, SEXP x, SEXP groups, SEXP group_count);

#endif
