/* Matching one to one, and the check that no other choice is better. */
#ifndef TESTS_PAIRING_H
#define TESTS_PAIRING_H

#include "tables.h"

/* By left row. One without a partner has SD_NO_MATCH and 0. */
typedef struct pairing {
    size_t rows, *partner;
    double *distance;
} pairing;

pairing pair_up(const sd_column *columns, size_t count, size_t nl, size_t nr, int threads);

/* Some column has a bound. The result must also be the same on one thread and on three. */
void check_one_to_one(const tables *known);

#endif
