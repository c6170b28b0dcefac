/* The linker, held in a capsule. */
#include "link.h"

#include <errno.h>

static const char LINKER_CAPSULE[] = "libstringdist.linker";

static void free_linker(PyObject *capsule)
{
    sd_linker_free(PyCapsule_GetPointer(capsule, LINKER_CAPSULE));
}

static int read_linker(PyObject *capsule, void *out)
{
    return (*(const sd_linker **)out = PyCapsule_GetPointer(capsule, LINKER_CAPSULE)) != NULL;
}

/* Ends the call that made the linker. */
static PyObject *end_with_linker(call *job, sd_status status, sd_linker *linker)
{
    PyObject *capsule =
        call_end(job, status) ? PyCapsule_New(linker, LINKER_CAPSULE, free_linker) : NULL;
    if (!capsule)
        sd_linker_free(linker);
    return capsule;
}

static bool is_the_right_table(const table_list *right, const link_columns *columns)
{
    bool fits = right->count == 1 && right->items->row_count == columns->given.right->count;
    if (!fits)
        PyErr_SetString(PyExc_ValueError, "the right table is not that of the columns");
    return fits;
}

static PyObject *linker_new(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *request, *layout, *kept, *capsule = NULL;
    if (!PyArg_ParseTuple(arguments, "OOO!", &request, &layout, &PyTuple_Type, &kept))
        return NULL;
    link_call work;
    link_columns columns = {0};
    table_list right = {0};
    if (read_link_call(request, &work) && read_link_columns(layout, &work.job, &columns) &&
        read_table_list(kept, &right) && is_the_right_table(&right, &columns)) {
        sd_linker *linker = NULL;
        sd_query query = begin_link_call(&work);
        describe_columns(&columns, &query);
        sd_status status = sd_linker_new(columns.items, columns.given.count,
                                         columns.given.left->count, right.items, &query, &linker);
        capsule = end_with_linker(&work.job, status, linker);
    }
    free_table_list(&right);
    free_link_columns(&columns);
    free_table_list(&work.labels);
    return capsule;
}

/* A call that has begun, on left rows. */
typedef struct rows_call {
    link_call work;
    const sd_linker *linker;
    const sd_str **columns;
    size_t count;
    sd_query query;
} rows_call;

static bool read_rows(PyObject *values, rows_call *out)
{
    size_t columns = sd_linker_contents_of(out->linker)->column_count;
    if ((size_t)PyTuple_GET_SIZE(values) != columns) {
        PyErr_Format(PyExc_ValueError, "the linker has %zu columns", columns);
        return false;
    }
    if (!(out->columns = PyMem_New(const sd_str *, columns))) {
        PyErr_NoMemory();
        return false;
    }
    return read_columns(values, out->columns, &out->count);
}

static PyObject *on_rows(PyObject *arguments, PyObject *(*finish)(rows_call *))
{
    rows_call rows = {0};
    PyObject *request, *values, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "OO&O!", &request, read_linker, &rows.linker, &PyTuple_Type,
                          &values))
        return NULL;
    if (read_link_call(request, &rows.work) && read_rows(values, &rows)) {
        rows.query = begin_link_call(&rows.work);
        result = finish(&rows);
    }
    PyMem_Free((void *)rows.columns);
    free_table_list(&rows.work.labels);
    return result;
}

static PyObject *finish_linking(rows_call *rows)
{
    sd_links *links = NULL;
    sd_status status =
        sd_linker_link(rows->linker, rows->columns, rows->count, &rows->query, &links);
    return end_with_links(&rows->work, status, links);
}

static PyObject *finish_teaching(rows_call *rows)
{
    sd_linker *taught = NULL;
    sd_status status =
        sd_linker_teach(rows->linker, rows->columns, rows->count, &rows->query, &taught);
    return end_with_linker(&rows->work.job, status, taught);
}

static PyObject *linker_link(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return on_rows(arguments, finish_linking);
}

static PyObject *linker_teach(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return on_rows(arguments, finish_teaching);
}

static PyObject *column_of(const sd_linker_contents *contents, size_t at, PyObject *capsule)
{
    const sd_options *options = contents->column_options[at];
    char spec[SD_MAX_SPEC_SIZE + 1];
    if (options && !succeeded(sd_options_spec(options, spec)))
        return NULL;
    sd_link_column column = contents->columns[at];
    return Py_BuildValue("izN", (int)column.role, options ? spec : NULL,
                         strings_borrowed(column.right, contents->right.row_count, capsule));
}

