/* Views Arrow arrays through the Arrow C data and stream interfaces, without a copy. */
#include "binding.h"

/* The three layouts are fixed by Arrow's specification. */
typedef struct arrow_schema {
    const char *format, *name, *metadata;
    int64_t flags, child_count;
    struct arrow_schema **children, *dictionary;
    void (*release)(struct arrow_schema *);
    void *private_data;
} arrow_schema;

typedef struct arrow_array {
    int64_t length, null_count, offset, buffer_count, child_count;
    const void **buffers;
    struct arrow_array **children, *dictionary;
    void (*release)(struct arrow_array *);
    void *private_data;
} arrow_array;

typedef struct arrow_stream {
    int (*get_schema)(struct arrow_stream *, arrow_schema *);
    int (*get_next)(struct arrow_stream *, arrow_array *);
    const char *(*get_last_error)(struct arrow_stream *);
    void (*release)(struct arrow_stream *);
    void *private_data;
} arrow_stream;

enum { VALIDITY, VALUES, TEXT }; /* an array's buffers */
static const char ARRAY_CAPSULE[] = "arrow_array";

static bool is_one_of(const char *format, const char *letters)
{
    return format[0] != '\0' && format[1] == '\0' && strchr(letters, format[0]);
}

static const char *value_format(const arrow_schema *schema)
{
    return (schema->dictionary ? schema->dictionary : schema)->format;
}

static bool holds_text(const arrow_schema *schema)
{
    const char *format = value_format(schema);
    bool nested = schema->dictionary && schema->dictionary->dictionary;
    return !nested && (format[0] == 'v' ? is_one_of(format + 1, "uz") : is_one_of(format, "uUzZn"));
}

static int64_t integer_at(const void *values, char format, int64_t at)
{
    switch (format) {
    case 'c':
    case 'C':
        return ((const uint8_t *)values)[at];
    case 's':
    case 'S':
        return ((const uint16_t *)values)[at];
    case 'i':
    case 'I':
        return ((const uint32_t *)values)[at];
    default:
        return ((const int64_t *)values)[at];
    }
}

static bool is_null(const char *format, const arrow_array *array, int64_t at)
{
    if (format[0] == 'n')
        return true;
    const uint8_t *validity = array->buffers[VALIDITY];
    return array->null_count != 0 && validity && !(validity[at / 8] >> at % 8 & 1);
}

/* A view is four int32: the size, then up to 12 bytes or a prefix, a buffer and an offset. */
static sd_str view_at(const arrow_array *array, int64_t at)
{
    const int32_t *view = (const int32_t *)array->buffers[VALUES] + 4 * at;
    if (view[0] <= 12)
        return (sd_str){(const char *)&view[1], (size_t)view[0]};
    return (sd_str){(const char *)array->buffers[TEXT + view[2]] + view[3], (size_t)view[0]};
}

static sd_str text_at(const char *format, const arrow_array *array, int64_t position)
{
    int64_t at = array->offset + position;
    if (is_null(format, array, at))
        return (sd_str){NULL, 0};
    if (format[0] == 'v')
        return view_at(array, at);
    char width = format[0] == 'u' || format[0] == 'z' ? 'i' : 'l';
    int64_t start = integer_at(array->buffers[VALUES], width, at);
    int64_t end = integer_at(array->buffers[VALUES], width, at + 1);
    /* An array of empty strings need not have any text. */
    return (sd_str){end > start ? (const char *)array->buffers[TEXT] + start : "",
                    (size_t)(end - start)};
}

static sd_str entry_at(const arrow_schema *schema, const arrow_array *array, int64_t position)
{
    if (!schema->dictionary)
        return text_at(schema->format, array, position);
    int64_t at = array->offset + position;
    if (is_null(schema->format, array, at))
        return (sd_str){NULL, 0};
    return text_at(schema->dictionary->format, array->dictionary,
                   integer_at(array->buffers[VALUES], schema->format[0], at));
}

static const arrow_array *chunk_at(PyObject *chunks, Py_ssize_t i)
{
    return PyCapsule_GetPointer(PyList_GET_ITEM(chunks, i), ARRAY_CAPSULE);
}

