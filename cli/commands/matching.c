#include <config.h>

#include "commands/matching.h"

#include <math.h>
#include <stdlib.h>

#include "base/message.h"
#include "commands/problems.h"

struct tally {
    match_fn receive;
    void *user;
    size_t matched;
};

static int count_and_pass_on(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    struct tally *tally = user;
    tally->matched += count > 0;
    return !tally->receive(tally->user, row, matches, count);
}

static bool summarize(const struct job *job, size_t matched)
{
    const struct input *left = &job->inputs[LEFT];
    summarize_matches(matched, left->table.rows - matched);
    bool ok = summarize_missing(job);
    summarize_blank_rows(job);
    return ok;
}

/* For --exclude-self. */
static size_t *number_own_rows(const struct job *job)
{
    size_t count = job->inputs[LEFT].table.rows;
    size_t *rows = allocate(count, sizeof *rows);
    for (size_t row = 0; rows && row < count; row++)
        rows[row] = row;
    return rows;
}

bool match_rows(const struct job *job, const struct columns *columns, match_fn receive, void *user)
{
    struct tally tally = {receive, user, 0};
    size_t *own_rows = NULL;
    if (job->arguments.exclude_self && !(own_rows = number_own_rows(job)))
        return false;
    sd_query query = columns->query;
    query.excluded = own_rows;
    bool ok = tables_ok(
        job, sd_records_join(columns->items, columns->count, job->inputs[LEFT].table.rows,
                             job->inputs[RIGHT].table.rows, &query, count_and_pass_on, &tally));
    free(own_rows);
    return ok && summarize(job, tally.matched);
}

bool end_match_header(struct job *job)
{
    writer_names(&job->writer, job->arguments.similarity ? "distance similarity" : "distance");
    return writer_end_header(&job->writer);
}

bool end_match_row(struct job *job, const sd_record_match *match)
{
    writer_number(&job->writer, match ? match->distance : NAN);
    if (job->arguments.similarity)
        writer_number(&job->writer, match ? match->similarity : NAN);
    return writer_end_row(&job->writer);
}
