/* One pair. People call these in loops, so a call that repeats its options runs no Python. */
#include "remembered.h"
#include "results.h"
#include "text.h"
#include "tokens.h"

typedef sd_status (*comparison)(const sd_options *, sd_str, sd_str, double *);

static PyObject *measure_views(comparison compare, call *work, sd_str a, sd_str b)
{
    double result = NAN;
    if (keeps_gil(work, a.size + b.size))
        return succeeded(compare(&work->options, a, b, &result)) ? float_of(result) : NULL;
    call_begin(work);
    return call_end(work, compare(&work->options, a, b, &result)) ? float_of(result) : NULL;
}

static PyObject *measure_texts(comparison compare, call *work, PyObject *a, PyObject *b)
{
    sd_str text_a, text_b;
    PyObject *held_a = view_any(a, work->options.unit, "a", -1, &text_a);
    PyObject *held_b = held_a ? view_any(b, work->options.unit, "b", -1, &text_b) : NULL;
    PyObject *result = held_b ? measure_views(compare, work, text_a, text_b) : NULL;
    Py_XDECREF(held_a);
    Py_XDECREF(held_b);
    return result;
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

static PyObject *measure_any(comparison compare, const prepared *options, PyObject *a, PyObject *b)
{
    call work = options->work;
    numbered_pair numbered;
    if (options->numbers_tokens && number_pair(a, b, &numbered)) {
        work.options.unit = numbered.unit;
        PyObject *result = measure_views(compare, &work, numbered.texts[0], numbered.texts[1]);
        free_numbered(&numbered);
        return result;
    }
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
static inline PyObject *measure(comparison compare, const prepared *given, PyObject *a, PyObject *b)
{
    const sd_options *options = &given->work.options;
    short_pair pair;
    if (options->sift4_callbacks || given->work.only_tokens ||
        !view_short_pair(a, b, options->unit, &pair))
        return measure_any(compare, given, a, b);
    double result;
    return succeeded(compare(options, pair.texts[0], pair.texts[1], &result)) ? float_of(result)
                                                                              : NULL;
}

static PyObject *measure_distance(const prepared *options, PyObject *a, PyObject *b)
{
    return measure(sd_compare, options, a, b);
}

static PyObject *measure_similarity(const prepared *options, PyObject *a, PyObject *b)
{
    return measure(sd_compare_similarity, options, a, b);
}

static PyObject *distance(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                          Py_ssize_t positional, PyObject *keywords)
{
    return call_on_pair(measure_distance, READ_PAIR, arguments, positional, keywords);
}

static PyObject *similarity(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                            Py_ssize_t positional, PyObject *keywords)
{
    return call_on_pair(measure_similarity, READ_PAIR, arguments, positional, keywords);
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
