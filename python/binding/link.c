/* Linking without settings. */
#include "binding.h"

typedef struct link_tables {
    tables given;
    sd_link_column *columns;
    const sd_options **options;
} link_tables;

/* `roles` has a byte for each column. Call free_link_tables in any case. */
static bool read_link_tables(PyObject *columns, const Py_buffer *roles, call *job, link_tables *out)
{
    *out = (link_tables){0};
    if (!read_tables(columns, job, &out->given) || !has_size(roles, out->given.count, 1))
        return false;
    out->columns = PyMem_New(sd_link_column, out->given.count);
    out->options = PyMem_New(const sd_options *, out->given.count);
    if (!out->columns || !out->options) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < out->given.count; i++) {
        sd_column column = out->given.columns[i];
        sd_role role = (sd_role)((const unsigned char *)roles->buf)[i];
        out->columns[i] = (sd_link_column){column.left, column.right, role};
        out->options[i] = column.options;
    }
    return true;
}

static void free_link_tables(link_tables *linked)
{
    free_tables(&linked->given);
    PyMem_Free(linked->columns);
    PyMem_Free((void *)linked->options);
}

static bool has_a_heading_each(const strings *headings, size_t columns)
{
    if (headings->count != columns)
        PyErr_SetString(PyExc_ValueError, "each column needs a heading");
    return headings->count == columns;
}

/* Empty for an array that is NULL. */
static PyObject *bytes_of(const void *array, size_t count, size_t element_size)
{
    return PyBytes_FromStringAndSize(array, array ? (Py_ssize_t)(count * element_size) : 0);
}

static PyObject *kinds_of(const sd_links *links)
{
    PyObject *kinds = PyList_New(0);
    for (size_t i = 0; kinds && i < links->column_count; i++)
        if (!append_new(kinds, Py_BuildValue("z", links->kinds[i])))
            Py_CLEAR(kinds);
    return kinds;
}

static PyObject *copy_of(const sd_links *links)
{
    size_t rows = links->count, columns = links->column_count;
    return Py_BuildValue("dNNNNN", links->min_score, bytes_of(links->rows, rows, sizeof(sd_link)),
                         bytes_of(links->weights, columns, sizeof(double)),
                         bytes_of(links->parts, rows * columns, sizeof(double)),
                         bytes_of(links->group, rows, sizeof(size_t)), kinds_of(links));
}

static PyObject *link_rows(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    int keep, one_table;
    Py_buffer roles;
    strings *headings;
    PyObject *columns, *listener, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O!y*O&ipO", read_call, &job, &PyTuple_Type, &columns,
                          &roles, read_strings, &headings, &keep, &one_table, &listener))
        return NULL;
    link_tables linked;
    sd_links *links = NULL;
    if (read_link_tables(columns, &roles, &job, &linked) &&
        has_a_heading_each(headings, linked.given.count)) {
        size_t count = linked.given.count, nl = linked.given.left->count,
               nr = linked.given.right->count;
        call_begin(&job);
        sd_query query = query_of(&job, keep, 1);
        query.headings = headings->items;
        query.column_options = linked.options;
        listen_for_slips(&query, listener);
        sd_status status = one_table
                               ? sd_link_groups(linked.columns, count, nl, &query, &links)
                               : sd_link_tables(linked.columns, count, nl, nr, &query, &links);
        if (call_end(&job, status))
            result = copy_of(links);
    }
    sd_links_free(links);
    free_link_tables(&linked);
    PyBuffer_Release(&roles);
    return result;
}

/* From its headings, and a tuple with the values or None for each. Free out->columns in any case.
 */
static bool read_table(const strings *headings, PyObject *values, sd_table *out)
{
    size_t count = (size_t)PyTuple_GET_SIZE(values);
    const sd_str **columns = PyMem_New(const sd_str *, count);
    *out = (sd_table){headings->items, columns, count, 0};
    if (!columns) {
        PyErr_NoMemory();
        return false;
    }
    const strings *first = NULL;
    for (size_t i = 0; i < count; i++) {
        PyObject *item = PyTuple_GET_ITEM(values, i);
        strings *column = NULL;
        if (item != Py_None && !read_strings(item, (void *)&column))
            return false;
        first = first ? first : column;
        if (column && !same_height(column, first))
            return false;
        columns[i] = column ? column->items : NULL;
    }
    out->row_count = first ? first->count : 0;
    return has_a_heading_each(headings, count);
}

static PyObject *pair_columns(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    strings *headings[2];
    PyObject *values[2];
    Py_buffer pairs[2];
    if (!PyArg_ParseTuple(arguments, "O&O!w*O&O!w*", read_strings, &headings[0], &PyTuple_Type,
                          &values[0], &pairs[0], read_strings, &headings[1], &PyTuple_Type,
                          &values[1], &pairs[1]))
        return NULL;
    sd_table sides[2] = {{0}, {0}};
    size_t count = 0;
    bool ok = true;
    for (size_t side = 0; ok && side < 2; side++)
        ok = read_table(headings[side], values[side], &sides[side]) &&
             has_size(&pairs[side], sides[side].column_count, sizeof(size_t));
    if (ok) {
        PyThreadState *thread = PyEval_SaveThread();
        sd_status status =
            sd_pair_columns_by_content(&sides[0], &sides[1], pairs[0].buf, pairs[1].buf, &count);
        PyEval_RestoreThread(thread);
        ok = succeeded(status);
    }
    for (size_t side = 0; side < 2; side++) {
        PyMem_Free((void *)sides[side].columns);
        PyBuffer_Release(&pairs[side]);
    }
    return ok ? PyLong_FromSize_t(count) : NULL;
}

PyMethodDef link_functions[] = {{"link", link_rows, METH_VARARGS, NULL},
                                {"pair_columns", pair_columns, METH_VARARGS, NULL},
                                {0}};
