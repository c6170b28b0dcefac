/* Tables of several columns. */
#include "binding.h"

static bool read_column(PyObject *item, tables *out, size_t position, call *job)
{
    PyObject *settings;
    strings *left, *right;
    call *own = &out->calls[position];
    if (!PyArg_Parse(item, "(OO&O&)", &settings, read_strings, &left, read_strings, &right) ||
        (settings != Py_None && !read_call(settings, own)))
        return false;
    if (position == 0)
        out->left = left, out->right = right;
    if (!same_height(left, out->left) || !same_height(right, out->right))
        return false;
    if (settings != Py_None && own->options.sift4_callbacks)
        job->options.threads = own->options.threads;
    out->columns[position] =
        (sd_column){settings == Py_None ? NULL : &own->options, left->items, right->items};
    return true;
}

bool read_tables(PyObject *columns, call *job, tables *out)
{
    size_t count = (size_t)PyTuple_GET_SIZE(columns);
    *out = (tables){PyMem_New(call, count), PyMem_New(sd_column, count), .count = count};
    if (!out->calls || !out->columns) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < count; i++)
        if (!read_column(PyTuple_GET_ITEM(columns, i), out, i, job))
            return false;
    if (count == 0)
        PyErr_SetString(PyExc_ValueError, "there is no column to compare");
    return count > 0;
}

void free_tables(tables *given)
{
    PyMem_Free(given->calls);
    PyMem_Free(given->columns);
}

typedef struct joined {
    size_t left;
    sd_record_match right;
} joined;

/* It grows without the GIL. */
typedef struct joined_rows {
    joined *items;
    size_t count, capacity;
    bool lacks_memory;
} joined_rows;

static int append_matches(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    joined_rows *rows = user;
    if (count > rows->capacity - rows->count) {
        size_t capacity = rows->capacity + rows->capacity / 2 + count;
        joined *grown = capacity <= PY_SSIZE_T_MAX / sizeof *grown
                            ? PyMem_RawRealloc(rows->items, capacity * sizeof *grown)
                            : NULL;
        rows->lacks_memory = !grown;
        if (!grown)
            return 1;
        rows->items = grown;
        rows->capacity = capacity;
    }
    for (size_t i = 0; i < count; i++)
        rows->items[rows->count++] = (joined){row, matches[i]};
    return 0;
}

static PyObject *records_join(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    int keep, by_similarity;
    Py_ssize_t k;
    PyObject *columns, *positions, *listener, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O!(in)pOO", read_call, &job, &PyTuple_Type, &columns, &keep,
                          &k, &by_similarity, &positions, &listener))
        return NULL;
    tables given;
    Py_buffer excluded = {0};
    joined_rows rows = {0};
    if (read_tables(columns, &job, &given) && read_excluded(positions, given.left, &excluded)) {
        call_begin(&job);
        sd_query query = query_of(&job, keep, k);
        query.ranking = by_similarity ? SD_RANK_BY_SIMILARITY : SD_RANK_AS_BOUNDED;
        query.excluded = excluded.buf;
        listen_for_slips(&query, listener);
        sd_status status = sd_records_join(given.columns, given.count, given.left->count,
                                           given.right->count, &query, append_matches, &rows);
        if (call_end(&job, rows.lacks_memory ? SD_OK : status))
            result = rows.lacks_memory
                         ? PyErr_NoMemory()
                         : PyBytes_FromStringAndSize((const char *)rows.items,
                                                     (Py_ssize_t)(rows.count * sizeof(joined)));
    }
    PyMem_RawFree(rows.items);
    PyBuffer_Release(&excluded);
    free_tables(&given);
    return result;
}

static PyObject *records_groups(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call job;
    PyObject *columns, *listener;
    Py_buffer out;
    if (!PyArg_ParseTuple(arguments, "O&O!w*O", read_call, &job, &PyTuple_Type, &columns, &out,
                          &listener))
        return NULL;
    tables given;
    bool grouped =
        read_tables(columns, &job, &given) && has_size(&out, given.left->count, sizeof(size_t));
    if (grouped) {
        call_begin(&job);
        sd_query query = query_of(&job, SD_KEEP_ALL, 1);
        listen_for_slips(&query, listener);
        grouped = call_end(&job, sd_records_groups(given.columns, given.count, given.left->count,
                                                   &query, out.buf, NULL));
    }
    PyBuffer_Release(&out);
    free_tables(&given);
    return grouped ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef records_functions[] = {{"records_join", records_join, METH_VARARGS, NULL},
                                   {"records_groups", records_groups, METH_VARARGS, NULL},
                                   {0}};
