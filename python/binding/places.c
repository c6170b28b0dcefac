/* Edit scripts and search: results that are places in a string. */
#include "text.h"

/* Turns the library's byte offsets into positions in the object that the caller passed. */
typedef struct ruler {
    const char *text;
    size_t width; /* bytes in an element; 0 for the characters of a str */
    size_t offset, characters;
} ruler;

static ruler ruler_of(sd_str text, bool is_str, sd_unit unit)
{
    size_t width = unit == SD_UNIT_INT32 ? sizeof(int32_t) : unit == SD_UNIT_BYTE || !is_str;
    return (ruler){.text = text.data, .width = width};
}

static bool starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

/* Walks from the offset before, so that a run of nearby ones is cheap. */
static sd_span measure_span(ruler *along, sd_span bytes)
{
    size_t ends[] = {bytes.start, bytes.end};
    for (size_t i = 0; i < 2 && bytes.start != SD_NO_MATCH; i++) {
        while (!along->width && along->offset < ends[i])
            along->characters += starts_character(along->text[along->offset++]);
        while (!along->width && along->offset > ends[i])
            along->characters -= starts_character(along->text[--along->offset]);
        ends[i] = along->width ? ends[i] / along->width : along->characters;
    }
    return (sd_span){ends[0], ends[1]};
}

static sd_place measure_place(ruler *along, sd_place place)
{
    sd_span span = measure_span(along, (sd_span){place.start, place.end});
    return (sd_place){span.start, span.end, place.distance};
}

/* A call with two single strings. */
typedef struct two_strings {
    call work;
    PyObject *held[2];
    sd_str text[2];
    ruler rulers[2];
    Py_ssize_t window;
    PyObject *found; /* a list */
} two_strings;

static bool read_two(PyObject *arguments, const char *first, const char *second, two_strings *out)
{
    PyObject *given[2];
    const char *names[] = {first, second};
    *out = (two_strings){0};
    if (!PyArg_ParseTuple(arguments, "O&OO|n", read_call, &out->work, &given[0], &given[1],
                          &out->window))
        return false;
    sd_unit unit = out->work.options.unit;
    for (size_t i = 0; i < 2; i++) {
        out->held[i] = view_any(given[i], unit, names[i], -1, &out->text[i]);
        if (!out->held[i])
            return false;
        out->rulers[i] = ruler_of(out->text[i], PyUnicode_Check(out->held[i]), unit);
    }
    return (out->found = PyList_New(0)) != NULL;
}

static PyObject *finish_two(two_strings *pair, bool succeeded)
{
    Py_XDECREF(pair->held[0]);
    Py_XDECREF(pair->held[1]);
    if (!succeeded)
        Py_CLEAR(pair->found);
    return pair->found;
}

static bool list_edits(two_strings *pair, const sd_script *script)
{
    static const char *const kinds[] = {[SD_EDIT_DELETE] = "delete",
                                        [SD_EDIT_INSERT] = "insert",
                                        [SD_EDIT_SUBSTITUTE] = "substitute",
                                        [SD_EDIT_TRANSPOSE] = "transpose"};
    for (size_t i = 0; i < script->count; i++) {
        const sd_edit *edit = &script->edits[i];
        sd_span a = measure_span(&pair->rulers[0], edit->a_bytes);
        sd_span b = measure_span(&pair->rulers[1], edit->b_bytes);
        if (!append_new(pair->found, Py_BuildValue("snnnnnnd", kinds[edit->kind], edit->a_position,
                                                   edit->b_position, a.start, a.end, b.start, b.end,
                                                   edit->cost)))
            return false;
    }
    return true;
}

static PyObject *edit_script(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    two_strings pair;
    sd_script *script = NULL;
    bool listed = read_two(arguments, "a", "b", &pair);
    if (listed) {
        call_begin(&pair.work);
        sd_status status = sd_edit_script(&pair.work.options, pair.text[0], pair.text[1], &script);
        listed = call_end(&pair.work, status) && list_edits(&pair, script);
    }
    PyObject *edits = finish_two(&pair, listed);
    PyObject *result = listed ? Py_BuildValue("dN", script->distance, edits) : NULL;
    sd_script_free(script);
    return result;
}

