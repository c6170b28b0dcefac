/* Counts the q-grams of one group of strings. */
#include "binding.h"

enum { SLICE_BYTES = 1 << 18 };

/* The counter reports no progress, so it gets the strings a slice at a time. */
static sd_status add_in_slices(sd_qgrams *counter, const sd_options *options, const strings *all)
{
    uint64_t total = Py_MAX(all->count, 1);
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        if (options->progress(options->progress_user, first, total) != 0)
            return SD_ERROR_CANCELLED;
        for (size_t bytes = 0; end < all->count && bytes < SLICE_BYTES; end++)
            bytes += all->items[end].size + 1;
        sd_status status = sd_qgrams_add(counter, "", all->items + first, end - first);
        /* Failing again from the start makes the message name the right string. */
        if (status == SD_ERROR_ENCODING)
            return sd_qgrams_add(counter, "", all->items, end);
        if (status != SD_OK)
            return status;
    }
    return options->progress(options->progress_user, total, total) ? SD_ERROR_CANCELLED : SD_OK;
}

static int store(void *found, sd_str gram, const uint64_t *counts)
{
    return PyErr_CheckSignals() != 0 ||
           !append_new(found, Py_BuildValue("y#K", gram.data, (Py_ssize_t)gram.size,
                                            (unsigned long long)counts[0]));
}

static PyObject *qgrams(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    strings *all;
    sd_qgrams *counter;
    if (!PyArg_ParseTuple(arguments, "O&O&", read_call, &work, read_strings, &all) ||
        !succeeded(sd_qgrams_new(&work.options, &counter)))
        return NULL;
    call_begin(&work);
    bool counted = call_end(&work, add_in_slices(counter, &work.options, all));
    PyObject *found = counted ? PyList_New(0) : NULL;
    if (found && !visited_all(sd_qgrams_walk(counter, store, found)))
        Py_CLEAR(found);
    sd_qgrams_free(counter);
    return found;
}

PyMethodDef qgram_functions[] = {{"qgrams", qgrams, METH_VARARGS, NULL}, {0}};