/* Steals `chunks`, a list of capsules. */
static PyObject *view_chunks(const arrow_schema *schema, PyObject *chunks)
{
    size_t count = 0;
    for (Py_ssize_t i = 0; chunks && i < PyList_GET_SIZE(chunks); i++)
        count += (size_t)chunk_at(chunks, i)->length;
    strings *self = strings_new(count, chunks);
    if (!self)
        return NULL;
    self->all_bytes = strpbrk(value_format(schema), "zZ") != NULL;
    sd_str *item = self->items;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(self->owner); i++) {
        const arrow_array *array = chunk_at(self->owner, i);
        for (int64_t position = 0; position < array->length; position++)
            *item++ = entry_at(schema, array, position);
    }
    return &self->base;
}

static PyObject *from_arrow_array(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *described, *array;
    if (!PyArg_ParseTuple(arguments, "OO", &described, &array))
        return NULL;
    const arrow_schema *schema = PyCapsule_GetPointer(described, "arrow_schema");
    if (!schema || !PyCapsule_GetPointer(array, ARRAY_CAPSULE))
        return NULL;
    if (!holds_text(schema))
        Py_RETURN_NONE;
    return view_chunks(schema, Py_BuildValue("[O]", array));
}

static void free_chunk(PyObject *capsule)
{
    arrow_array *array = PyCapsule_GetPointer(capsule, ARRAY_CAPSULE);
    if (array->release)
        array->release(array);
    PyMem_Free(array);
}

static PyObject *empty_chunk(void)
{
    arrow_array *array = PyMem_Calloc(1, sizeof *array);
    PyObject *capsule = array ? PyCapsule_New(array, ARRAY_CAPSULE, free_chunk) : PyErr_NoMemory();
    if (!capsule)
        PyMem_Free(array);
    return capsule;
}

static PyObject *fail_stream(arrow_stream *stream)
{
    const char *cause = stream->get_last_error(stream);
    return PyErr_Format(PyExc_ValueError, "the Arrow stream failed: %s",
                        cause ? cause : "it names no cause");
}

static PyObject *read_chunks(arrow_stream *stream)
{
    PyObject *chunks = PyList_New(0);
    while (chunks) {
        PyObject *chunk = empty_chunk();
        arrow_array *array = chunk ? PyCapsule_GetPointer(chunk, ARRAY_CAPSULE) : NULL;
        if (array && stream->get_next(stream, array) != 0) {
            Py_CLEAR(chunk);
            fail_stream(stream);
        } else if (array && !array->release) {
            Py_DECREF(chunk);
            break;
        }
        if (!append_new(chunks, chunk))
            Py_CLEAR(chunks);
    }
    return chunks;
}

/* NULL after an exception. Reading the schema takes nothing from the stream. */
static arrow_stream *open_stream(PyObject *capsule, arrow_schema *schema)
{
    arrow_stream *stream = PyCapsule_GetPointer(capsule, "arrow_array_stream");
    if (!stream || stream->get_schema(stream, schema) == 0)
        return stream;
    fail_stream(stream);
    return NULL;
}

static PyObject *streams_table(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    arrow_schema schema;
    if (!open_stream(capsule, &schema))
        return NULL;
    bool is_struct = strcmp(schema.format, "+s") == 0;
    schema.release(&schema);
    return PyBool_FromLong(is_struct);
}

static PyObject *from_arrow_stream(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    arrow_schema schema;
    arrow_stream *stream = open_stream(capsule, &schema);
    if (!stream)
        return NULL;
    PyObject *result =
        holds_text(&schema) ? view_chunks(&schema, read_chunks(stream)) : Py_NewRef(Py_None);
    schema.release(&schema);
    return result;
}

PyMethodDef arrow_functions[] = {{"from_arrow_array", from_arrow_array, METH_VARARGS, NULL},
                                 {"from_arrow_stream", from_arrow_stream, METH_O, NULL},
                                 {"streams_table", streams_table, METH_O, NULL},
                                 {0}};
