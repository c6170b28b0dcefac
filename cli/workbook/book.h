/* What a workbook says of itself: its sheets, and how it counts days. */
#ifndef CLI_BOOK_H
#define CLI_BOOK_H

#include "workbook/dates.h"
#include "workbook/links.h"

/* It starts as {0}. */
struct book {
    struct package package;
    struct links links;
    struct strings sheet_names; /* in the order of the tabs */
    struct buffer tabs;
    enum calendar calendar;
    bool awaits_calculation; /* its writer left the formulas to the program that opens it */
};

/* `bytes` must outlast it. Call book_close in any case. */
bool book_open(struct book *book, const char *name, sd_str bytes);
void book_close(struct book *book);

bool sheet_is_hidden(const struct book *book, size_t sheet);

/* Not so a chart, a dialog or a sheet of macros. */
bool sheet_has_cells(const struct book *book, size_t sheet);

const char *sheet_path(const struct book *book, size_t sheet);

#endif
