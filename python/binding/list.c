/* Reads a list. Another thread may change it during the call, so nothing may point into a string
 * that only the list holds. Short strings are copied, which costs less than a reference to each. */
#include "text.h"

enum {
    PREFETCH_DISTANCE = 48,
    FIXED_COPY = sizeof(PyASCIIObject) < 32 ? 16 : 32,
    SAMPLES = 8,
    USUAL_COPY = 80, /* longer strings are quicker to hold */
    USUAL_SIZE = 16,
    LARGEST_BLOCK = 1 << 16
};

typedef struct reader {
    strings *self; /* whose owner is a list, of blocks and of the strings that are not copied */
    sd_unit unit;
    const char *name;
    bool holds_all;        /* the owner has a copy of the list, so ASCII can stay where it is */
    char *room, *room_end; /* a block fills from its end */
} reader;

static bool add_block(reader *r, size_t strings_left)
{
    size_t size = ROOM_A_STR + Py_MIN(strings_left * USUAL_SIZE, LARGEST_BLOCK);
    PyObject *block = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)size);
    if (block) {
        r->room = PyBytes_AS_STRING(block);
        r->room_end = r->room + size;
    }
    return append_new(r->self->owner, block);
}

static bool note_bytes(strings *self, size_t at)
{
    if (!self->is_bytes)
        self->is_bytes = PyMem_Calloc(self->count, sizeof *self->is_bytes);
    if (self->is_bytes)
        self->is_bytes[at] = true;
    else
        PyErr_NoMemory();
    return self->is_bytes != NULL;
}

static bool refer_to(reader *r, PyObject *value, size_t at)
{
    sd_str *item = &r->self->items[at];
    PyObject *held = view_any(value, r->unit, r->name, (Py_ssize_t)at, item);
    bool kept = held && (!item->data || PyList_Append(r->self->owner, held) == 0) &&
                (!PyBytes_Check(held) || note_bytes(r->self, at));
    Py_XDECREF(held);
    return kept;
}

/* A copy of fixed size has no branch to mispredict. What it takes too much is the str's header. */
static sd_str copy_ascii(sd_str text, char *end)
{
    if (text.size <= FIXED_COPY)
        memcpy(end - FIXED_COPY, text.data + text.size - FIXED_COPY, FIXED_COPY);
    else
        memcpy(end - text.size, text.data, text.size);
    return (sd_str){end - text.size, text.size};
}

/* Goes on for as long as there are short strings and room for them. Returns where it stopped. */
static size_t copy_run(reader *r, PyObject *const *values, size_t at)
{
    const size_t count = r->self->count;
    const sd_unit unit = r->unit;
    const bool holds_all = r->holds_all;
    sd_str *items = r->self->items;
    char *room = r->room, *end = r->room_end;
    for (; at < count && end - room >= ROOM_A_STR && is_short_str(values[at], unit); at++) {
        if (at + PREFETCH_DISTANCE < count)
            __builtin_prefetch((const PyASCIIObject *)values[at + PREFETCH_DISTANCE] + 1);
        sd_str text = view_short_str(values[at], end);
        if (holds_all && PyUnicode_IS_ASCII(values[at])) {
            items[at] = text;
            continue;
        }
        if (PyUnicode_IS_ASCII(values[at]))
            text = copy_ascii(text, end);
        else if (!text.data)
            break;
        items[at] = text;
        end -= text.size;
    }
    r->room_end = end;
    return at;
}

static bool has_long_strings(PyObject *list)
{
    size_t count = (size_t)PyList_GET_SIZE(list), long_ones = 0;
    for (size_t i = 0; i < SAMPLES && i < count; i++) {
        PyObject *value = PyList_GET_ITEM(list, i * count / SAMPLES);
        long_ones +=
            is_short_str(value, SD_UNIT_CODEPOINT) && PyUnicode_GET_LENGTH(value) > USUAL_COPY;
    }
    return long_ones > SAMPLES / 2;
}

static bool read_items(reader *r, PyObject *list)
{
    size_t count = r->self->count;
    for (size_t at = 0; at < count;) {
        if (r->room_end - r->room < ROOM_A_STR && !add_block(r, count - at))
            return false;
        if ((size_t)PyList_GET_SIZE(list) != count) {
            PyErr_Format(PyExc_ValueError, "%s changed its length while it was read", r->name);
            return false;
        }
        size_t next = copy_run(r, PySequence_Fast_ITEMS(list), at);
        if (next == at && !refer_to(r, PyList_GET_ITEM(list, at), at))
            return false;
        at = Py_MAX(next, at + 1);
    }
    return true;
}

strings *strings_of_list(PyObject *list, sd_unit unit, const char *name)
{
    reader r = {strings_new((size_t)PyList_GET_SIZE(list), PyList_New(0)), unit, .name = name};
    r.holds_all = r.self && has_long_strings(list);
    if (r.holds_all && !append_new(r.self->owner, list = PyList_GetSlice(list, 0, PY_SSIZE_T_MAX)))
        Py_CLEAR(r.self);
    if (r.self && !(add_block(&r, r.self->count) && read_items(&r, list)))
        Py_CLEAR(r.self);
    return r.self;
}

static PyObject *from_list(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *list;
    int unit;
    const char *name;
    if (!PyArg_ParseTuple(arguments, "O!is", &PyList_Type, &list, &unit, &name))
        return NULL;
    return (PyObject *)strings_of_list(list, (sd_unit)unit, name);
}

PyMethodDef list_functions[] = {{"from_list", from_list, METH_VARARGS, NULL}, {0}};
