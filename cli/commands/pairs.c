#include <config.h>

#include "commands/pairs.h"

#include <stdlib.h>

#include "base/message.h"

static bool name_columns(struct job *job)
{
    static const char *const suffixes[SIDES] = {"_left", "_right"};
    for (int side = LEFT; side < SIDES; side++) {
        const struct table *table = &job->inputs[side].table;
        for (size_t column = 0; column < table->columns; column++) {
            sd_str name = strings_at(&table->names, column);
            size_t namesake;
            if (!table_find_name(&job->inputs[!side].table, name, &namesake))
                return false;
            writer_name(&job->writer, name, namesake == NOT_FOUND ? "" : suffixes[side]);
        }
    }
    return true;
}

bool pairs_start(struct pairs *pairs, struct job *job)
{
    *pairs = (struct pairs){job, allocate(job->inputs[RIGHT].table.rows, sizeof(bool)), 0};
    return pairs->is_matched && name_columns(job);
}

static void write_both(struct job *job, size_t left, size_t right)
{
    write_cells(&job->writer, &job->inputs[LEFT].table, left);
    write_cells(&job->writer, &job->inputs[RIGHT].table, right);
}

void pairs_start_row(struct pairs *pairs, size_t left, size_t right)
{
    pairs->is_matched[right] = true;
    write_both(pairs->job, left, right);
}

static bool write_alone(struct job *job, size_t left, size_t right)
{
    write_both(job, left, right);
    writer_fill_row(&job->writer);
    return writer_end_row(&job->writer);
}

bool pairs_add_unmatched(struct pairs *pairs, size_t left)
{
    if (pairs->job->arguments.keep_unmatched[LEFT])
        return write_alone(pairs->job, left, NOT_FOUND);
    pairs->dropped++;
    return true;
}

static bool write_unmatched_right(const struct pairs *pairs)
{
    size_t count = 0;
    const struct input *right = &pairs->job->inputs[RIGHT];
    for (size_t row = 0; row < right->table.rows; row++) {
        count += !pairs->is_matched[row];
        if (!pairs->is_matched[row] && !write_alone(pairs->job, NOT_FOUND, row))
            return false;
    }
    summary_append("; %zu unmatched in %s", count, right->source.name);
    return true;
}

bool pairs_finish(struct pairs *pairs, bool ok)
{
    ok = ok && (!pairs->job->arguments.keep_unmatched[RIGHT] || write_unmatched_right(pairs));
    if (pairs->dropped > 0)
        summary_append("; --keep-unmatched keeps every row");
    free(pairs->is_matched);
    return ok;
}
