/* What linking and linkers share. The tuples are those of _link_call.py. */
#ifndef LINK_H
#define LINK_H

#include "binding.h"

typedef struct link_call {
    call job;
    int keep;
    Py_ssize_t k, review;
    table_list labels;
    PyObject *listener; /* borrowed */
} link_call;

/* From a Request. Free out->labels in any case. */
bool read_link_call(PyObject *request, link_call *out);

/* As call_begin. */
sd_query begin_link_call(link_call *work);

typedef struct link_columns {
    tables given;
    sd_link_column *items;
    const sd_options **options;
    strings *headings, *left_names, *right_names;
} link_columns;

/* From a Layout. `out` starts as {0}. Call free_link_columns in any case. */
bool read_link_columns(PyObject *layout, call *job, link_columns *out);
void describe_columns(const link_columns *columns, sd_query *query);
void free_link_columns(link_columns *columns);

/* Ends the call, and frees the links. Gives the fields of a Found. */
PyObject *end_with_links(link_call *work, sd_status status, sd_links *links);

#endif
