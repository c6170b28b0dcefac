/* One pair. People call these in loops, so a call that repeats its options runs no Python. */
#include "text.h"

enum {
    REMEMBERED_CALLS = 16,
    SHARED_COUNTS = 256,
    SIZE_WORTH_THE_GIL = 2048 /* bytes in a pair */
};

/* What a call passed after the two strings, and the options that came of it. */
typedef struct remembered {
    PyObject *values, *keywords; /* tuples; the second may be NULL */
    call work;                   /* which owns its settings */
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

static const remembered *recall(PyObject *const *values, Py_ssize_t count, PyObject *keywords)
{
    static size_t latest;
    for (size_t tried = 0; tried < REMEMBERED_CALLS; tried++) {
        size_t at = (latest + tried) % REMEMBERED_CALLS;
        const remembered *known = &memory[at];
        bool same = known->values && PyTuple_GET_SIZE(known->values) == count &&
                    is_same_argument(known->keywords, keywords);
        for (Py_ssize_t i = 0; same && i < count; i++)
            same = is_same_argument(PyTuple_GET_ITEM(known->values, i), values[i]);
        if (same) {
            latest = at;
            return known;
        }
    }
    return NULL;
}

static bool remember(PyObject *const *values, Py_ssize_t count, PyObject *keywords,
                     const call *work)
{
    static size_t oldest;
    PyObject *tuple = PyTuple_New(count);
    if (!tuple)
        return false;
    for (Py_ssize_t i = 0; i < count; i++)
        PyTuple_SET_ITEM(tuple, i, Py_NewRef(values[i]));
    /* Releasing may run Python, so it comes last. */
    remembered forgotten = memory[oldest];
    memory[oldest] = (remembered){tuple, Py_XNewRef(keywords), *work};
    Py_INCREF(work->settings);
    oldest = (oldest + 1) % REMEMBERED_CALLS;
    Py_XDECREF(forgotten.values);
    Py_XDECREF(forgotten.keywords);
    Py_XDECREF(forgotten.work.settings);
    return true;
}

/* Infinity and small counts are made once, as Python's own small integers are. */
static inline PyObject *float_of(double result)
{
    static PyObject *counts[SHARED_COUNTS], *infinity;
    PyObject **shared = &infinity;
    if (!signbit(result) && result < SHARED_COUNTS && result == (int)result)
        shared = &counts[(int)result];
    else if (result != INFINITY)
        return PyFloat_FromDouble(result);
    if (!*shared)
        *shared = PyFloat_FromDouble(result);
    return Py_XNewRef(*shared);
}

typedef sd_status (*comparison)(const sd_options *, sd_str, sd_str, double *);

static PyObject *measure_texts(comparison compare, call *work, PyObject *a, PyObject *b)
{
    sd_str text_a, text_b;
    PyObject *held_a = view_any(a, work->options.unit, "a", -1, &text_a);
    PyObject *held_b = held_a ? view_any(b, work->options.unit, "b", -1, &text_b) : NULL;
    double result = NAN;
    bool measured = false;
    if (held_b && text_a.size + text_b.size < SIZE_WORTH_THE_GIL &&
        !work->options.sift4_callbacks) {
        measured = succeeded(compare(&work->options, text_a, text_b, &result));
    } else if (held_b) {
        call_begin(work);
        measured = call_end(work, compare(&work->options, text_a, text_b, &result));
    }
    Py_XDECREF(held_a);
    Py_XDECREF(held_b);
    return measured ? float_of(result) : NULL;
}

static inline bool is_text(PyObject *value)
{
    return PyUnicode_Check(value) || PyBytes_Check(value) || value == Py_None ||
           (PyFloat_Check(value) && isnan(PyFloat_AS_DOUBLE(value)));
}

/* Gives the unit and the two strings, in which any tokens, numbers or dates are spelled. */
static PyObject *spell(PyObject *settings, PyObject *a, PyObject *b)
{
    static PyObject *spell_pair;
    Py_INCREF(settings);
    PyObject *spelled = python_function("libstringdist._operands", "spell_pair", &spell_pair)
                            ? PyObject_CallFunctionObjArgs(spell_pair, settings, a, b, NULL)
                            : NULL;
    Py_DECREF(settings);
    return spelled;
}

static PyObject *measure_any(comparison compare, const call *prepared, PyObject *a, PyObject *b)
{
    call work = *prepared; /* which any Python that runs from here on may replace */
    if ((is_text(a) && is_text(b) && !work.only_tokens) || work.options.unit == SD_UNIT_INT32)
        return measure_texts(compare, &work, a, b);
    PyObject *spelled = spell(work.settings, a, b), *result = NULL;
    int unit;
    if (spelled && PyArg_ParseTuple(spelled, "iOO", &unit, &a, &b)) {
        work.options.unit = (sd_unit)unit;
        result = measure_texts(compare, &work, a, b);
    }
    Py_XDECREF(spelled);
    return result;
}

/* Two short strs run no Python, and so need no copy of the options. */
static inline PyObject *measure(comparison compare, const call *prepared, PyObject *a, PyObject *b)
{
    const sd_options *options = &prepared->options;
    if (!is_short_str(a, options->unit) || !is_short_str(b, options->unit) ||
        options->sift4_callbacks || prepared->only_tokens)
        return measure_any(compare, prepared, a, b);
    char room_a[ROOM_A_STR], room_b[ROOM_A_STR];
    sd_str text_a = view_short_str(a, room_a + ROOM_A_STR),
           text_b = view_short_str(b, room_b + ROOM_A_STR);
    if (!text_a.data || !text_b.data)
        return measure_any(compare, prepared, a, b);
    double result;
    return succeeded(compare(options, text_a, text_b, &result)) ? float_of(result) : NULL;
}

static PyObject *compare_pair(comparison compare, PyObject *const *arguments, Py_ssize_t positional,
                              PyObject *keywords)
{
    static PyObject *read_pair;
    Py_ssize_t count = positional + (keywords ? PyTuple_GET_SIZE(keywords) : 0);
    const remembered *known = positional >= 2 ? recall(arguments + 2, count - 2, keywords) : NULL;
    if (known)
        return measure(compare, &known->work, arguments[0], arguments[1]);

    if (!python_function("libstringdist._settings", "read_pair", &read_pair))
        return NULL;
    PyObject *read = PyObject_Vectorcall(read_pair, arguments, (size_t)positional, keywords);
    PyObject *a, *b, *settings, *result = NULL;
    int immutable;
    call work;
    if (read && PyArg_ParseTuple(read, "OOOp", &a, &b, &settings, &immutable) &&
        read_call(settings, &work) &&
        (positional < 2 || !immutable || remember(arguments + 2, count - 2, keywords, &work)))
        result = measure(compare, &work, a, b);
    Py_XDECREF(read);
    return result;
}

static PyObject *distance(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                          Py_ssize_t positional, PyObject *keywords)
{
    return compare_pair(sd_compare, arguments, positional, keywords);
}

static PyObject *similarity(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                            Py_ssize_t positional, PyObject *keywords)
{
    return compare_pair(sd_compare_similarity, arguments, positional, keywords);
}

static PyObject *soundex(PyObject *Py_UNUSED(module), PyObject *value)
{
    sd_str text;
    PyObject *held = view_any(value, SD_UNIT_CODEPOINT, "text", -1, &text), *result = NULL;
    char code[5];
    if (held && !text.data)
        result = Py_NewRef(Py_None);
    else if (held && succeeded(sd_soundex(text, code)))
        result = PyUnicode_FromString(code);
    Py_XDECREF(held);
    return result;
}

PyMethodDef pair_functions[] = {
    {"distance", (PyCFunction)(void (*)(void))distance, METH_FASTCALL | METH_KEYWORDS,
     "distance($module, /, a, b, method='osa', **options)\n--\n\n"
     "The distance between two strings: the cost of turning `b` into `a`.\n\n"
     "`method` is a spec such as \"jw:p=0.1\", and each of its keys is also a keyword:\n"
     "see `Options`. A missing string gives NaN. A distance that is not defined, or\n"
     "is above `max_dist`, gives infinity.\n\n"
     ">>> distance(\"kitten\", \"sitting\")\n3.0\n"
     ">>> distance(\"kitten\", \"sitting\", \"lv\", max_dist=2)\ninf"},
    {"similarity", (PyCFunction)(void (*)(void))similarity, METH_FASTCALL | METH_KEYWORDS,
     "similarity($module, /, a, b, method='osa', **options)\n--\n\n"
     "The distance scaled to 1 (the same) down to 0 (nothing in common).\n\n"
     "The arguments are those of `distance`. An infinite distance gives 0.\n\n"
     ">>> similarity(\"leia\", \"leela\")\n0.6"},
    {"soundex", soundex, METH_O,
     "soundex($module, text, /)\n--\n\n"
     "The American Soundex code: \"\" without an ASCII letter, None for a missing string.\n\n"
     ">>> soundex(\"Robert\")\n'R163'"},
    {0}};
