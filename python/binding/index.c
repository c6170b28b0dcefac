/* The index, held in a capsule, and its joins. */
#include "results.h"
#include "text.h"

enum { BLOCK_PAIRS = 1 << 16 };
static const char INDEX_CAPSULE[] = "libstringdist.index";

static void free_index(PyObject *capsule)
{
    sd_index_free(PyCapsule_GetPointer(capsule, INDEX_CAPSULE));
}

static int read_index(PyObject *capsule, void *out)
{
    return (*(const sd_index **)out = PyCapsule_GetPointer(capsule, INDEX_CAPSULE)) != NULL;
}

static PyObject *index_new(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    strings *table;
    if (!PyArg_ParseTuple(arguments, "O&O&", read_call, &work, read_strings, &table))
        return NULL;
    sd_index *index = NULL;
    call_begin(&work);
    bool built = call_end(&work, sd_index_new(&work.options, table->items, table->count, &index));
    PyObject *capsule = built ? PyCapsule_New(index, INDEX_CAPSULE, free_index) : NULL;
    if (!capsule)
        sd_index_free(index);
    return capsule;
}

static PyObject *index_memory(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const sd_index *index;
    return read_index(capsule, &index) ? PyLong_FromSize_t(sd_index_memory(index)) : NULL;
}

typedef struct joined {
    size_t left;
    sd_match right;
} joined;

/* Gathers pairs without the GIL, and hands them to Python as bytes, a block at a time. */
typedef struct gatherer {
    call work;
    PyObject *receive;
    joined *block;
    size_t count;
} gatherer;

static bool deliver(gatherer *pairs)
{
    if (pairs->count == 0)
        return true;
    PyObject *answer = PyObject_CallFunction(pairs->receive, "y#", pairs->block,
                                             (Py_ssize_t)(pairs->count * sizeof *pairs->block));
    pairs->count = 0;
    Py_XDECREF(answer);
    return answer != NULL;
}

static int gather(void *user, size_t row, const sd_match *matches, size_t count)
{
    gatherer *pairs = user;
    for (size_t i = 0; i < count; i++) {
        pairs->block[pairs->count++] = (joined){row, matches[i]};
        if (pairs->count == BLOCK_PAIRS &&
            (!callback_enter(&pairs->work) || callback_leave(&pairs->work, deliver(pairs))))
            return 1;
    }
    return 0;
}

static bool begin_gathering(gatherer *pairs)
{
    pairs->count = 0;
    pairs->block = PyMem_New(joined, BLOCK_PAIRS);
    if (pairs->block)
        call_begin(&pairs->work);
    else
        PyErr_NoMemory();
    return pairs->block != NULL;
}

static PyObject *end_gathering(gatherer *pairs, sd_status status)
{
    bool delivered = call_end(&pairs->work, status) && deliver(pairs);
    PyMem_Free(pairs->block);
    return delivered ? Py_NewRef(Py_None) : NULL;
}

static PyObject *index_join(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    gatherer pairs;
    const sd_index *index;
    int keep;
    Py_ssize_t k;
    PyObject *positions, *queries, *result = NULL;
    strings *x = NULL;
    Py_buffer excluded;
    if (!PyArg_ParseTuple(arguments, "O&O&(in)OOO", read_call, &pairs.work, read_index, &index,
                          &keep, &k, &positions, &queries, &pairs.receive) ||
        (queries != Py_None && !read_strings(queries, &x)))
        return NULL;
    if (read_excluded(positions, x, &excluded) && begin_gathering(&pairs)) {
        sd_query query = query_of(&pairs.work, keep, k);
        query.excluded = excluded.buf;
        result = end_gathering(&pairs,
                               x ? sd_index_join(index, &query, x->items, x->count, gather, &pairs)
                                 : sd_index_self_join(index, &query, gather, &pairs));
    }
    PyBuffer_Release(&excluded);
    return result;
}

static PyObject *list_matches(const sd_results *found)
{
    static PyObject *match_type;
    if (!python_function("libstringdist._index", "Match", &match_type))
        return NULL;
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < found->starts[1]; i++) {
        sd_match match = found->matches[i];
        PyObject *items[] = {PyLong_FromSize_t(match.index), float_of(match.distance)};
        if (!append_new(list, tuple_from(match_type, items, 2)))
            Py_CLEAR(list);
    }
    return list;
}

