/* Linking without settings. */
#include "binding.h"

typedef struct link_tables {
    sd_link_column *columns;
    size_t count;
    const strings *left, *right; /* of the first column */
} link_tables;

/* From a tuple of (role, left, right). Free out->columns in any case. */
static bool read_columns(PyObject *columns, link_tables *out)
{
    size_t count = (size_t)PyTuple_GET_SIZE(columns);
    *out = (link_tables){PyMem_New(sd_link_column, count), .count = count};
    if (!out->columns) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        int role;
        strings *left, *right;
        if (!PyArg_Parse(PyTuple_GET_ITEM(columns, i), "(iO&O&)", &role, read_strings, &left,
                         read_strings, &right))
            return false;
        if (i == 0)
            out->left = left, out->right = right;
        if (!same_height(left, out->left) || !same_height(right, out->right))
            return false;
        out->columns[i] = (sd_link_column){left->items, right->items, (sd_role)role};
    }
    if (count == 0)
        PyErr_SetString(PyExc_ValueError, "there is no column to compare");
    return count > 0;
}

/* Empty for an array that is NULL. */
static PyObject *bytes_of(const void *array, size_t count, size_t element_size)
{
    return PyBytes_FromStringAndSize(array, array ? (Py_ssize_t)(count * element_size) : 0);
}

static PyObject *copy_of(const sd_links *links)
{
    size_t rows = links->count, columns = links->column_count;
    return Py_BuildValue("dNNNN", links->min_score, bytes_of(links->rows, rows, sizeof(sd_link)),
                         bytes_of(links->weights, columns, sizeof(double)),
                         bytes_of(links->parts, rows * columns, sizeof(double)),
                         bytes_of(links->group, rows, sizeof(size_t)));
}

static PyObject *link_rows(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    int keep, one_table;
    PyObject *columns, *listener, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O!ipO", read_call, &job, &PyTuple_Type, &columns, &keep,
                          &one_table, &listener))
        return NULL;
    link_tables given;
    sd_links *links = NULL;
    if (read_columns(columns, &given)) {
        size_t nl = given.left->count, nr = given.right->count;
        call_begin(&job);
        sd_query query = query_of(&job, keep, 1);
        listen_for_slips(&query, listener);
        sd_status status = one_table
                               ? sd_link_groups(given.columns, given.count, nl, &query, &links)
                               : sd_link_tables(given.columns, given.count, nl, nr, &query, &links);
        if (call_end(&job, status))
            result = copy_of(links);
    }
    sd_links_free(links);
    PyMem_Free(given.columns);
    return result;
}

PyMethodDef link_functions[] = {{"link", link_rows, METH_VARARGS, NULL}, {0}};
