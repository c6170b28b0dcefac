/* Edit scripts and opcodes. */
#include "remembered.h"
#include "results.h"
#include "ruler.h"
#include "text.h"
#include "tokens.h"

enum { KINDS = 4, SHARED_POSITIONS = 64 };

/* Two strings in the order of the call's arguments. */
typedef struct operands {
    sd_str texts[2];
    ruler rulers[2];
} operands;

typedef struct form {
    PyObject *(*make)(const call *work, operands *pair);
    const char *names[2];
    const char *for_any; /* the function of _places.py that takes any other strings */
    PyObject *function;
} form;

static PyObject *shared_name(const char *name, PyObject **cache)
{
    if (!*cache)
        *cache = PyUnicode_InternFromString(name);
    return Py_XNewRef(*cache);
}

static PyObject *new_edit(const sd_edit *edit, sd_span a, sd_span b)
{
    static const char *const kinds[KINDS] = {"delete", "insert", "substitute", "transpose"};
    static PyObject *names[KINDS], *type;
    if (!python_function("libstringdist._places", "Edit", &type))
        return NULL;
    PyObject *items[] = {shared_name(kinds[edit->kind], &names[edit->kind]),
                         PyLong_FromSize_t(edit->a_position),
                         PyLong_FromSize_t(edit->b_position),
                         PyLong_FromSize_t(a.start),
                         PyLong_FromSize_t(a.end),
                         PyLong_FromSize_t(b.start),
                         PyLong_FromSize_t(b.end),
                         float_of(edit->cost)};
    return tuple_from(type, items, Py_ARRAY_LENGTH(items));
}

/* The usual edits of short strings are made once, as Python's own small integers are. */
static PyObject *edit_object(const sd_edit *edit, sd_edit_size size, operands *pair)
{
    static PyObject *usual[KINDS][SHARED_POSITIONS][SHARED_POSITIONS];
    sd_span a = measure_span(&pair->rulers[0], edit->a_bytes);
    sd_span b = measure_span(&pair->rulers[1], edit->b_bytes);
    size_t i = edit->a_position, j = edit->b_position;
    bool is_usual = (i | j) < SHARED_POSITIONS && edit->cost == 1 && size.a + size.b <= 4 &&
                    a.start == i && a.end == i + size.a && b.start == j && b.end == j + size.b;
    if (!is_usual)
        return new_edit(edit, a, b);
    PyObject **shared = &usual[edit->kind][i][j];
    if (!*shared) {
        /* Allocating may collect garbage, and so let another thread fill the place. */
        PyObject *made = new_edit(edit, a, b);
        if (*shared || !made)
            return made;
        *shared = made;
    }
    return Py_NewRef(*shared);
}

static PyObject *script_object(const sd_script *script, operands *pair)
{
    static PyObject *type;
    if (!type && !python_function("libstringdist._places", "Script", &type))
        return NULL;
    PyObject *edits = PyList_New((Py_ssize_t)script->count);
    for (size_t i = 0; edits && i < script->count; i++) {
        PyObject *edit = edit_object(&script->edits[i], script->sizes[i], pair);
        PyList_SET_ITEM(edits, (Py_ssize_t)i, edit);
        if (!edit)
            Py_CLEAR(edits);
    }
    return edits ? tuple_from(type, (PyObject *[]){float_of(script->distance), edits}, 2) : NULL;
}

/* Gives one of the two. False: there is an exception. */
static inline bool find_edits(const call *given, const operands *pair, sd_script **script,
                              sd_opcodes **codes)
{
    const sd_str *texts = pair->texts;
    call work;
    /* A script takes longer than a distance. */
    bool is_small = keeps_gil(given, 2 * (texts[0].size + texts[1].size));
    if (!is_small) {
        work = *given;
        call_begin(&work);
    }
    const sd_options *options = is_small ? &given->options : &work.options;
    sd_status status = script ? sd_edit_script(options, texts[0], texts[1], script)
                              : sd_edit_opcodes(options, texts[0], texts[1], codes);
    return is_small ? succeeded(status) : call_end(&work, status);
}

static PyObject *make_script(const call *work, operands *pair)
{
    sd_script *script = NULL;
    PyObject *result = find_edits(work, pair, &script, NULL) ? script_object(script, pair) : NULL;
    sd_script_free(script);
    return result;
}

static PyObject *opcode_object(const sd_opcode *code, operands *pair)
{
    static const char *const tags[] = {"equal", "replace", "delete", "insert"};
    static PyObject *names[Py_ARRAY_LENGTH(tags)];
    sd_span source = measure_span(&pair->rulers[0], code->source_bytes);
    sd_span target = measure_span(&pair->rulers[1], code->target_bytes);
    PyObject *items[] = {shared_name(tags[code->tag], &names[code->tag]),
                         PyLong_FromSize_t(source.start), PyLong_FromSize_t(source.end),
                         PyLong_FromSize_t(target.start), PyLong_FromSize_t(target.end)};
    return tuple_from(NULL, items, Py_ARRAY_LENGTH(items));
}

static PyObject *make_opcodes(const call *work, operands *pair)
{
    sd_opcodes *all = NULL;
    PyObject *list = find_edits(work, pair, NULL, &all) ? PyList_New((Py_ssize_t)all->count) : NULL;
    for (size_t i = 0; list && i < all->count; i++) {
        PyObject *code = opcode_object(&all->opcodes[i], pair);
        PyList_SET_ITEM(list, (Py_ssize_t)i, code);
        if (!code)
            Py_CLEAR(list);
    }
    sd_opcodes_free(all);
    return list;
}