/* One query. With None for its settings, it has the index's own bounds and calls nothing back. */
static PyObject *index_matches(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                               Py_ssize_t count)
{
    call work = {
        .progress = Py_None,
        .options = {.max_dist = NAN, .min_similarity = NAN, .threads = 1, .match_missing = true}};
    const sd_index *index;
    int keep;
    Py_ssize_t k;
    if (count != 4)
        return PyErr_Format(PyExc_TypeError, "index_matches takes 4 arguments");
    if ((arguments[0] != Py_None && !read_call(arguments[0], &work)) ||
        !read_index(arguments[1], &index) || !PyArg_ParseTuple(arguments[2], "in", &keep, &k))
        return NULL;
    PyObject *given = arguments[3], *held = NULL;
    char room[ROOM_A_STR];
    sd_str text = {NULL, 0};
    if (Py_IS_TYPE(given, &strings_type) && ((strings *)given)->count == 1)
        text = ((strings *)given)->items[0];
    else if (!(is_short_str(given, SD_UNIT_CODEPOINT) &&
               (text = view_short_str(given, room + sizeof room)).data) &&
             !(held = view_any(given, SD_UNIT_CODEPOINT, "query", -1, &text)))
        return NULL;
    sd_results *found = NULL;
    call_begin(&work);
    sd_query query = query_of(&work, keep, k);
    bool answered = call_end(&work, sd_index_lookup(index, &query, &text, 1, &found));
    PyObject *list = answered ? list_matches(found) : NULL;
    sd_results_free(found);
    Py_XDECREF(held);
    return list;
}

static PyObject *index_groups(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    const sd_index *index;
    Py_buffer out;
    if (!PyArg_ParseTuple(arguments, "O&O&w*", read_call, &work, read_index, &index, &out))
        return NULL;
    bool grouped = has_size(&out, sd_index_count(index), sizeof(size_t));
    if (grouped) {
        call_begin(&work);
        sd_query query = query_of(&work, SD_KEEP_ALL, 1);
        grouped = call_end(&work, sd_index_groups(index, &query, out.buf, NULL));
    }
    PyBuffer_Release(&out);
    return grouped ? Py_NewRef(Py_None) : NULL;
}

static sd_status rank(gatherer *pairs, const sd_query *query, const sd_results *shortlist,
                      const strings *x, const strings *table)
{
    sd_results *ranked;
    sd_status status = sd_rerank(&pairs->work.options, query, shortlist, x->items, x->count,
                                 table->items, table->count, &ranked);
    for (size_t row = 0; status == SD_OK && row < ranked->count; row++) {
        size_t first = ranked->starts[row], count = ranked->starts[row + 1] - first;
        if (count > 0 && gather(pairs, row, ranked->matches + first, count) != 0)
            status = SD_ERROR_CANCELLED;
    }
    sd_results_free(ranked);
    return status;
}

static PyObject *rerank(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    gatherer pairs;
    int keep;
    Py_ssize_t k;
    PyObject *positions;
    Py_buffer excluded, starts, matches;
    strings *x, *table;
    if (!PyArg_ParseTuple(arguments, "O&(in)Oy*y*O&O&O", read_call, &pairs.work, &keep, &k,
                          &positions, &starts, &matches, read_strings, &x, read_strings, &table,
                          &pairs.receive))
        return NULL;
    sd_results shortlist = {x->count, starts.buf, matches.buf};
    PyObject *result = NULL;
    if (read_excluded(positions, x, &excluded) && has_size(&starts, x->count + 1, sizeof(size_t)) &&
        has_size(&matches, shortlist.starts[x->count], sizeof(sd_match)) &&
        begin_gathering(&pairs)) {
        sd_query query = query_of(&pairs.work, keep, k);
        query.excluded = excluded.buf;
        result = end_gathering(&pairs, rank(&pairs, &query, &shortlist, x, table));
    }
    PyBuffer_Release(&excluded);
    PyBuffer_Release(&starts);
    PyBuffer_Release(&matches);
    return result;
}

PyMethodDef index_functions[] = {
    {"index_new", index_new, METH_VARARGS, NULL},
    {"index_memory", index_memory, METH_O, NULL},
    {"index_join", index_join, METH_VARARGS, NULL},
    {"index_matches", (PyCFunction)(void (*)(void))index_matches, METH_FASTCALL, NULL},
    {"index_groups", index_groups, METH_VARARGS, NULL},
    {"rerank", rerank, METH_VARARGS, NULL},
    {0}};
