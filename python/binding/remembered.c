#include "remembered.h"

enum { REMEMBERED_CALLS = 16, MOST_OPTIONS = 16 };

/* What a call passed after its strings. */
typedef struct passed {
    reader how;
    PyObject *const *values;
    Py_ssize_t count;
    PyObject *keywords; /* a tuple, or NULL */
} passed;

typedef struct remembered {
    reader how;
    PyObject *values, *keywords;
    prepared options; /* which own their settings */
} remembered;

static remembered memory[REMEMBERED_CALLS];

/* `known` is of a built-in, immutable type, so comparing runs no Python. 1 is not 1.0 or True. */
static bool is_same(PyObject *known, PyObject *given)
{
    return known == given || (known && given && Py_TYPE(known) == Py_TYPE(given) &&
                              PyObject_RichCompareBool(known, given, Py_EQ) == 1);
}

/* Looks one level into a tuple, such as the weights or the keywords. */
static bool is_same_argument(PyObject *known, PyObject *given)
{
    if (known == given || !known || !given || !PyTuple_CheckExact(known))
        return is_same(known, given);
    bool same = PyTuple_CheckExact(given) && PyTuple_GET_SIZE(known) == PyTuple_GET_SIZE(given);
    for (Py_ssize_t i = 0; same && i < PyTuple_GET_SIZE(known); i++)
        same = is_same(PyTuple_GET_ITEM(known, i), PyTuple_GET_ITEM(given, i));
    return same;
}

static inline const prepared *recall(passed given)
{
    static size_t latest;
    for (size_t tried = 0; tried < REMEMBERED_CALLS; tried++) {
        size_t at = (latest + tried) % REMEMBERED_CALLS;
        const remembered *known = &memory[at];
        bool same = known->values && known->how == given.how &&
                    PyTuple_GET_SIZE(known->values) == given.count &&
                    is_same_argument(known->keywords, given.keywords);
        for (Py_ssize_t i = 0; same && i < given.count; i++)
            same = is_same_argument(PyTuple_GET_ITEM(known->values, i), given.values[i]);
        if (same) {
            latest = at;
            return &known->options;
        }
    }
    return NULL;
}

static bool remember(passed given, const prepared *options)
{
    static size_t oldest;
    PyObject *tuple = PyTuple_New(given.count);
    if (!tuple)
        return false;
    for (Py_ssize_t i = 0; i < given.count; i++)
        PyTuple_SET_ITEM(tuple, i, Py_NewRef(given.values[i]));
    /* Releasing may run Python, so it comes last. */
    remembered forgotten = memory[oldest];
    memory[oldest] = (remembered){given.how, tuple, Py_XNewRef(given.keywords), *options};
    Py_INCREF(options->work.settings);
    oldest = (oldest + 1) % REMEMBERED_CALLS;
    Py_XDECREF(forgotten.values);
    Py_XDECREF(forgotten.keywords);
    Py_XDECREF(forgotten.options.work.settings);
    return true;
}

static PyObject *reader_function(reader how)
{
    static const char *const names[READERS] = {"read_pair", "read_script", "read_opcodes",
                                               "read_bulk", "read_lookup"};
    static PyObject *functions[READERS];
    return python_function("libstringdist._direct", names[how], &functions[how]);
}

/* An "O&" converter. */
static int read_prepared(PyObject *tuple, void *out)
{
    prepared *options = out;
    return PyArg_ParseTuple(tuple, "O&ppp", read_call, &options->work, &options->lasts,
                            &options->needs_python, &options->numbers_tokens);
}

PyObject *call_on_pair(pair_fn *run, reader how, PyObject *const *arguments, Py_ssize_t positional,
                       PyObject *keywords)
{
    Py_ssize_t count = positional + (keywords ? PyTuple_GET_SIZE(keywords) : 0);
    passed given = {how, positional >= 2 ? arguments + 2 : NULL, count - 2, keywords};
    const prepared *known = positional >= 2 ? recall(given) : NULL;
    if (known)
        return run(known, arguments[0], arguments[1]);
    PyObject *function = reader_function(how), *a, *b, *result = NULL;
    PyObject *read =
        function ? PyObject_Vectorcall(function, arguments, (size_t)positional, keywords) : NULL;
    prepared options;
    if (read && PyArg_ParseTuple(read, "OOO&", &a, &b, read_prepared, &options) &&
        (positional < 2 || !options.lasts || remember(given, &options)))
        result = run(&options, a, b);
    Py_XDECREF(read);
    return result;
}

bool prepare_options(reader how, PyObject *method, PyObject *options, prepared *out)
{
    PyObject *values[1 + 2 * MOST_OPTIONS] = {method};
    passed given = {how, values, 1, NULL};
    bool fits = PyDict_GET_SIZE(options) <= MOST_OPTIONS;
    for (Py_ssize_t at = 0; fits && given.count < 1 + 2 * PyDict_GET_SIZE(options);
         given.count += 2)
        PyDict_Next(options, &at, &values[given.count], &values[given.count + 1]);
    const prepared *known = fits ? recall(given) : NULL;
    if (known) {
        *out = *known;
        Py_INCREF(out->work.settings);
        return true;
    }
    PyObject *function = reader_function(how);
    PyObject *read =
        function ? PyObject_CallFunctionObjArgs(function, method, options, NULL) : NULL;
    bool ready = read && read_prepared(read, out) && (!fits || !out->lasts || remember(given, out));
    if (ready)
        Py_INCREF(out->work.settings);
    Py_XDECREF(read);
    return ready;
}
