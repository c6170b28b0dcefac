/* One Python value as an sd_str. */
#ifndef TEXT_H
#define TEXT_H

#include "binding.h"

enum { SHORT_STR_LENGTH = 256, ROOM_A_STR = 4 * SHORT_STR_LENGTH };

/* Views a str, bytes or None, and returns a new reference to what the view points into. Any other
 * value goes through _values.text first. `position` is -1 for a single string. */
PyObject *view_any(PyObject *value, sd_unit unit, const char *name, Py_ssize_t position,
                   sd_str *out);

/* Whether the two functions below take this value. They are for speed: Python's own encoder
 * allocates, and leaves the UTF-8 attached to the str for good. */
static inline bool is_short_str(PyObject *value, sd_unit unit)
{
    return PyUnicode_CheckExact(value) && PyUnicode_IS_COMPACT(value) &&
           PyUnicode_GET_LENGTH(value) <= SHORT_STR_LENGTH && unit != SD_UNIT_INT32;
}

/* Writes the UTF-8 so that it stops at `end`, before which there are ROOM_A_STR bytes. It is
 * missing if a character is a surrogate. */
sd_str encode_str(PyObject *value, char *end);

/* The same, but ASCII stays where it is. */
static inline sd_str view_short_str(PyObject *value, char *end)
{
    if (!PyUnicode_IS_ASCII(value))
        return encode_str(value, end);
    return (sd_str){PyUnicode_DATA(value), (size_t)PyUnicode_GET_LENGTH(value)};
}

typedef struct short_pair {
    sd_str texts[2];
    char rooms[2][ROOM_A_STR];
} short_pair;

/* False: one of them needs view_any. */
static inline bool view_short_pair(PyObject *a, PyObject *b, sd_unit unit, short_pair *out)
{
    if (!is_short_str(a, unit) || !is_short_str(b, unit))
        return false;
    out->texts[0] = view_short_str(a, out->rooms[0] + ROOM_A_STR);
    out->texts[1] = view_short_str(b, out->rooms[1] + ROOM_A_STR);
    return out->texts[0].data && out->texts[1].data;
}

/* Whether it is text or missing, in a form that needs no Python to read. */
static inline bool is_text(PyObject *value)
{
    return PyUnicode_Check(value) || PyBytes_Check(value) || value == Py_None ||
           (PyFloat_Check(value) && isnan(PyFloat_AS_DOUBLE(value)));
}

#endif
