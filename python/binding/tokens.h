/* Lists of tokens as strings of numbers, for methods that only ask whether two symbols are equal.
 * It takes tokens of the types str and int, which compare without running Python. For any other,
 * and when memory runs out, a function here is false and sets no exception: _tokens.py takes over.
 */
#ifndef TOKENS_H
#define TOKENS_H

#include "binding.h"

enum { FEW_TOKENS = 256 };

/* It points into itself, so it must stay where it is. */
typedef struct numbered_pair {
    sd_unit unit; /* bytes, where those can hold the numbers */
    sd_str texts[2];
    uint32_t *numbers, few[FEW_TOKENS];
} numbered_pair;

static inline bool is_token_list(PyObject *value)
{
    return PyList_CheckExact(value) || PyTuple_CheckExact(value);
}

bool number_pair(PyObject *a, PyObject *b, numbered_pair *out);
void free_numbered(numbered_pair *pair);

typedef struct numbered_columns {
    sd_unit unit;
    sd_str *texts; /* a's, and then b's; free it with PyMem_Free */
} numbered_columns;

/* Each item of a and b is a list of tokens, or None. `by_pairs`: a[i] meets only b[i]. */
bool number_columns(PyObject *const *a, size_t na, PyObject *const *b, size_t nb, bool by_pairs,
                    numbered_columns *out);

#endif
