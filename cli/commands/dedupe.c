#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/columns.h"
#include "commands/groups.h"
#include "commands/problems.h"

bool run_dedupe(struct job *job)
{
    struct columns columns;
    if (!read_columns(job, true, &columns))
        return false;
    size_t rows = job->inputs[LEFT].table.rows;
    size_t *numbers = allocate(rows, sizeof *numbers);
    struct group_output output = {.groups.numbers = numbers};
    name_group_columns(job, &output);
    bool ok = numbers &&
              tables_ok(job, sd_records_groups(columns.items, columns.count, rows, &columns.query,
                                               numbers, &output.groups.count)) &&
              write_groups(job, &output) && summarize_missing(job);
    free(numbers);
    return ok;
}
