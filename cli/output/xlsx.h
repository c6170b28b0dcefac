/* A result as a workbook of one sheet. Its rows wait in a temporary file, and reach the sink only
 * once all are there. */
#ifndef CLI_XLSX_H
#define CLI_XLSX_H

#include <stringdist.h>

#include "output/sink.h"
#include "workbook/address.h"

struct xlsx;

/* NULL after a failure. */
struct xlsx *xlsx_new(struct sink *sink);
void xlsx_free(struct xlsx *xlsx);

struct xlsx_cell {
    enum { XLSX_TEXT, XLSX_HEADING, XLSX_NUMBER, XLSX_FLAG } kind;
    sd_str text; /* a cell without any is left empty, but must fit the sheet as well */
    double number;
};

/* Cells come row by row. */
bool xlsx_write(struct xlsx *xlsx, struct address at, struct xlsx_cell cell);

bool xlsx_finish(struct xlsx *xlsx);

#endif
