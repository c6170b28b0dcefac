/* The library's failures and warnings, as the tuples of _problems.py. */
#include "binding.h"

static PyObject *location_of(sd_location at)
{
    return Py_BuildValue("znn", at.argument, (Py_ssize_t)at.column, (Py_ssize_t)at.row);
}

static PyObject *tuple_of(const sd_problem *problem)
{
    return Py_BuildValue("issnNy#Ny#", (int)problem->slip, problem->what, problem->advice,
                         (Py_ssize_t)problem->count, location_of(problem->at), problem->value.data,
                         (Py_ssize_t)problem->value.size, location_of(problem->other_at),
                         problem->other_value.data, (Py_ssize_t)problem->other_value.size);
}

static void raise_value_error(void)
{
    const sd_problem *problem = sd_last_problem();
    PyObject *error =
        PyObject_CallFunction(PyExc_ValueError, "N", PyUnicode_FromFormat("%s", sd_last_error()));
    bool has_parts = problem->slip != SD_SLIP_NONE || problem->at.argument;
    PyObject *parts = !error ? NULL : has_parts ? tuple_of(problem) : Py_NewRef(Py_None);
    if (parts && PyObject_SetAttrString(error, "_problem", parts) == 0)
        PyErr_SetObject(PyExc_ValueError, error);
    Py_XDECREF(parts);
    Py_XDECREF(error);
}

bool succeeded(sd_status status)
{
    if (status == SD_ERROR_MEMORY)
        PyErr_Format(PyExc_MemoryError, "%s", sd_last_error());
    else if (status != SD_OK)
        raise_value_error();
    return status == SD_OK;
}

bool visited_all(sd_status status)
{
    return status != SD_ERROR_CANCELLED && succeeded(status);
}

static int hand_over(void *listener, const sd_problem *warning)
{
    PyObject *answer = PyObject_CallFunction(listener, "(N)", tuple_of(warning));
    Py_XDECREF(answer);
    return !answer;
}

static int hand_over_from_call(void *listener, const sd_problem *warning)
{
    call *work = current_call();
    return !callback_enter(work) || callback_leave(work, hand_over(listener, warning) == 0);
}

void listen_for_slips(sd_query *query, PyObject *listener)
{
    query->warn = hand_over_from_call;
    query->warn_user = listener;
}

static PyObject *find_slips(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    double max_dist, min_similarity;
    unsigned wanted;
    PyObject *listener;
    strings *values = NULL;
    if (!PyArg_ParseTuple(arguments, "O&ddIO|O&", read_call, &work, &max_dist, &min_similarity,
                          &wanted, &listener, read_strings, &values))
        return NULL;
    work.options.max_dist = max_dist;
    work.options.min_similarity = min_similarity;
    sd_status status = sd_find_slips(&work.options, values ? values->items : NULL,
                                     values ? values->count : 0, wanted, hand_over, listener);
    return visited_all(status) ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef problem_functions[] = {{"find_slips", find_slips, METH_VARARGS, NULL}, {0}};
