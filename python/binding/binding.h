/* The compiled half of the Python package. It moves values between Python and the library; the
 * arguments that people write are read in Python. _core.pyi has each function's signature. */
#ifndef BINDING_H
#define BINDING_H

/* Python 3.11's headers tell this only to Microsoft's compiler, and else assume 32 bits. */
#ifdef _WIN64
#define MS_WIN64
#endif

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <stringdist.h>

/* ---- call.c: one call of the library -------------------------------------------------------- */

typedef struct call {
    sd_options options;
    sd_sift4_callbacks callbacks;
    struct call *outer; /* the call on this thread whose callback made this one */
    PyObject *progress; /* borrowed; None if nobody listens */
    PyObject *settings; /* borrowed */
    PyThreadState *thread;
    int only_tokens; /* text must be refused */
    bool started;
    bool raised; /* a callback has set an exception */
} call;

/* An "O&" converter from a Settings tuple, which must outlive the call. */
int read_call(PyObject *settings, void *out);

/* Releases the GIL. The options then report progress and stop on a signal. */
void call_begin(call *work);

/* Whether a call on a pair with so many bytes does without call_begin: it is soon over, and calls
 * nothing back. */
static inline bool keeps_gil(const call *work, size_t bytes)
{
    enum { SIZE_WORTH_THE_GIL = 2048 };
    return bytes < SIZE_WORTH_THE_GIL && !work->options.sift4_callbacks &&
           work->progress == Py_None;
}

/* Takes the GIL back. False if there is an exception, the library's or a callback's. */
bool call_end(call *work, sd_status status);

/* The innermost call that has begun on this thread. */
call *current_call(void);

/* A callback takes the GIL with the first, unless that returns false, and gives it back with the
 * second. That returns what the library expects of a callback. */
bool callback_enter(call *work);
int callback_leave(call *work, bool succeeded);

/* A query takes all but what to keep from a call that has begun. */
sd_query query_of(const call *work, int keep, Py_ssize_t k);

/* From None, or from a position for each query. Release the buffer afterwards. */
struct strings;
bool read_excluded(PyObject *positions, const struct strings *x, Py_buffer *out);

/* ---- problems.c: failures and warnings ------------------------------------------------------ */

/* False, with the library's message as an exception, unless the status is SD_OK. */
bool succeeded(sd_status status);

/* The same for a walk under the GIL, whose visitor stops it only with an exception set. */
bool visited_all(sd_status status);

/* For the query of a call that has begun. `listener` is a function, which must outlive the call. */
void listen_for_slips(sd_query *query, PyObject *listener);

/* ---- shape.c: the classes of _shape.py, which must outlive the call ------------------------- */

bool use_costs(call *work, PyObject *costs);
bool use_corpus(call *work, PyObject *corpus);
bool use_parts(call *work, PyObject *parts);

/* ---- strings.c, list.c, arrow.c: columns of strings ------------------------------------------ */

typedef struct strings {
    PyObject base;
    sd_str *items;
    size_t count;
    PyObject *owner;           /* keeps alive what the items point into */
    bool all_bytes, *is_bytes; /* the second is NULL, or has a flag for each item */
    bool borrows_items;        /* the array itself is the owner's too */
} strings;

extern PyTypeObject strings_type;

/* Steals `owner`, which may be NULL after an exception. The items are not set. */
strings *strings_new(size_t count, PyObject *owner);

/* A view of an array that lives as long as `owner`. None if the array is NULL but has items. */
PyObject *strings_borrowed(const sd_str *items, size_t count, PyObject *owner);

/* `name` is the list's in messages. */
strings *strings_of_list(PyObject *list, sd_unit unit, const char *name);

/* Whether an item came from text, and not from bytes. */
bool strings_hold_str(const strings *self, size_t position);

/* An "O&" converter to a borrowed `strings *`. */
int read_strings(PyObject *object, void *out);

/* False, with an exception, unless two columns of a table have as many rows. */
bool same_height(const strings *column, const strings *other);

/* ---- records.c ------------------------------------------------------------------------------ */

typedef struct tables {
    call *calls; /* for each column; only their options are used */
    sd_column *columns;
    size_t count;
    const strings *left, *right; /* of the first column */
} tables;

/* From a tuple of (settings or None, left, right). Call free_tables in any case. */
bool read_tables(PyObject *columns, call *job, tables *out);
void free_tables(tables *given);

/* ---- table_list.c --------------------------------------------------------------------------- */

typedef struct table_list {
    sd_table *items;
    size_t count;
    size_t column_count; /* of all the tables */
} table_list;

/* From a tuple of (headings, a tuple with the values or None for each). Call free_table_list in
 * any case. */
bool read_table_list(PyObject *given, table_list *out);
void free_table_list(table_list *list);

/* From such a tuple of values. `out` has room for them, and gets NULL for None. */
bool read_columns(PyObject *values, const sd_str **out, size_t *row_count);

/* False, with an exception, unless there is a name for each column. */
bool has_a_name_each(const strings *names, size_t columns);

/* ---- module.c ------------------------------------------------------------------------------- */

/* A function or a class of Python's, borrowed. `cache` spares the next import. */
PyObject *python_function(const char *module, const char *name, PyObject **cache);

/* Appends and releases `item`, which may be NULL after an exception. */
bool append_new(PyObject *list, PyObject *item);

/* False, with an exception, unless the buffer holds exactly `count` elements. */
bool has_size(const Py_buffer *buffer, size_t count, size_t element_size);

extern PyMethodDef arrow_functions[], bulk_functions[], call_functions[], index_functions[],
    direct_functions[], script_functions[], joined_functions[], link_functions[], list_functions[],
    pair_functions[], place_functions[], problem_functions[], shape_functions[], qgram_functions[],
    records_functions[], strings_functions[], linker_functions[], table_functions[];

#endif
