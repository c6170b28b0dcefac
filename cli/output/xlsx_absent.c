/* Takes the place of xlsx.c where configure leaves it out. */
#include <config.h>

#include "base/message.h"
#include "output/xlsx.h"

static bool fail_absent(void)
{
    return fail("this stringdist was built without libxlsxwriter, which writes .xlsx; write .csv "
                "with --bom for a spreadsheet, or install it and build again");
}

struct xlsx *xlsx_new(struct sink *sink)
{
    (void)sink;
    fail_absent();
    return NULL;
}

void xlsx_free(struct xlsx *xlsx)
{
    (void)xlsx;
}

bool xlsx_write(struct xlsx *xlsx, struct address at, struct xlsx_cell cell)
{
    (void)xlsx, (void)at, (void)cell;
    return fail_absent();
}

bool xlsx_finish(struct xlsx *xlsx)
{
    (void)xlsx;
    return fail_absent();
}
