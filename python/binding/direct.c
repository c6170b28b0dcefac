/* Calls on two lists, from their arguments to NumPy's arrays, with no Python between. Each function
 * gives None where the call needs Python after all: to read a value, or to warn. */
#include "bulk.h"
#include "remembered.h"
#include "text.h"
#include "tokens.h"

enum { FEW_STRINGS = 256, FEW_CELLS = 1 << 20, ROOM = 8 * ROOM_A_STR };

/* The items of a list, or one value that stands for a list of one. */
typedef struct side {
    PyObject *given;
    PyObject *const *items;
    size_t count;
} side;

typedef struct request {
    layout shape;
    bool more; /* similarities, or for amatch the distances too */
    call work;
    side sides[2];
} request;

static PyObject *new_array(PyObject *shape, const char *type, PyObject **dtype, Py_buffer *view)
{
    static PyObject *empty, *make_dtype;
    if (!*dtype && python_function("numpy", "dtype", &make_dtype) &&
        python_function("numpy", "empty", &empty))
        *dtype = PyObject_CallFunction(make_dtype, "s", type);
    PyObject *array =
        shape && *dtype ? PyObject_Vectorcall(empty, (PyObject *[]){shape, *dtype}, 2, NULL) : NULL;
    Py_XDECREF(shape);
    if (array && PyObject_GetBuffer(array, view, PyBUF_WRITABLE) < 0)
        Py_CLEAR(array);
    return array;
}

/* What a call fills. Allocating may run Python, so it comes before any string is viewed. */
typedef struct output {
    PyObject *arrays[2];
    Py_buffer views[2];
    sd_match *matches;
} output;

static bool allocate_output(const request *asked, output *out)
{
    static PyObject *doubles, *positions, *flags;
    size_t na = asked->sides[0].count, nb = asked->sides[1].count;
    size_t cells = cells_of(asked->shape, na, nb);
    out->arrays[1] = NULL;
    out->matches = NULL;
    PyObject *shape =
        asked->shape == MATRIX ? Py_BuildValue("nn", na, nb) : PyLong_FromSize_t(cells);
    out->arrays[0] = asked->shape == BEST_MATCH ? new_array(shape, "intp", &positions, out->views)
                     : asked->shape == ANY_MATCH
                         ? new_array(shape, "bool", &flags, out->views)
                         : new_array(shape, "float64", &doubles, out->views);
    if (!out->arrays[0] || asked->shape != BEST_MATCH)
        return out->arrays[0] != NULL;
    if (asked->more &&
        !(out->arrays[1] = new_array(PyLong_FromSize_t(na), "float64", &doubles, out->views + 1)))
        return false;
    return (out->matches = PyMem_New(sd_match, na)) || PyErr_NoMemory();
}

typedef enum outcome { FILLED, DECLINED, RAISED } outcome;

static PyObject *finish_output(output *out, size_t count, outcome filled)
{
    for (size_t i = 0; filled == FILLED && out->matches && i < count; i++) {
        ((size_t *)out->views[0].buf)[i] = out->matches[i].index;
        if (out->arrays[1])
            ((double *)out->views[1].buf)[i] = out->matches[i].distance;
    }
    PyMem_Free(out->matches);
    PyObject *result = filled == RAISED     ? NULL
                       : filled == DECLINED ? Py_NewRef(Py_None)
                       : out->arrays[1]     ? PyTuple_Pack(2, out->arrays[0], out->arrays[1])
                                            : Py_NewRef(out->arrays[0]);
    for (size_t i = 0; i < 2 && out->arrays[i]; i++) {
        PyBuffer_Release(&out->views[i]);
        Py_DECREF(out->arrays[i]);
    }
    return result;
}

static outcome fill(request *asked, string_array a, string_array b, bool is_small, output *out)
{
    sd_cell cell = asked->more ? SD_SIMILARITY_DOUBLE : SD_DISTANCE_DOUBLE;
    void *cells = out->matches ? (void *)out->matches : out->views[0].buf;
    if (!is_small)
        call_begin(&asked->work);
    sd_status status = run_bulk(asked->shape, &asked->work.options, a, b, cell, cells);
    return (is_small ? succeeded(status) : call_end(&asked->work, status)) ? FILLED : RAISED;
}

/* A few short strs are viewed where they are. The call then keeps the GIL, so they stay there. */
static outcome fill_from_few(request *asked, output *out)
{
    const side *sides = asked->sides;
    size_t na = sides[0].count, nb = sides[1].count;
    if (na + nb > FEW_STRINGS)
        return DECLINED;
    sd_str texts[FEW_STRINGS], *next = texts;
    uint64_t sizes[2] = {0, 0};
    char room[ROOM], *end = room + sizeof room;
    for (const side *own = sides; own < sides + 2; own++) {
        for (size_t i = 0; i < own->count; i++, next++) {
            PyObject *value = own->items[i];
            if (!is_short_str(value, SD_UNIT_CODEPOINT) || end - room < ROOM_A_STR ||
                !(*next = view_short_str(value, end)).data)
                return DECLINED;
            end -= PyUnicode_IS_ASCII(value) ? 0 : next->size;
            sizes[own - sides] += next->size + 1;
        }
    }
    if (sizes[0] * sizes[1] / (asked->shape == PAIRWISE && na == nb ? na : 1) > FEW_CELLS)
        return DECLINED;
    return fill(asked, (string_array){texts, na}, (string_array){texts + na, nb}, true, out);
}

static strings *read_side(const side *own, sd_unit unit, const char *name)
{
    PyObject *list =
        PyList_CheckExact(own->given) ? Py_NewRef(own->given) : Py_BuildValue("[O]", own->given);
    strings *all = list ? strings_of_list(list, unit, name) : NULL;
    Py_XDECREF(list);
    return all;
}

