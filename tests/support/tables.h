/* Random tables of several columns, the right answer for each pair of their rows, and checks that
 * hold the functions for records to those. */
#ifndef TESTS_TABLES_H
#define TESTS_TABLES_H

#include "generate.h"

enum { MOST_TEST_COLUMNS = 5 };

/* The cells are row-major sums over the columns, and infinite where two rows do not match. */
typedef struct tables {
    size_t count, compared, rows[2];
    const char *specs[MOST_TEST_COLUMNS];
    sd_column columns[MOST_TEST_COLUMNS];
    double *distances, *dissimilarities;
    bool adds_optional; /* for the columns that are added from now on */
    size_t *gaps;       /* by cell: the optional columns in which either row is blank */
} tables;

/* Without columns. With nr == SIZE_MAX there is one table, and it stands on both sides. */
tables new_tables(size_t nl, size_t nr);

/* `spec` is NULL for a block. Where `is_bounded`, the bound is one that some pair is exactly at. */
void add_column(tables *known, const char *spec, strings left, strings right, bool is_bounded);

/* The same with values drawn from `pool`, and some that are blank. */
void add_drawn_column(tables *known, const char *spec, strings pool, bool is_bounded);

/* The same with a pool of `distinct` random values. */
void add_random_column(tables *known, const char *spec, size_t distinct, bool is_bounded);

/* After the last column, where some are optional. */
void part_rows_without_common_value(tables *known);

/* Without bounds of its own, and not one to one. */
sd_query random_query(const tables *known);

void check_records_join(const tables *known, sd_query query);
void check_records_groups(const tables *known, sd_query query);

/* The index of the column's right values answers as a join of records does. */
void check_column_index(sd_column column, size_t nl, size_t nr, sd_query query);

#endif
