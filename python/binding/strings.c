/* An array of sd_str, with the owner of what it points into. */
#include "binding.h"

enum { PACKED_MISSING = -1 };

strings *strings_new(size_t count, PyObject *owner)
{
    strings *self = owner ? PyObject_New(strings, &strings_type) : NULL;
    if (!self) {
        Py_XDECREF(owner);
        return NULL;
    }
    *self = (strings){.base = self->base, .count = count, .owner = owner};
    self->items = PyMem_New(sd_str, count);
    if (self->items)
        return self;
    Py_DECREF(self);
    PyErr_NoMemory();
    return NULL;
}

PyObject *strings_borrowed(const sd_str *items, size_t count, PyObject *owner)
{
    if (!items && count > 0)
        return Py_NewRef(Py_None);
    strings *self = strings_new(0, Py_NewRef(owner));
    if (self && count > 0) {
        PyMem_Free(self->items);
        self->items = (sd_str *)items;
        self->count = count;
        self->borrows_items = true;
    }
    return (PyObject *)self;
}

static void strings_free(PyObject *object)
{
    strings *self = (strings *)object;
    if (!self->borrows_items)
        PyMem_Free(self->items);
    PyMem_Free(self->is_bytes);
    Py_DECREF(self->owner);
    PyObject_Free(self);
}

bool strings_hold_str(const strings *self, size_t position)
{
    return !self->all_bytes && !(self->is_bytes && self->is_bytes[position]);
}

int read_strings(PyObject *object, void *out)
{
    return PyArg_Parse(object, "O!", &strings_type, out);
}

bool same_height(const strings *column, const strings *other)
{
    if (column->count != other->count)
        PyErr_SetString(PyExc_ValueError, "the columns of a table differ in length");
    return column->count == other->count;
}

/* The packed form is the strings end to end, and an int64 for each: its size, or -1. */
static PyObject *pack(PyObject *object, PyObject *Py_UNUSED(arguments))
{
    const strings *self = (const strings *)object;
    size_t total = 0;
    for (size_t i = 0; i < self->count; i++)
        if (__builtin_add_overflow(total, self->items[i].size, &total) || total > PY_SSIZE_T_MAX)
            return PyErr_NoMemory();
    PyObject *data = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)total);
    PyObject *sizes =
        data ? PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(self->count * sizeof(int64_t))) : NULL;
    for (size_t i = 0, at = 0; sizes && i < self->count; i++) {
        sd_str item = self->items[i];
        int64_t size = item.data ? (int64_t)item.size : PACKED_MISSING;
        memcpy(PyBytes_AS_STRING(sizes) + i * sizeof size, &size, sizeof size);
        if (item.data)
            memcpy(PyBytes_AS_STRING(data) + at, item.data, item.size);
        at += item.size;
    }
    return Py_BuildValue("NN", data, sizes);
}

static bool unpack(strings *self, sd_str data, const char *sizes)
{
    size_t at = 0;
    for (size_t i = 0; i < self->count; i++) {
        int64_t size;
        memcpy(&size, sizes + i * sizeof size, sizeof size);
        if (size < PACKED_MISSING || size > (int64_t)(data.size - at))
            return false;
        self->items[i] = size < 0 ? (sd_str){NULL, 0} : (sd_str){data.data + at, (size_t)size};
        at += self->items[i].size;
    }
    return at == data.size;
}

static PyObject *from_packed(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *data, *sizes;
    if (!PyArg_ParseTuple(arguments, "SS", &data, &sizes))
        return NULL;
    strings *self = strings_new((size_t)PyBytes_GET_SIZE(sizes) / sizeof(int64_t), Py_NewRef(data));
    sd_str text = {PyBytes_AS_STRING(data), (size_t)PyBytes_GET_SIZE(data)};
    if (self && !unpack(self, text, PyBytes_AS_STRING(sizes))) {
        Py_CLEAR(self);
        PyErr_SetString(PyExc_ValueError, "the stored table is damaged: its sizes do not add up");
    }
    return (PyObject *)self;
}

static PyObject *slice(PyObject *object, PyObject *arguments)
{
    const strings *whole = (const strings *)object;
    Py_ssize_t start, stop;
    if (!PyArg_ParseTuple(arguments, "nn", &start, &stop))
        return NULL;
    Py_ssize_t count = PySlice_AdjustIndices((Py_ssize_t)whole->count, &start, &stop, 1);
    strings *part = strings_new((size_t)count, Py_NewRef(object));
    if (part)
        memcpy(part->items, whole->items + start, part->count * sizeof *part->items);
    return (PyObject *)part;
}

static PyObject *text_at(const strings *self, Py_ssize_t row)
{
    if (row < -1 || row >= (Py_ssize_t)self->count)
        return PyErr_Format(PyExc_IndexError, "there is no row %zd", row);
    if (row < 0 || !self->items[row].data)
        return Py_NewRef(Py_None);
    return PyUnicode_DecodeUTF8(self->items[row].data, (Py_ssize_t)self->items[row].size,
                                "replace");
}

/* Those rows as a list of str, with None for a missing string and for the row -1. */
static PyObject *texts(PyObject *object, PyObject *positions)
{
    Py_buffer rows;
    if (PyObject_GetBuffer(positions, &rows, PyBUF_SIMPLE) < 0)
        return NULL;
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < (size_t)rows.len / sizeof(Py_ssize_t); i++)
        if (!append_new(list, text_at((const strings *)object, ((const Py_ssize_t *)rows.buf)[i])))
            Py_CLEAR(list);
    PyBuffer_Release(&rows);
    return list;
}

static PyObject *count_blanks(PyObject *object, PyObject *settings)
{
    const strings *self = (const strings *)object;
    call work;
    if (!read_call(settings, &work))
        return NULL;
    sd_content *contents = PyMem_New(sd_content, self->count);
    if (!contents)
        return PyErr_NoMemory();
    work.progress = Py_None;
    call_begin(&work);
    sd_status status = sd_judge_values(&work.options, self->items, self->count, contents);
    /* Bad text is for the call that follows to refuse, under its own name for these strings. */
    bool judged = call_end(&work, status == SD_ERROR_CANCELLED ? status : SD_OK);
    Py_ssize_t missing = 0, empty = 0;
    for (size_t i = 0; i < self->count; i++) {
        missing += !self->items[i].data;
        empty += status == SD_OK && self->items[i].data && contents[i] == SD_CONTENT_BLANK;
    }
    PyMem_Free(contents);
    return judged ? Py_BuildValue("nn", missing, empty) : NULL;
}

static Py_ssize_t length(PyObject *self)
{
    return (Py_ssize_t)((strings *)self)->count;
}

static PyMethodDef strings_methods[] = {{"pack", pack, METH_NOARGS, NULL},
                                        {"slice", slice, METH_VARARGS, NULL},
                                        {"texts", texts, METH_O, NULL},
                                        {"count_blanks", count_blanks, METH_O, NULL},
                                        {0}};
static PySequenceMethods as_sequence = {.sq_length = length};

PyTypeObject strings_type = {.ob_base = {PyObject_HEAD_INIT(NULL) 0},
                             .tp_name = "libstringdist._core.Strings",
                             .tp_basicsize = sizeof(strings),
                             .tp_dealloc = strings_free,
                             .tp_as_sequence = &as_sequence,
                             .tp_flags = Py_TPFLAGS_DEFAULT,
                             .tp_methods = strings_methods};

PyMethodDef strings_functions[] = {{"from_packed", from_packed, METH_VARARGS, NULL}, {0}};
