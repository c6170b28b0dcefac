#include <config.h>

#include "commands/groups.h"

#include <stdlib.h>

#include "base/message.h"

void name_group_columns(struct job *job)
{
    write_column_names(&job->writer, &job->inputs[LEFT].table);
    writer_names(&job->writer, "group");
}

bool write_groups(struct job *job, struct groups groups)
{
    const struct table *table = &job->inputs[LEFT].table;
    struct writer *writer = &job->writer;
    size_t *sizes = allocate(groups.count, sizeof *sizes), alone = groups.count;
    bool ok = sizes && writer_end_header(writer);
    for (size_t row = 0; ok && row < table->rows; row++) {
        size_t size = ++sizes[groups.numbers[row]];
        alone -= size == 2;
        if (size > 1 && job->arguments.unique)
            continue;
        write_cells(writer, table, row);
        writer_count(writer, groups.numbers[row] + 1);
        if (groups.add_cells)
            groups.add_cells(groups.user, row);
        ok = writer_end_row(writer);
    }
    free(sizes);
    summary_append("%zu row%s in %zu group%s: %zu matched, %zu unmatched", table->rows,
                   plural(table->rows), groups.count, plural(groups.count), table->rows - alone,
                   alone);
    return ok;
}
