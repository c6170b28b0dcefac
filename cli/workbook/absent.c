/* Takes the place of the reader where configure leaves it out. */
#include <config.h>

#include "base/message.h"
#include "workbook/workbook.h"

bool grid_from_workbook(struct grid *grid, const struct source *source, sd_str bytes, char **label)
{
    (void)grid, (void)bytes, (void)label;
    return fail("%s is an .xlsx workbook or another zip archive, and this stringdist was built "
                "without libzip and expat, which read them; save the sheet as CSV, or install "
                "them and build it again",
                source->name);
}
