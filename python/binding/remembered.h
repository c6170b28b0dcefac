/* The options of recent calls, so that a call which repeats them runs no Python. */
#ifndef REMEMBERED_H
#define REMEMBERED_H

#include "binding.h"

/* The functions of _direct.py. Each reads the arguments of some calls. */
typedef enum reader {
    READ_PAIR,
    READ_SCRIPT,
    READ_OPCODES,
    READ_BULK,
    READ_LOOKUP,
    READERS
} reader;

/* As the tuple of that name in _direct.py. Any Python that runs may replace a remembered one, so
 * copy it first, and hold its settings. */
typedef struct prepared {
    call work;
    int lasts, needs_python, numbers_tokens;
} prepared;

typedef PyObject *pair_fn(const prepared *options, PyObject *a, PyObject *b);

/* For a call whose first two arguments are strings, and whose others are options. */
PyObject *call_on_pair(pair_fn *run, reader how, PyObject *const *arguments, Py_ssize_t positional,
                       PyObject *keywords);

/* For a method and a dict of options. Release out->work.settings afterwards. */
bool prepare_options(reader how, PyObject *method, PyObject *options, prepared *out);

#endif
