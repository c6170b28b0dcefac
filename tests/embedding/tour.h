/* A tour of the public functions. The suites in this directory take it once in comfort and again
 * under some hardship, and compare what came out. */
#ifndef TESTS_TOUR_H
#define TESTS_TOUR_H

#include "../support/generate.h"

/* What the calls work on. They change nothing in it, so threads may share it. */
typedef struct workload {
    const struct call *const *lists; /* the calls that it is for, up to NULL */
    const char *spec;
    const sd_options *options;
    const sd_options *counting; /* the same text options, for the counter */
    int threads;
    strings a, b;                  /* b is no shorter */
    sd_index *index;               /* of b */
    sd_results *shortlist;         /* of a in that index */
    sd_qgrams *counter;            /* of b */
    sd_linker *linker;             /* of b, or NULL */
    sd_column_index *column_index; /* of b's first column, or NULL */
    sd_corpus *corpus;             /* that the options name, or NULL */
} workload;

/* A hash of all that a call gave. */
typedef uint64_t digest;

typedef struct call {
    const char *name;
    sd_status (*make)(const workload *work, digest *result);
    unsigned reads; /* whose first strings it hands to the library as they are */
} call;

enum { READS_A = 1, READS_B = 2, MOST_CALLS = 48 };

/* Each list ends with {0}. tests/abi/symbols_test.sh sees to it that no function is left out. */
extern const call MEASURING_CALLS[], TEXT_CALLS[], OPTION_CALLS[];

/* Goes through the lists; NULL past the end. */
const call *call_at(const workload *work, size_t position);

/* Specs that between them lead into every part of the library, each with an alphabet. */
typedef struct setting {
    const char *spec;
    const alphabet *letters;
} setting;

extern const setting SETTINGS[];
extern const size_t SETTING_COUNT;

/* Whether its strings are to be numbers, dates or phone numbers. */
bool reads_values(const setting *chosen);

/* The first workload registers one under the name "own". */
sd_status register_metric(const char *name);

workload new_workload(const char *spec, int threads, strings a, strings b);
void free_workload(const workload *work);

/* Many short strings, so that lanes fill and filters pay; or a few that are too long for a lane. */
typedef enum load { MANY_SHORT, FEW_LONG, LOADS } load;
workload random_workload(setting chosen, load kind, int threads);

/* Two tables of several columns, for the calls of table_calls.c and link_calls.c in place of the
 * others. */
workload table_workload(int threads);

typedef struct tour {
    sd_status statuses[MOST_CALLS];
    digest results[MOST_CALLS];
} tour;

/* Makes every call. It asserts nothing, so it can run on any thread and in any process. */
tour take_tour(const workload *work);

/* All the calls of both succeeded, and gave the same. */
void assert_same_tour(const workload *work, const tour *actual, const tour *expected);

#endif
