#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/columns.h"

static bool write_groups(struct job *job, const size_t *groups, size_t count, size_t *sizes)
{
    const struct table *table = &job->inputs[LEFT].table;
    struct writer *writer = &job->writer;
    write_column_names(writer, table);
    writer_names(writer, "group");
    bool ok = writer_end_header(writer);
    size_t alone = count;
    for (size_t row = 0; ok && row < table->rows; row++) {
        size_t size = ++sizes[groups[row]];
        alone -= size == 2;
        if (size > 1 && job->arguments.unique)
            continue;
        write_cells(writer, table, row);
        writer_count(writer, groups[row] + 1);
        ok = writer_end_row(writer);
    }
    summary_append("%zu row%s in %zu group%s: %zu matched, %zu unmatched", table->rows,
                   plural(table->rows), count, plural(count), table->rows - alone, alone);
    summarize_missing(&job->inputs[LEFT]);
    return ok;
}

bool run_dedupe(struct job *job)
{
    struct columns columns;
    if (!read_columns(job, true, &columns))
        return false;
    size_t rows = job->inputs[LEFT].table.rows, count;
    size_t *groups = allocate(rows, sizeof *groups), *sizes = allocate(rows, sizeof *sizes);
    bool ok = groups && sizes &&
              library_ok(sd_records_groups(columns.items, columns.count, rows, &columns.query,
                                           groups, &count)) &&
              write_groups(job, groups, count, sizes);
    free(groups);
    free(sizes);
    return ok;
}
