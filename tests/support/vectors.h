#ifndef TESTS_VECTORS_H
#define TESTS_VECTORS_H

#include <stddef.h>

enum { MOST_FIELDS = 12 };

typedef struct vector_row {
    const char *fields[MOST_FIELDS];
} vector_row;

/* The rows of a file in tests/vectors, without its header. Each must have `fields` fields. */
vector_row *read_vectors(const char *file_name, size_t fields, size_t *count);

#endif
