/* Several columns as one, as "given+family" names them. */
#include "binding.h"

/* Copies a column, with its blank values as missing ones. */
static bool copy_without_blanks(const strings *column, sd_unit unit, sd_str *out)
{
    sd_options options;
    if (!succeeded(sd_options_init(&options, "osa")))
        return false;
    options.unit = unit;
    sd_content *contents = PyMem_New(sd_content, column->count);
    if (!contents) {
        PyErr_NoMemory();
        return false;
    }
    sd_status status = sd_judge_values(&options, column->items, column->count, contents);
    for (size_t row = 0; row < column->count; row++) {
        bool is_blank = status == SD_OK && contents[row] == SD_CONTENT_BLANK;
        out[row] = is_blank ? (sd_str){NULL, 0} : column->items[row];
    }
    PyMem_Free(contents);
    /* Bad text is for the call that follows to refuse, under its own name for these strings. */
    return status != SD_ERROR_MEMORY || succeeded(status);
}

/* Writes at `out`, and is missing if both are. */
static sd_str join_pair(sd_str first, sd_str second, char *out)
{
    size_t size = first.size;
    if (first.data)
        memcpy(out, first.data, size);
    if (first.data && second.data)
        out[size++] = ' ';
    if (second.data)
        memcpy(out + size, second.data, second.size);
    return (sd_str){first.data || second.data ? out : NULL, size + second.size};
}

static strings *join_rows(const sd_str *first, const sd_str *second, size_t count)
{
    size_t total = 0;
    for (size_t row = 0; row < count; row++)
        if (__builtin_add_overflow(total, first[row].size, &total) ||
            __builtin_add_overflow(total, second[row].size + 1, &total) || total > PY_SSIZE_T_MAX)
            return (strings *)PyErr_NoMemory();
    strings *self = strings_new(count, PyBytes_FromStringAndSize(NULL, (Py_ssize_t)total));
    for (size_t row = 0, at = 0; self && row < count; row++) {
        self->items[row] = join_pair(first[row], second[row], PyBytes_AS_STRING(self->owner) + at);
        at += self->items[row].size;
    }
    return self;
}

static PyObject *join_columns(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    strings *first, *second, *joined = NULL;
    int unit;
    if (!PyArg_ParseTuple(arguments, "iO&O&", &unit, read_strings, &first, read_strings, &second) ||
        !same_height(first, second))
        return NULL;
    size_t count = first->count;
    sd_str *parts = PyMem_New(sd_str, 2 * count);
    if (!parts)
        return PyErr_NoMemory();
    if (copy_without_blanks(first, (sd_unit)unit, parts) &&
        copy_without_blanks(second, (sd_unit)unit, parts + count))
        joined = join_rows(parts, parts + count, count);
    PyMem_Free(parts);
    return (PyObject *)joined;
}

PyMethodDef joined_functions[] = {{"join_columns", join_columns, METH_VARARGS, NULL}, {0}};
