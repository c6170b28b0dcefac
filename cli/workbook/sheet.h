/* The cells of a sheet, each as text. */
#ifndef CLI_SHEET_H
#define CLI_SHEET_H

#include "input/grid.h"
#include "workbook/book.h"
#include "workbook/styles.h"

/* What all sheets of a workbook draw on. */
struct sheet_context {
    struct book book;
    struct styles styles;
    struct strings shared_strings;
};

/* *is_empty tells that it has no value or formula, not even in the rows that are skipped. */
bool sheet_read(struct grid *grid, const struct source *source, struct sheet_context *context,
                size_t sheet, bool *is_empty);

#endif
