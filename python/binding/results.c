#include "results.h"

enum { SHARED_COUNTS = 256 };

PyObject *float_of(double result)
{
    static PyObject *counts[SHARED_COUNTS], *infinity;
    PyObject **shared = &infinity;
    if (!signbit(result) && result < SHARED_COUNTS && result == (int)result)
        shared = &counts[(int)result];
    else if (result != INFINITY)
        return PyFloat_FromDouble(result);
    if (!*shared)
        *shared = PyFloat_FromDouble(result);
    return Py_XNewRef(*shared);
}

static PyObject *empty_tuple(PyTypeObject *type, Py_ssize_t count)
{
    if (!type)
        return PyTuple_New(count);
    PyObject *tuple = type->tp_alloc(type, count);
#if PY_VERSION_HEX >= 0x030E0000
    if (tuple)
        ((PyTupleObject *)tuple)->ob_hash = -1;
#endif
    return tuple;
}

PyObject *tuple_from(PyObject *type, PyObject *const *items, size_t count)
{
    bool whole = true;
    for (size_t i = 0; i < count; i++)
        whole &= items[i] != NULL;
    PyObject *tuple = whole ? empty_tuple((PyTypeObject *)type, (Py_ssize_t)count) : NULL;
    for (size_t i = 0; i < count; i++) {
        if (tuple)
            PyTuple_SET_ITEM(tuple, (Py_ssize_t)i, items[i]);
        else
            Py_XDECREF(items[i]);
    }
    return tuple;
}
