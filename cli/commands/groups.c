#include <config.h>

#include "commands/groups.h"

#include <stdlib.h>

#include "base/message.h"
#include "commands/merged.h"

/* A column that is compared twice has one canonical value. */
static bool gets_canonical(const struct job *job, const struct group_output *output, size_t pick)
{
    const struct pick *picks = job->inputs[LEFT].picks;
    for (size_t earlier = 0; earlier < pick; earlier++)
        if (text_equal(buffer_text(&picks[earlier].parts), buffer_text(&picks[pick].parts)))
            return false;
    return job->arguments.canonical && !(output->uncompared >> pick & 1);
}

void name_group_columns(struct job *job, const struct group_output *output)
{
    const struct input *input = &job->inputs[LEFT];
    write_column_names(&job->writer, &input->table);
    if (input->files)
        writer_names(&job->writer, "source");
    writer_names(&job->writer, job->arguments.merge ? "count" : "group");
    for (size_t i = 0; i < input->compared_count; i++)
        if (gets_canonical(job, output, i))
            writer_name(&job->writer, pick_name(&input->picks[i]), "_canonical");
}

/* `canonical` has the rows of each pick that gets such a value, and else NULL. */
static bool write_row(struct job *job, const struct group_output *output, size_t *const *canonical,
                      size_t row)
{
    const struct input *input = &job->inputs[LEFT];
    struct writer *writer = &job->writer;
    size_t group = output->groups.numbers[row];
    write_cells(writer, &input->table, row);
    if (input->files)
        writer_text(writer, sd_cstr(input_file_of(input, row)->source.name));
    writer_count(writer, group + 1);
    for (size_t i = 0; i < input->compared_count; i++)
        if (canonical[i])
            writer_text(writer, pick_label(input, &input->picks[i], canonical[i][group]));
    if (output->add_cells)
        output->add_cells(output->user, row);
    return writer_end_row(writer);
}

static bool write_rows(struct job *job, const struct group_output *output)
{
    const struct input *input = &job->inputs[LEFT];
    size_t *canonical[SD_MAX_COLUMNS] = {0};
    size_t *firsts = job->arguments.unique ? first_rows(input, output->groups) : NULL;
    bool ok = firsts || !job->arguments.unique;
    for (size_t i = 0; ok && i < input->compared_count; i++) {
        if (!gets_canonical(job, output, i))
            continue;
        canonical[i] = commonest_in_pick(input, i, output->groups);
        ok = canonical[i] != NULL;
    }
    for (size_t row = 0; ok && row < input->table.rows; row++)
        if (!firsts || firsts[output->groups.numbers[row]] == row)
            ok = write_row(job, output, canonical, row);
    for (size_t i = 0; i < input->compared_count; i++)
        free(canonical[i]);
    free(firsts);
    return ok;
}

bool write_groups(struct job *job, const struct group_output *output)
{
    struct groups groups = output->groups;
    size_t rows = job->inputs[LEFT].table.rows, alone = groups.count;
    size_t *sizes = allocate(groups.count, sizeof *sizes);
    for (size_t row = 0; sizes && row < rows; row++)
        alone -= ++sizes[groups.numbers[row]] == 2;
    bool ok =
        sizes && writer_end_header(&job->writer) &&
        (job->arguments.merge ? write_merged_rows(&job->writer, &job->inputs[LEFT], groups, sizes)
                              : write_rows(job, output));
    free(sizes);
    summary_append("%zu row%s in %zu group%s: %zu matched, %zu unmatched", rows, plural(rows),
                   groups.count, plural(groups.count), rows - alone, alone);
    return ok;
}
