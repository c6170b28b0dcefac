/* Linking without settings. */
#include "link.h"

bool read_link_call(PyObject *request, link_call *out)
{
    PyObject *labels;
    out->labels = (table_list){0};
    return PyArg_Parse(request, "(O&(in)O!nO)", read_call, &out->job, &out->keep, &out->k,
                       &PyTuple_Type, &labels, &out->review, &out->listener) &&
           read_table_list(labels, &out->labels);
}

sd_query begin_link_call(link_call *work)
{
    call_begin(&work->job);
    sd_query query = query_of(&work->job, work->keep, work->k);
    query.labels = work->labels.count > 0 ? work->labels.items : NULL;
    query.label_tables = work->labels.count;
    query.review = (size_t)work->review;
    listen_for_slips(&query, work->listener);
    return query;
}

static bool list_columns(const Py_buffer *roles, link_columns *out)
{
    size_t count = out->given.count;
    if (!has_size(roles, count, 1) || !has_a_name_each(out->headings, count) ||
        !has_a_name_each(out->left_names, count) || !has_a_name_each(out->right_names, count))
        return false;
    out->items = PyMem_New(sd_link_column, count);
    out->options = PyMem_New(const sd_options *, count);
    if (!out->items || !out->options) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        sd_column column = out->given.columns[i];
        sd_role role = (sd_role)((const unsigned char *)roles->buf)[i];
        out->items[i] = (sd_link_column){column.left, column.right, role};
        out->options[i] = column.options;
    }
    return true;
}

bool read_link_columns(PyObject *layout, call *job, link_columns *out)
{
    PyObject *columns;
    Py_buffer roles;
    if (!PyArg_Parse(layout, "(O!y*O&O&O&)", &PyTuple_Type, &columns, &roles, read_strings,
                     &out->headings, read_strings, &out->left_names, read_strings,
                     &out->right_names))
        return false;
    bool ok = read_tables(columns, job, &out->given) && list_columns(&roles, out);
    PyBuffer_Release(&roles);
    return ok;
}

void describe_columns(const link_columns *columns, sd_query *query)
{
    query->headings = columns->headings->items;
    query->left_names = columns->left_names->items;
    query->right_names = columns->right_names->items;
    query->column_options = columns->options;
}

void free_link_columns(link_columns *columns)
{
    free_tables(&columns->given);
    PyMem_Free(columns->items);
    PyMem_Free((void *)columns->options);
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

/* The top candidates, where there are any, take the place of the best ones. */
static PyObject *copy_of(const sd_links *links)
{
    const size_t rows = links->count, columns = links->column_count, *starts = links->top_starts;
    size_t count = starts ? starts[rows] : rows;
    return Py_BuildValue(
        "dNNNNNNN(nndd)", links->min_score,
        bytes_of(starts ? links->top : links->rows, count, sizeof(sd_link)),
        bytes_of(starts ? links->top_parts : links->parts, count * columns, sizeof(double)),
        bytes_of(starts, rows + 1, sizeof(size_t)),
        bytes_of(links->weights, columns, sizeof(double)),
        bytes_of(links->group, rows, sizeof(size_t)), kinds_of(links),
        bytes_of(links->review, links->review_count, sizeof(sd_scored_pair)),
        (Py_ssize_t)links->label_count, (Py_ssize_t)links->labels_found, links->label_precision,
        links->label_recall);
}

PyObject *end_with_links(link_call *work, sd_status status, sd_links *links)
{
    PyObject *found = call_end(&work->job, status) ? copy_of(links) : NULL;
    sd_links_free(links);
    return found;
}

/* `sources` is NULL for two tables. */
static PyObject *link_rows(PyObject *request, PyObject *layout, const Py_buffer *sources)
{
    link_call work;
    link_columns columns = {0};
    PyObject *found = NULL;
    if (read_link_call(request, &work) && read_link_columns(layout, &work.job, &columns)) {
        size_t count = columns.given.count, nl = columns.given.left->count,
               nr = columns.given.right->count;
        sd_links *links = NULL;
        sd_query query = begin_link_call(&work);
        describe_columns(&columns, &query);
        query.source_count = sources ? (size_t)sources->len / sizeof(size_t) : 0;
        query.source_rows = query.source_count > 0 ? sources->buf : NULL;
        sd_status status = sources ? sd_link_groups(columns.items, count, nl, &query, &links)
                                   : sd_link_tables(columns.items, count, nl, nr, &query, &links);
        found = end_with_links(&work, status, links);
    }
    free_link_columns(&columns);
    free_table_list(&work.labels);
    return found;
}

static PyObject *link_tables(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *request, *layout;
    return PyArg_ParseTuple(arguments, "OO", &request, &layout) ? link_rows(request, layout, NULL)
                                                                : NULL;
}

static PyObject *link_groups(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *request, *layout;
    Py_buffer sources;
    if (!PyArg_ParseTuple(arguments, "OOy*", &request, &layout, &sources))
        return NULL;
    PyObject *found = link_rows(request, layout, &sources);
    PyBuffer_Release(&sources);
    return found;
}

PyMethodDef link_functions[] = {{"link_tables", link_tables, METH_VARARGS, NULL},
                                {"link_groups", link_groups, METH_VARARGS, NULL},
                                {0}};