static PyObject *linker_contents(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const sd_linker *linker;
    if (!read_linker(capsule, &linker))
        return NULL;
    const sd_linker_contents *contents = sd_linker_contents_of(linker);
    const sd_table *right = &contents->right;
    PyObject *columns = PyList_New(0), *kept = columns ? PyList_New(0) : NULL;
    for (size_t i = 0; kept && i < contents->column_count; i++)
        if (!append_new(columns, column_of(contents, i, capsule)))
            Py_CLEAR(kept);
    for (size_t i = 0; kept && i < right->column_count; i++)
        if (!append_new(kept, strings_borrowed(right->columns[i], right->row_count, capsule)))
            Py_CLEAR(kept);
    if (!kept) {
        Py_XDECREF(columns);
        return NULL;
    }
    return Py_BuildValue("NNNNNn", columns,
                         strings_borrowed(contents->left_names, contents->column_count, capsule),
                         strings_borrowed(contents->right_names, contents->column_count, capsule),
                         strings_borrowed(right->headings, right->column_count, capsule), kept,
                         (Py_ssize_t)contents->labels.row_count);
}

static PyObject *linker_bytes(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const sd_linker *linker;
    if (!read_linker(capsule, &linker))
        return NULL;
    sd_str bytes = sd_linker_bytes(linker);
    return PyBytes_FromStringAndSize(bytes.data, (Py_ssize_t)bytes.size);
}

static PyObject *linker_from_bytes(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    PyObject *stored;
    if (!PyArg_ParseTuple(arguments, "O&S", read_call, &job, &stored))
        return NULL;
    sd_str bytes = {PyBytes_AS_STRING(stored), (size_t)PyBytes_GET_SIZE(stored)};
    sd_linker *linker = NULL;
    call_begin(&job);
    sd_query query = query_of(&job, SD_KEEP_BEST, 1);
    sd_status status = sd_linker_from_bytes(bytes, &query, &linker);
    return end_with_linker(&job, status, linker);
}

/* Not by PyErr_SetFromErrno: on Windows, Python's C runtime may be another, with its own errno. */
static PyObject *raise_os_error(int cause, PyObject *path)
{
    static PyObject *describe;
    if (!python_function("os", "strerror", &describe))
        return NULL;
    PyObject *error = PyObject_CallFunction(PyExc_OSError, "iNO", cause,
                                            PyObject_CallFunction(describe, "i", cause), path);
    if (error)
        PyErr_SetObject((PyObject *)Py_TYPE(error), error);
    Py_XDECREF(error);
    return NULL;
}

static PyObject *linker_save(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const sd_linker *linker;
    const char *name;
    PyObject *path;
    if (!PyArg_ParseTuple(arguments, "O&yO", read_linker, &linker, &name, &path))
        return NULL;
    PyThreadState *thread = PyEval_SaveThread();
    sd_status status = sd_linker_save(linker, name);
    int cause = errno;
    PyEval_RestoreThread(thread);
    if (status == SD_ERROR_FILE)
        return raise_os_error(cause, path);
    return succeeded(status) ? Py_NewRef(Py_None) : NULL;
}

static PyObject *linker_load(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    const char *name;
    PyObject *path;
    if (!PyArg_ParseTuple(arguments, "O&yO", read_call, &job, &name, &path))
        return NULL;
    sd_linker *linker = NULL;
    call_begin(&job);
    sd_query query = query_of(&job, SD_KEEP_BEST, 1);
    sd_status status = sd_linker_load(name, &query, &linker);
    int cause = errno;
    if (status == SD_ERROR_FILE)
        return call_end(&job, SD_OK) ? raise_os_error(cause, path) : NULL;
    return end_with_linker(&job, status, linker);
}

PyMethodDef linker_functions[] = {{"linker_new", linker_new, METH_VARARGS, NULL},
                                  {"linker_link", linker_link, METH_VARARGS, NULL},
                                  {"linker_teach", linker_teach, METH_VARARGS, NULL},
                                  {"linker_contents", linker_contents, METH_O, NULL},
                                  {"linker_bytes", linker_bytes, METH_O, NULL},
                                  {"linker_from_bytes", linker_from_bytes, METH_VARARGS, NULL},
                                  {"linker_save", linker_save, METH_VARARGS, NULL},
                                  {"linker_load", linker_load, METH_VARARGS, NULL},
                                  {0}};