static form as_script = {make_script, {"a", "b"}, "script_of_any", NULL},
            as_opcodes = {make_opcodes, {"source", "target"}, "opcodes_of_any", NULL};

/* An ASCII str has a byte for each character, as bytes have. */
static inline PyObject *align_views(const form *wanted, const call *work, const sd_str texts[2],
                                    PyObject *const held[2])
{
    operands pair;
    for (size_t i = 0; i < 2; i++) {
        bool has_wide = held && PyUnicode_Check(held[i]) && !PyUnicode_IS_ASCII(held[i]);
        pair.texts[i] = texts[i];
        pair.rulers[i] = ruler_of(texts[i], has_wide, work->options.unit);
    }
    return wanted->make(work, &pair);
}

static PyObject *align_texts(const form *wanted, call *work, PyObject *first, PyObject *second)
{
    sd_str texts[2];
    PyObject *held[2];
    held[0] = view_any(first, work->options.unit, wanted->names[0], -1, &texts[0]);
    held[1] =
        held[0] ? view_any(second, work->options.unit, wanted->names[1], -1, &texts[1]) : NULL;
    PyObject *result = held[1] ? align_views(wanted, work, texts, held) : NULL;
    Py_XDECREF(held[0]);
    Py_XDECREF(held[1]);
    return result;
}

static PyObject *align_any(form *wanted, const prepared *options, PyObject *first, PyObject *second)
{
    call work = options->work;
    numbered_pair numbered;
    if (options->numbers_tokens && number_pair(first, second, &numbered)) {
        work.options.unit = numbered.unit;
        PyObject *result = align_views(wanted, &work, numbered.texts, NULL);
        free_numbered(&numbered);
        return result;
    }
    if (!work.only_tokens && is_text(first) && is_text(second))
        return align_texts(wanted, &work, first, second);
    if (!python_function("libstringdist._places", wanted->for_any, &wanted->function))
        return NULL;
    return PyObject_CallFunctionObjArgs(wanted->function, work.settings, first, second, NULL);
}

static inline PyObject *align(form *wanted, const prepared *options, PyObject *first,
                              PyObject *second)
{
    const call *work = &options->work;
    PyObject *settings = Py_NewRef(work->settings);
    short_pair viewed;
    PyObject *result =
        !work->only_tokens && view_short_pair(first, second, work->options.unit, &viewed)
            ? align_views(wanted, work, viewed.texts, (PyObject *[]){first, second})
            : align_any(wanted, options, first, second);
    Py_DECREF(settings);
    return result;
}

static PyObject *align_as_script(const prepared *options, PyObject *a, PyObject *b)
{
    return align(&as_script, options, a, b);
}

static PyObject *align_as_opcodes(const prepared *options, PyObject *source, PyObject *target)
{
    return align(&as_opcodes, options, source, target);
}

static PyObject *edit_script(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                             Py_ssize_t positional, PyObject *keywords)
{
    return call_on_pair(align_as_script, READ_SCRIPT, arguments, positional, keywords);
}

static PyObject *opcodes(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                         Py_ssize_t positional, PyObject *keywords)
{
    return call_on_pair(align_as_opcodes, READ_OPCODES, arguments, positional, keywords);
}

static PyObject *from_settings(const form *wanted, PyObject *arguments)
{
    call work;
    PyObject *first, *second;
    if (!PyArg_ParseTuple(arguments, "O&OO", read_call, &work, &first, &second))
        return NULL;
    return align_texts(wanted, &work, first, second);
}

static PyObject *script_of_texts(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return from_settings(&as_script, arguments);
}

static PyObject *opcodes_of_texts(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return from_settings(&as_opcodes, arguments);
}

PyMethodDef script_functions[] = {
    {"edit_script", (PyCFunction)(void (*)(void))edit_script, METH_FASTCALL | METH_KEYWORDS,
     "edit_script($module, /, a, b, method='osa', **options)\n--\n\n"
     "The edits that turn `b` into `a`, for lcs, lv, osa and dl.\n\n"
     "A distance that is NaN or above the bound has none.\n\n"
     ">>> [(edit.kind, edit.b_start) for edit in edit_script(\"form\", \"froms\").edits]\n"
     "[('transpose', 1), ('delete', 4)]"},
    {"opcodes", (PyCFunction)(void (*)(void))opcodes, METH_FASTCALL | METH_KEYWORDS,
     "opcodes($module, /, source, target, method='osa', **options)\n--\n\n"
     "The cheapest way to turn `source` into `target`, in the form of difflib.\n\n"
     "Each opcode is (tag, i1, i2, j1, j2): source[i1:i2] becomes target[j1:j2]. The tag\n"
     "is \"equal\", \"replace\", \"delete\" or \"insert\". They are the edits of\n"
     "edit_script(target, source), so a distance that is NaN or above the bound has none.\n"
     "No opcode covers what is ignored between two of them, or the spaces of unit=\"word\".\n\n"
     ">>> opcodes(\"froms\", \"form\")\n"
     "[('equal', 0, 1, 0, 1), ('replace', 1, 3, 1, 3), ('equal', 3, 4, 3, 4),\n"
     " ('delete', 4, 5, 4, 4)]"},
    {"script_of_texts", script_of_texts, METH_VARARGS, NULL},
    {"opcodes_of_texts", opcodes_of_texts, METH_VARARGS, NULL},
    {0}};
