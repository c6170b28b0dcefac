#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/blocks.h"
#include "commands/screening.h"
#include "output/progress.h"

struct group {
    size_t number; /* from 1, in order of first appearance; 0 before that */
    size_t size;
};

/* Gives the rows of one block the labels from *next_label on. `scratch` has a place for each. */
static bool label_block(const struct job *job, const struct blocks *blocks, size_t block,
                        size_t *scratch, size_t *labels, size_t *next_label)
{
    sd_query query;
    sd_index *index;
    if (!library_ok(sd_query_init(&query, SD_KEEP_ALL)) ||
        !block_index(blocks, block, &job->options, &index))
        return false;
    query.threads = job->options.threads;
    query.progress = progress_report;
    size_t start = blocks->starts[block], size = block_size(blocks, block), count = 0;
    double all_rows = (double)blocks->starts[blocks->count];
    progress_part((double)start / all_rows, (double)(start + size) / all_rows);
    bool ok = library_ok(sd_index_groups(index, &query, scratch, &count));
    sd_index_free(index);
    for (size_t i = 0; ok && i < size; i++)
        labels[blocks->rows[start + i]] = *next_label + scratch[i];
    *next_label += count;
    return ok;
}

/* Rows of one group get the same label, from 1 to at most the number of rows. */
static bool label_rows(const struct job *job, size_t *labels)
{
    const struct input *input = &job->inputs[LEFT];
    struct blocks blocks = {0};
    size_t *scratch = allocate(input->table.rows, sizeof *scratch), next_label = 1;
    bool ok = scratch && blocks_build(&blocks, input);
    for (size_t block = 0; ok && block < blocks.count; block++)
        if (block_size(&blocks, block) > 1)
            ok = label_block(job, &blocks, block, scratch, labels, &next_label);
    for (size_t row = 0; row < input->table.rows; row++)
        if (labels[row] == 0)
            labels[row] = next_label++;
    blocks_free(&blocks);
    free(scratch);
    return ok;
}

static bool write_groups(struct job *job, const size_t *labels, struct group *groups)
{
    const struct table *table = &job->inputs[LEFT].table;
    struct writer *writer = &job->writer;
    write_column_names(writer, table);
    writer_names(writer, "group");
    bool ok = writer_end_header(writer);
    size_t count = 0, shared = 0;
    for (size_t row = 0; ok && row < table->rows; row++) {
        struct group *group = &groups[labels[row]];
        if (++group->size == 1)
            group->number = ++count;
        shared += group->size == 2;
        if (group->size > 1 && job->arguments.unique)
            continue;
        write_cells(writer, table, row);
        writer_count(writer, group->number);
        ok = writer_end_row(writer);
    }
    size_t alone = count - shared;
    summary_append("%zu row%s in %zu group%s: %zu matched, %zu unmatched", table->rows,
                   plural(table->rows), count, plural(count), table->rows - alone, alone);
    summarize_missing(&job->inputs[LEFT]);
    return ok;
}

bool run_dedupe(struct job *job)
{
    job_default_to_exact(job);
    if (!read_for_matching(job))
        return false;
    size_t rows = job->inputs[LEFT].table.rows;
    size_t *labels = allocate(rows, sizeof *labels);
    struct group *groups = allocate(rows + 1, sizeof *groups);
    bool ok = labels && groups && label_rows(job, labels) && write_groups(job, labels, groups);
    free(labels);
    free(groups);
    return ok;
}
