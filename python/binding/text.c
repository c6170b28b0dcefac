#include "text.h"

static bool view_directly(PyObject *value, sd_unit unit, sd_str *out)
{
    if (PyUnicode_Check(value) && unit != SD_UNIT_INT32) {
        Py_ssize_t size = 0;
        out->data = PyUnicode_AsUTF8AndSize(value, &size);
        out->size = (size_t)size;
        /* _values.text meets the same trouble, and can say in which string. */
        if (!out->data)
            PyErr_Clear();
        return out->data != NULL;
    }
    if (PyBytes_Check(value)) {
        *out = (sd_str){PyBytes_AS_STRING(value), (size_t)PyBytes_GET_SIZE(value)};
        return true;
    }
    *out = (sd_str){NULL, 0};
    return value == Py_None || (PyFloat_Check(value) && isnan(PyFloat_AS_DOUBLE(value)));
}

PyObject *view_any(PyObject *value, sd_unit unit, const char *name, Py_ssize_t position,
                   sd_str *out)
{
    static PyObject *text;
    if (view_directly(value, unit, out))
        return Py_NewRef(value);
    if (!python_function("libstringdist._values", "text", &text))
        return NULL;
    PyObject *plain = PyObject_CallFunction(text, "Oisn", value, (int)unit, name, position);
    if (plain && !view_directly(plain, unit, out)) {
        Py_DECREF(plain);
        return PyErr_NoMemory();
    }
    return plain;
}

static inline char continuation(Py_UCS4 bits)
{
    return (char)(0x80 | (bits & 0x3F));
}

static inline Py_ALWAYS_INLINE sd_str encode_points(int kind, const void *points, Py_ssize_t length,
                                                    char *end)
{
    char *start = end;
    while (length-- > 0) {
        Py_UCS4 point = PyUnicode_READ(kind, points, length);
        if (point < 0x80) {
            *--start = (char)point;
            continue;
        }
        *--start = continuation(point);
        if (point < 0x800) {
            *--start = (char)(0xC0 | point >> 6);
            continue;
        }
        if (Py_UNICODE_IS_SURROGATE(point))
            return (sd_str){NULL, 0};
        *--start = continuation(point >> 6);
        if (point > 0xFFFF)
            *--start = continuation(point >> 12);
        *--start = (char)(point > 0xFFFF ? 0xF0 | point >> 18 : 0xE0 | point >> 12);
    }
    return (sd_str){start, (size_t)(end - start)};
}

typedef int16_t lanes __attribute__((vector_size(16)));

/* A word in Greek, Cyrillic, Hebrew or Arabic has two bytes for every character. The first vector
 * may reach back into the str's header, and what is written for that lies before the text. */
static bool encode_two_byte_word(const Py_UCS2 *points, Py_ssize_t length, char *end)
{
    const lanes behind = {7, 6, 5, 4, 3, 2, 1, 0};
    lanes others = {0};
    for (; length > 0; length -= 8) {
        lanes point;
        memcpy(&point, points + length - 8, sizeof point);
        others |= ((point < 0x80) | (point >= 0x800)) & (behind < (int16_t)length);
        lanes first = 0xC0 | (point >> 6 & 0x1F), second = (point & 0x3F) - 0x80;
        lanes both = first | second * 0x100;
        end -= sizeof both;
        memcpy(end, &both, sizeof both);
    }
    uint64_t halves[2];
    memcpy(halves, &others, sizeof halves);
    return (halves[0] | halves[1]) == 0;
}

sd_str encode_str(PyObject *value, char *end)
{
    const void *points = PyUnicode_DATA(value);
    Py_ssize_t length = PyUnicode_GET_LENGTH(value);
    switch (PyUnicode_KIND(value)) {
    case PyUnicode_1BYTE_KIND:
        return encode_points(PyUnicode_1BYTE_KIND, points, length, end);
    case PyUnicode_2BYTE_KIND:
        if (PY_LITTLE_ENDIAN && encode_two_byte_word(points, length, end))
            return (sd_str){end - 2 * length, 2 * (size_t)length};
        return encode_points(PyUnicode_2BYTE_KIND, points, length, end);
    default:
        return encode_points(PyUnicode_4BYTE_KIND, points, length, end);
    }
}
