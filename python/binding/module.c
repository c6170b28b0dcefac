#include "binding.h"

PyObject *python_function(const char *module, const char *name, PyObject **cache)
{
    if (!*cache) {
        PyObject *imported = PyImport_ImportModule(module);
        *cache = imported ? PyObject_GetAttrString(imported, name) : NULL;
        Py_XDECREF(imported);
    }
    return *cache;
}

bool append_new(PyObject *list, PyObject *item)
{
    bool appended = item && PyList_Append(list, item) == 0;
    Py_XDECREF(item);
    return appended;
}

bool has_size(const Py_buffer *buffer, size_t count, size_t element_size)
{
    if ((size_t)buffer->len == count * element_size)
        return true;
    PyErr_Format(PyExc_ValueError, "the buffer has %zd bytes, not %zu", buffer->len,
                 count * element_size);
    return false;
}

static PyObject *method_keys(const sd_method *method)
{
    PyObject *keys = PyList_New(0);
    for (size_t i = 0; keys && sd_method_key(method, i); i++)
        if (!append_new(keys, PyUnicode_FromString(sd_method_key(method, i))))
            Py_CLEAR(keys);
    return keys;
}

static PyObject *methods(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    PyObject *found = PyList_New(0);
    for (size_t i = 0; found && i < sd_method_count(); i++) {
        const sd_method *method = sd_method_at(i);
        if (!append_new(found, Py_BuildValue("ssN", sd_method_name(method),
                                             sd_method_description(method), method_keys(method))))
            Py_CLEAR(found);
    }
    return found;
}

static PyObject *isa(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    return PyUnicode_FromString(sd_isa());
}

static PyMethodDef module_functions[] = {
    {"methods", methods, METH_NOARGS, NULL},
    {"isa", isa, METH_NOARGS,
     "isa($module, /)\n--\n\n"
     "The kernels in use: \"baseline\", \"avx2\" or \"avx512\".\n\n"
     "The environment variable SD_ISA, read once, caps the choice."},
    {0}};

#define CONSTANT(name)                                                                             \
    {                                                                                              \
#name, SD_##name                                                                           \
    }

static const struct {
    const char *name;
    long value;
} constants[] = {
    CONSTANT(DISTANCE_DOUBLE),
    CONSTANT(DISTANCE_FLOAT),
    CONSTANT(DISTANCE_INT32),
    CONSTANT(DISTANCE_UINT16),
    CONSTANT(DISTANCE_UINT8),
    CONSTANT(SIMILARITY_DOUBLE),
    CONSTANT(SIMILARITY_FLOAT),
    CONSTANT(KEEP_BEST),
    CONSTANT(KEEP_TIES),
    CONSTANT(KEEP_NEAREST),
    CONSTANT(KEEP_ALL),
    CONSTANT(UNIT_CODEPOINT),
    CONSTANT(UNIT_BYTE),
    CONSTANT(UNIT_WORD),
    CONSTANT(UNIT_INT32),
    CONSTANT(MAX_THREADS),
    CONSTANT(MAX_STRINGS),
    CONSTANT(MAX_LINKED_ROWS),
    CONSTANT(KEEP_ONE_TO_ONE),
    CONSTANT(ROLE_COMPARED),
    CONSTANT(ROLE_BLOCK),
    CONSTANT(ROLE_OFFERED),
    CONSTANT(ROLE_UNUSED),
    CONSTANT(SLIP_LOOSE_BOUND),
    CONSTANT(SLIP_FRACTION_OF_EDIT),
    CONSTANT(SLIP_ONE_GROUP),
    CONSTANT(SLIP_NO_BOUND),
    CONSTANT(SLIP_ALL_PAIRS),
    CONSTANT(SLIP_ONLY_ROW_NUMBERS),
    CONSTANT(SLIP_UNCLEAR_NAME),
    CONSTANT(SLIP_UNREADABLE),
    CONSTANT(SLIP_CONTRARY),
    CONSTANT(SLIP_NOTHING_LINKED),
    CONSTANT(SLIP_ALL_LINKED),
    CONSTANT(SLIP_HUGE_GROUP),
    CONSTANT(SLIP_INDISTINCT_ROWS),
    CONSTANT(SLIP_OTHER_SCRIPT),
    CONSTANT(READS_CORPUS),
    CONSTANT(READS_DECIMAL),
    CONSTANT(READS_ORDER),
    CONSTANT(READS_VALUES),
};

static bool fill(PyObject *module)
{
    PyMethodDef *groups[] = {
        arrow_functions,   bulk_functions,    call_functions,    index_functions,  link_functions,
        list_functions,    pair_functions,    place_functions,   shape_functions,  qgram_functions,
        records_functions, strings_functions, problem_functions, joined_functions, direct_functions,
        script_functions,  linker_functions,  table_functions};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(groups); i++)
        if (PyModule_AddFunctions(module, groups[i]) < 0)
            return false;
    for (size_t i = 0; i < Py_ARRAY_LENGTH(constants); i++)
        if (PyModule_AddIntConstant(module, constants[i].name, constants[i].value) < 0)
            return false;
    return PyModule_AddStringConstant(module, "VERSION", sd_version()) == 0 &&
           PyModule_AddType(module, &strings_type) == 0;
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "libstringdist._core",
                                     .m_size = -1, .m_methods = module_functions};
    PyObject *module = PyModule_Create(&definition);
    if (module && !fill(module))
        Py_CLEAR(module);
    return module;
}
