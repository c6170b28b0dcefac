/* Search, and the symbols and codes of one string. */
#include "ruler.h"
#include "text.h"

static sd_place measure_place(ruler *along, sd_place place)
{
    sd_span span = measure_span(along, (sd_span){place.start, place.end});
    return (sd_place){span.start, span.end, place.distance};
}

typedef struct searching {
    call work;
    ruler along;
    PyObject *found; /* a list */
} searching;

static int list_place(void *user, sd_place bytes)
{
    searching *search = user;
    if (bytes.start == SD_NO_MATCH)
        return 0;
    sd_place place = measure_place(&search->along, bytes);
    if (!callback_enter(&search->work))
        return 1;
    PyObject *item = Py_BuildValue("nnd", place.start, place.end, place.distance);
    return callback_leave(&search->work, append_new(search->found, item));
}

static bool run_search(searching *search, sd_str pattern, sd_str text, size_t window, bool all)
{
    const sd_options *options = &search->work.options;
    sd_place best;
    call_begin(&search->work);
    sd_status status = all ? sd_find_all(options, pattern, text, window, list_place, search)
                           : sd_find(options, pattern, text, window, &best);
    if (!all && status == SD_OK)
        list_place(search, best);
    return call_end(&search->work, status);
}

static PyObject *search_text(PyObject *arguments, bool all)
{
    searching search = {.found = NULL};
    PyObject *given[2];
    Py_ssize_t window;
    if (!PyArg_ParseTuple(arguments, "O&OOn", read_call, &search.work, &given[0], &given[1],
                          &window))
        return NULL;
    sd_unit unit = search.work.options.unit;
    sd_str pattern, text;
    PyObject *held_pattern = view_any(given[0], unit, "pattern", -1, &pattern);
    PyObject *held_text = held_pattern ? view_any(given[1], unit, "text", -1, &text) : NULL;
    if (held_text && (search.found = PyList_New(0))) {
        search.along = ruler_of(text, PyUnicode_Check(held_text), unit);
        if (!run_search(&search, pattern, text, (size_t)window, all))
            Py_CLEAR(search.found);
    }
    Py_XDECREF(held_pattern);
    Py_XDECREF(held_text);
    return search.found;
}

static PyObject *find(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return search_text(arguments, false);
}

static PyObject *find_all(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return search_text(arguments, true);
}

static PyObject *find_matrix(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    strings *patterns, *texts;
    Py_ssize_t window;
    Py_buffer out;
    if (!PyArg_ParseTuple(arguments, "O&O&O&nw*", read_call, &work, read_strings, &patterns,
                          read_strings, &texts, &window, &out))
        return NULL;
    sd_place *places = out.buf;
    size_t cells = patterns->count * texts->count;
    bool found = has_size(&out, cells, sizeof *places);
    if (found) {
        call_begin(&work);
        found = call_end(&work, sd_find_matrix(&work.options, patterns->items, patterns->count,
                                               texts->items, texts->count, (size_t)window, places));
    }
    for (size_t j = 0; found && j < texts->count; j++) {
        ruler along = ruler_of(texts->items[j], strings_hold_str(texts, j), work.options.unit);
        for (size_t at = j; at < cells; at += texts->count)
            places[at] = measure_place(&along, places[at]);
    }
    PyBuffer_Release(&out);
    return found ? Py_NewRef(Py_None) : NULL;
}

static int list_symbol(void *symbols, sd_str symbol, sd_span Py_UNUSED(origin))
{
    return !append_new(symbols, PyBytes_FromStringAndSize(symbol.data, (Py_ssize_t)symbol.size));
}

static sd_status add_symbols(const sd_options *options, sd_str text, PyObject *list)
{
    return sd_split(options, text, list_symbol, list);
}

static int list_code(void *codes, sd_str code)
{
    return !append_new(codes, PyUnicode_FromStringAndSize(code.data, (Py_ssize_t)code.size));
}

static sd_status add_codes(const sd_options *options, sd_str text, PyObject *list)
{
    return sd_phonetic_codes(options, text, list_code, list);
}

/* From settings and a text. */
static PyObject *listed(PyObject *arguments,
                        sd_status (*add)(const sd_options *, sd_str, PyObject *))
{
    call work;
    PyObject *given;
    sd_str text;
    if (!PyArg_ParseTuple(arguments, "O&O", read_call, &work, &given))
        return NULL;
    PyObject *held = view_any(given, work.options.unit, "text", -1, &text);
    PyObject *list = held ? PyList_New(0) : NULL;
    if (list && !visited_all(add(&work.options, text, list)))
        Py_CLEAR(list);
    Py_XDECREF(held);
    return list;
}

static PyObject *split(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return listed(arguments, add_symbols);
}

static PyObject *phonetic_codes(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return listed(arguments, add_codes);
}

PyMethodDef place_functions[] = {{"find", find, METH_VARARGS, NULL},
                                 {"find_all", find_all, METH_VARARGS, NULL},
                                 {"find_matrix", find_matrix, METH_VARARGS, NULL},
                                 {"phonetic_codes", phonetic_codes, METH_VARARGS, NULL},
                                 {"split", split, METH_VARARGS, NULL},
                                 {0}};
