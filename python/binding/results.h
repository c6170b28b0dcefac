/* The values that calls in a loop give. */
#ifndef RESULTS_H
#define RESULTS_H

#include "binding.h"

/* Infinity and small counts are made once, as Python's own small integers are. */
PyObject *float_of(double result);

/* A tuple of a class from NamedTuple, or a plain one if `type` is NULL. It steals the items, of
 * which any may be NULL after an exception. */
PyObject *tuple_from(PyObject *type, PyObject *const *items, size_t count);

#endif
