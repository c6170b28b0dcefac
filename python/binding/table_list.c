/* Whole tables, and the library's rules for their columns. */
#include "binding.h"

bool has_a_name_each(const strings *names, size_t columns)
{
    if (names->count != columns)
        PyErr_SetString(PyExc_ValueError, "each column needs a name");
    return names->count == columns;
}

static bool read_table(PyObject *given, sd_table *out)
{
    strings *headings;
    PyObject *values;
    if (!PyArg_Parse(given, "(O&O!)", read_strings, &headings, &PyTuple_Type, &values))
        return false;
    size_t count = (size_t)PyTuple_GET_SIZE(values);
    const sd_str **columns = PyMem_New(const sd_str *, count);
    *out = (sd_table){headings->items, columns, count, 0};
    if (!columns) {
        PyErr_NoMemory();
        return false;
    }
    return read_columns(values, columns, &out->row_count) && has_a_name_each(headings, count);
}

bool read_columns(PyObject *values, const sd_str **out, size_t *row_count)
{
    const strings *first = NULL;
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(values); i++) {
        PyObject *item = PyTuple_GET_ITEM(values, i);
        strings *column = NULL;
        if (item != Py_None && !read_strings(item, (void *)&column))
            return false;
        first = first ? first : column;
        if (column && !same_height(column, first))
            return false;
        out[i] = column ? column->items : NULL;
    }
    *row_count = first ? first->count : 0;
    return true;
}

bool read_table_list(PyObject *given, table_list *out)
{
    size_t count = (size_t)PyTuple_GET_SIZE(given);
    *out = (table_list){.items = PyMem_Calloc(count, sizeof(sd_table))};
    if (!out->items) {
        PyErr_NoMemory();
        return false;
    }
    out->count = count;
    for (size_t i = 0; i < count; i++) {
        if (!read_table(PyTuple_GET_ITEM(given, i), &out->items[i]))
            return false;
        out->column_count += out->items[i].column_count;
    }
    return true;
}

void free_table_list(table_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        PyMem_Free((void *)list->items[i].columns);
    PyMem_Free(list->items);
}

/* Fills two arrays, each with room for the columns of all the tables. */
typedef sd_status (*column_rule)(const table_list *list, size_t *first, size_t *second,
                                 size_t *count);

static PyObject *apply(column_rule rule, PyObject *arguments)
{
    PyObject *given;
    Py_buffer first, second;
    if (!PyArg_ParseTuple(arguments, "O!w*w*", &PyTuple_Type, &given, &first, &second))
        return NULL;
    table_list list;
    size_t count = 0;
    bool ok = read_table_list(given, &list) &&
              has_size(&first, list.column_count, sizeof(size_t)) &&
              has_size(&second, list.column_count, sizeof(size_t));
    if (ok) {
        PyThreadState *thread = PyEval_SaveThread();
        sd_status status = rule(&list, first.buf, second.buf, &count);
        PyEval_RestoreThread(thread);
        ok = succeeded(status);
    }
    free_table_list(&list);
    PyBuffer_Release(&first);
    PyBuffer_Release(&second);
    return ok ? PyLong_FromSize_t(count) : NULL;
}

static sd_status pair_two(const table_list *list, size_t *left, size_t *right, size_t *count)
{
    bool are_two = list->count == 2; /* else the library refuses the NULL */
    return sd_pair_columns_by_content(list->items, are_two ? &list->items[1] : NULL, left, right,
                                      count);
}

static sd_status stack_all(const table_list *list, size_t *places, size_t *pairs, size_t *count)
{
    return sd_stack_columns(list->items, list->count, places, pairs, count);
}

static PyObject *pair_columns(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return apply(pair_two, arguments);
}

static PyObject *stack_columns(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return apply(stack_all, arguments);
}

/* The position of the heading that goes with a name, or -1. */
static PyObject *find_heading(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *name;
    Py_ssize_t size;
    strings *headings;
    if (!PyArg_ParseTuple(arguments, "y#O&", &name, &size, read_strings, &headings))
        return NULL;
    /* Without the second, the name would pair with any heading that stands alone. */
    const sd_str names[] = {{name, (size_t)size}, {NULL, 0}};
    size_t partners[2];
    if (!succeeded(sd_pair_columns(names, 2, headings->items, headings->count, partners)))
        return NULL;
    return PyLong_FromSsize_t((Py_ssize_t)partners[0]);
}

static PyObject *commonest_values(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    strings *values;
    Py_buffer groups, rows;
    if (!PyArg_ParseTuple(arguments, "O&y*w*", read_strings, &values, &groups, &rows))
        return NULL;
    bool ok = has_size(&groups, values->count, sizeof(size_t));
    if (ok) {
        PyThreadState *thread = PyEval_SaveThread();
        sd_status status = sd_commonest_values(values->items, groups.buf, values->count,
                                               (size_t)rows.len / sizeof(size_t), rows.buf);
        PyEval_RestoreThread(thread);
        ok = succeeded(status);
    }
    PyBuffer_Release(&groups);
    PyBuffer_Release(&rows);
    return ok ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef table_functions[] = {{"pair_columns", pair_columns, METH_VARARGS, NULL},
                                 {"stack_columns", stack_columns, METH_VARARGS, NULL},
                                 {"find_heading", find_heading, METH_VARARGS, NULL},
                                 {"commonest_values", commonest_values, METH_VARARGS, NULL},
                                 {0}};