static int list_place(void *user, sd_place bytes)
{
    two_strings *pair = user;
    if (bytes.start == SD_NO_MATCH)
        return 0;
    sd_place place = measure_place(&pair->rulers[1], bytes);
    if (!callback_enter(&pair->work))
        return 1;
    PyObject *item = Py_BuildValue("nnd", place.start, place.end, place.distance);
    return callback_leave(&pair->work, append_new(pair->found, item));
}

static PyObject *search(PyObject *arguments, bool all)
{
    two_strings pair;
    if (!read_two(arguments, "pattern", "text", &pair))
        return finish_two(&pair, false);
    const sd_options *options = &pair.work.options;
    size_t window = (size_t)pair.window;
    sd_place best;
    call_begin(&pair.work);
    sd_status status =
        all ? sd_find_all(options, pair.text[0], pair.text[1], window, list_place, &pair)
            : sd_find(options, pair.text[0], pair.text[1], window, &best);
    if (!all && status == SD_OK)
        list_place(&pair, best);
    return finish_two(&pair, call_end(&pair.work, status));
}

static PyObject *find(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return search(arguments, false);
}

static PyObject *find_all(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return search(arguments, true);
}

static PyObject *find_matrix(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    call work;
    strings *patterns, *texts;
    Py_ssize_t window;
    Py_buffer out;
    if (!PyArg_ParseTuple(arguments, "O&O&O&nw*", read_call, &work, read_strings, &patterns,
                          read_strings, &texts, &window, &out))
        return NULL;
    sd_place *places = out.buf;
    size_t cells = patterns->count * texts->count;
    bool found = has_size(&out, cells, sizeof *places);
    if (found) {
        call_begin(&work);
        found = call_end(&work, sd_find_matrix(&work.options, patterns->items, patterns->count,
                                               texts->items, texts->count, (size_t)window, places));
    }
    for (size_t j = 0; found && j < texts->count; j++) {
        ruler along = ruler_of(texts->items[j], strings_hold_str(texts, j), work.options.unit);
        for (size_t at = j; at < cells; at += texts->count)
            places[at] = measure_place(&along, places[at]);
    }
    PyBuffer_Release(&out);
    return found ? Py_NewRef(Py_None) : NULL;
}

static int list_symbol(void *symbols, sd_str symbol, sd_span Py_UNUSED(origin))
{
    return !append_new(symbols, PyBytes_FromStringAndSize(symbol.data, (Py_ssize_t)symbol.size));
}

static sd_status add_symbols(const sd_options *options, sd_str text, PyObject *list)
{
    return sd_split(options, text, list_symbol, list);
}

static int list_code(void *codes, sd_str code)
{
    return !append_new(codes, PyUnicode_FromStringAndSize(code.data, (Py_ssize_t)code.size));
}

static sd_status add_codes(const sd_options *options, sd_str text, PyObject *list)
{
    return sd_phonetic_codes(options, text, list_code, list);
}

/* From settings and a text. */
static PyObject *listed(PyObject *arguments,
                        sd_status (*add)(const sd_options *, sd_str, PyObject *))
{
    call work;
    PyObject *given;
    sd_str text;
    if (!PyArg_ParseTuple(arguments, "O&O", read_call, &work, &given))
        return NULL;
    PyObject *held = view_any(given, work.options.unit, "text", -1, &text);
    PyObject *list = held ? PyList_New(0) : NULL;
    if (list && !visited_all(add(&work.options, text, list)))
        Py_CLEAR(list);
    Py_XDECREF(held);
    return list;
}

static PyObject *split(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return listed(arguments, add_symbols);
}

static PyObject *phonetic_codes(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    return listed(arguments, add_codes);
}

PyMethodDef place_functions[] = {{"edit_script", edit_script, METH_VARARGS, NULL},
                                 {"find", find, METH_VARARGS, NULL},
                                 {"find_all", find_all, METH_VARARGS, NULL},
                                 {"find_matrix", find_matrix, METH_VARARGS, NULL},
                                 {"phonetic_codes", phonetic_codes, METH_VARARGS, NULL},
                                 {"split", split, METH_VARARGS, NULL},
                                 {0}};
