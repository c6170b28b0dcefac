/* Calls that fill an array, which Python has allocated. */
#include "bulk.h"

size_t cells_of(layout shape, size_t na, size_t nb)
{
    switch (shape) {
    case PAIRWISE:
        return na > 0 && nb > 0 ? Py_MAX(na, nb) : 0;
    case MATRIX:
        return na * nb;
    case CONDENSED:
        return na * (na - 1) / 2;
    default:
        return na;
    }
}

sd_status run_bulk(layout shape, const sd_options *options, string_array a, string_array b,
                   sd_cell cell, void *out)
{
    switch (shape) {
    case PAIRWISE:
        return sd_pairwise_as(options, a.items, a.count, b.items, b.count, cell, out);
    case MATRIX:
        return sd_matrix_as(options, a.items, a.count, b.items, b.count, cell, out);
    case CONDENSED:
        return sd_matrix_condensed_as(options, a.items, a.count, cell, out);
    case BEST_MATCH:
        return sd_amatch(options, a.items, a.count, b.items, b.count, out);
    default:
        return sd_ain(options, a.items, a.count, b.items, b.count, out);
    }
}

static PyObject *fill(layout shape, PyObject *arguments)
{
    call work;
    strings *a, *b;
    Py_buffer out;
    int cell = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&O&w*|i", read_call, &work, read_strings, &a, read_strings,
                          &b, &out, &cell))
        return NULL;
    size_t cell_size = shape == BEST_MATCH  ? sizeof(sd_match)
                       : shape == ANY_MATCH ? sizeof(bool)
                                            : sd_cell_size((sd_cell)cell);
    bool filled = has_size(&out, cells_of(shape, a->count, b->count), cell_size);
    if (filled) {
        call_begin(&work);
        filled = call_end(&work, run_bulk(shape, &work.options, array_of(a), array_of(b),
                                          (sd_cell)cell, out.buf));
    }
    PyBuffer_Release(&out);
    return filled ? Py_NewRef(Py_None) : NULL;
}

static PyObject *pairwise(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return fill(PAIRWISE, arguments);
}

static PyObject *matrix(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return fill(MATRIX, arguments);
}

static PyObject *condensed(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return fill(CONDENSED, arguments);
}

static PyObject *amatch(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return fill(BEST_MATCH, arguments);
}

static PyObject *ain(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return fill(ANY_MATCH, arguments);
}

PyMethodDef bulk_functions[] = {{"pairwise", pairwise, METH_VARARGS, NULL},
                                {"matrix", matrix, METH_VARARGS, NULL},
                                {"condensed", condensed, METH_VARARGS, NULL},
                                {"amatch", amatch, METH_VARARGS, NULL},
                                {"ain", ain, METH_VARARGS, NULL},
                                {0}};
