/* Options, the GIL and progress. */
#include "binding.h"

static _Thread_local call *innermost;

int read_call(PyObject *settings, void *out)
{
    call *work = out;
    *work = (call){.settings = settings};
    const char *spec;
    int threads, optional;
    double min_similarity;
    PyObject *match_missing, *costs, *parts, *corpus, *unread;
    if (!PyArg_Parse(settings, "(siOdOOOOOOpp)", &spec, &threads, &work->progress, &min_similarity,
                     &match_missing, &costs, &parts, &corpus, &unread, &unread, &work->only_tokens,
                     &optional) ||
        !succeeded(sd_options_init(&work->options, spec)))
        return 0;
    work->options.threads = threads;
    work->options.min_similarity = min_similarity;
    work->options.optional = optional;
    work->options.match_missing = match_missing != Py_False;
    return (costs == Py_None || use_costs(work, costs)) &&
           (parts == Py_None || use_parts(work, parts)) &&
           (corpus == Py_None || use_corpus(work, corpus)) &&
           succeeded(sd_options_check(&work->options));
}

call *current_call(void)
{
    return innermost;
}

bool callback_enter(call *work)
{
    if (!work->raised)
        PyEval_RestoreThread(work->thread);
    return !work->raised;
}

int callback_leave(call *work, bool succeeded)
{
    work->raised = !succeeded;
    work->thread = PyEval_SaveThread();
    return work->raised;
}

static bool tell_progress(PyObject *progress, unsigned long long done, unsigned long long total)
{
    if (progress == Py_None)
        return true;
    PyObject *answer = PyObject_CallFunction(progress, "KK", done, total);
    Py_XDECREF(answer);
    return answer != NULL;
}

static int report(void *user, uint64_t done, uint64_t total)
{
    call *work = user;
    /* Taking the GIL can cost milliseconds, and Python itself sees signals at both ends. */
    bool at_an_end = !work->started || done == total;
    work->started = true;
    if (at_an_end && work->progress == Py_None)
        return 0;
    if (!callback_enter(work))
        return 1;
    return callback_leave(work,
                          PyErr_CheckSignals() == 0 && tell_progress(work->progress, done, total));
}

void call_begin(call *work)
{
    work->options.progress = report;
    work->options.progress_user = work;
    work->outer = innermost;
    innermost = work;
    work->thread = PyEval_SaveThread();
}

bool call_end(call *work, sd_status status)
{
    PyEval_RestoreThread(work->thread);
    innermost = work->outer;
    return !work->raised && succeeded(status);
}

sd_query query_of(const call *work, int keep, Py_ssize_t k)
{
    sd_query query;
    sd_query_init(&query, SD_KEEP_ALL);
    query.keep = (sd_keep)keep;
    query.k = (size_t)k;
    query.threads = work->options.threads;
    query.max_dist = work->options.max_dist;
    query.min_similarity = work->options.min_similarity;
    query.missing = work->options.match_missing ? SD_MISSING_MATCHES : SD_MISSING_UNMATCHED;
    query.progress = work->options.progress;
    query.progress_user = work->options.progress_user;
    return query;
}

bool read_excluded(PyObject *positions, const strings *x, Py_buffer *out)
{
    *out = (Py_buffer){0};
    return positions == Py_None || (PyObject_GetBuffer(positions, out, PyBUF_SIMPLE) == 0 &&
                                    has_size(out, x ? x->count : 0, sizeof(size_t)));
}

static PyObject *describe(PyObject *Py_UNUSED(module), PyObject *settings)
{
    call work;
    if (!read_call(settings, &work))
        return NULL;
    const sd_method *method = work.options.method;
    return Py_BuildValue("idIs", (int)work.options.unit, work.options.max_dist,
                         sd_method_reads(method), sd_method_name(method));
}

static PyObject *get_key(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *spec, *key;
    sd_options options;
    char value[SD_MAX_SPEC_SIZE + 1];
    if (!PyArg_ParseTuple(arguments, "ss", &spec, &key) ||
        !succeeded(sd_options_init(&options, spec)) ||
        !succeeded(sd_options_get(&options, key, value)))
        return NULL;
    return PyUnicode_FromString(value);
}

static PyObject *for_tables(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call own, shared;
    char spec[SD_MAX_SPEC_SIZE + 1];
    if (!PyArg_ParseTuple(arguments, "O&O&", read_call, &own, read_call, &shared) ||
        !succeeded(sd_options_for_tables(&own.options, &shared.options)) ||
        !succeeded(sd_options_spec(&own.options, spec)))
        return NULL;
    return Py_BuildValue("sd", spec, own.options.min_similarity);
}

PyMethodDef call_functions[] = {{"describe", describe, METH_O, NULL},
                                {"get_key", get_key, METH_VARARGS, NULL},
                                {"for_tables", for_tables, METH_VARARGS, NULL},
                                {0}};