static outcome fill_from_texts(request *asked, output *out)
{
    const side *sides = asked->sides;
    bool is_lookup = asked->shape >= BEST_MATCH, are_one = sides[0].given == sides[1].given;
    sd_unit unit = asked->work.options.unit;
    strings *a = read_side(&sides[0], unit, !is_lookup ? "a" : are_one ? "table" : "x");
    strings *b = !a || are_one ? (strings *)Py_XNewRef(a)
                               : read_side(&sides[1], unit, is_lookup ? "table" : "b");
    outcome filled = RAISED;
    if (b) {
        /* Reading may have run Python, which may have changed a list. */
        bool fits = a->count == sides[0].count && b->count == sides[1].count;
        filled = fits ? fill(asked, array_of(a), array_of(b), false, out) : DECLINED;
    } else if (PyErr_ExceptionMatches(PyExc_TypeError)) { /* perhaps for a list of tokens */
        PyErr_Clear();
        filled = DECLINED;
    }
    Py_XDECREF(a);
    Py_XDECREF(b);
    return filled;
}

/* As from a database's cursor. Python warns of those. */
static bool may_be_rows(const side *own)
{
    size_t single = 0;
    while (single < own->count && is_token_list(own->items[single]) &&
           PySequence_Fast_GET_SIZE(own->items[single]) == 1)
        single++;
    return single == own->count;
}

static outcome fill_from_tokens(request *asked, output *out)
{
    const side *a = &asked->sides[0], *b = &asked->sides[1];
    numbered_columns numbered;
    if (may_be_rows(a) || may_be_rows(b) ||
        !number_columns(a->items, a->count, b->items, b->count,
                        asked->shape == PAIRWISE && a->count == b->count, &numbered))
        return DECLINED;
    asked->work.options.unit = numbered.unit;
    outcome filled = fill(asked, (string_array){numbered.texts, a->count},
                          (string_array){numbered.texts + a->count, b->count}, false, out);
    PyMem_Free(numbered.texts);
    return filled;
}

/* False: it is neither a list nor a str, or is empty. */
static bool look_at(side *own)
{
    bool is_list = PyList_CheckExact(own->given);
    own->items = is_list ? PySequence_Fast_ITEMS(own->given) : &own->given;
    own->count = is_list ? (size_t)PyList_GET_SIZE(own->given) : PyUnicode_CheckExact(own->given);
    return own->count > 0;
}

static bool has_plain_shape(request *asked)
{
    side *a = &asked->sides[0], *b = &asked->sides[1];
    if (!look_at(a) || !look_at(b))
        return false;
    if (asked->shape == PAIRWISE)
        return a->count == b->count || a->count == 1 || b->count == 1;
    return asked->shape != MATRIX || PyList_CheckExact(b->given);
}

static outcome fill_output(request *asked, bool numbers_tokens, output *out)
{
    size_t na = asked->sides[0].count, nb = asked->sides[1].count;
    if (!has_plain_shape(asked) || na != asked->sides[0].count || nb != asked->sides[1].count)
        return DECLINED;
    if (is_token_list(asked->sides[0].items[0]) || is_token_list(asked->sides[1].items[0]))
        return numbers_tokens ? fill_from_tokens(asked, out) : DECLINED;
    outcome filled = fill_from_few(asked, out);
    return filled != DECLINED ? filled : fill_from_texts(asked, out);
}

/* From two sides, a method, a dict of options and `more`. */
static PyObject *call_on_lists(layout shape, PyObject *const *arguments, Py_ssize_t count)
{
    if (count != 5 || !PyDict_CheckExact(arguments[3]))
        return PyErr_Format(PyExc_TypeError, "it takes two sides, a method, a dict and a flag");
    request asked;
    asked.shape = shape;
    asked.more = arguments[4] == Py_True;
    asked.sides[0].given = arguments[0];
    asked.sides[1].given = arguments[1];
    if (!PyBool_Check(arguments[4]) || !has_plain_shape(&asked))
        Py_RETURN_NONE;
    prepared options;
    if (!prepare_options(shape >= BEST_MATCH ? READ_LOOKUP : READ_BULK, arguments[2], arguments[3],
                         &options))
        return NULL;
    asked.work = options.work;
    PyObject *result;
    if (options.needs_python) {
        result = Py_NewRef(Py_None);
    } else {
        output out;
        outcome filled = allocate_output(&asked, &out)
                             ? fill_output(&asked, options.numbers_tokens, &out)
                             : RAISED;
        result = finish_output(&out, asked.sides[0].count, filled);
    }
    Py_DECREF(options.work.settings);
    return result;
}

#define ON_LISTS(name, shape)                                                                      \
    static PyObject *name(PyObject *Py_UNUSED(module), PyObject *const *arguments,                 \
                          Py_ssize_t count)                                                        \
    {                                                                                              \
        return call_on_lists(shape, arguments, count);                                             \
    }

ON_LISTS(pairwise_lists, PAIRWISE)
ON_LISTS(matrix_lists, MATRIX)
ON_LISTS(amatch_lists, BEST_MATCH)
ON_LISTS(ain_lists, ANY_MATCH)

PyMethodDef direct_functions[] = {
    {"pairwise_lists", (PyCFunction)(void (*)(void))pairwise_lists, METH_FASTCALL, NULL},
    {"matrix_lists", (PyCFunction)(void (*)(void))matrix_lists, METH_FASTCALL, NULL},
    {"amatch_lists", (PyCFunction)(void (*)(void))amatch_lists, METH_FASTCALL, NULL},
    {"ain_lists", (PyCFunction)(void (*)(void))ain_lists, METH_FASTCALL, NULL},
    {0}};
