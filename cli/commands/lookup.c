/* amatch, ain and nearest. */
#include <config.h>

#include "base/text.h"
#include "commands/matching.h"
#include "commands/problems.h"

static bool write_match(struct job *job, size_t row, const sd_record_match *match)
{
    struct writer *writer = &job->writer;
    writer_text(writer, input_label(&job->inputs[LEFT], row));
    if (match)
        writer_count(writer, match->index + 1);
    else
        writer_text(writer, MISSING);
    writer_text(writer, match ? input_label(&job->inputs[RIGHT], match->index) : MISSING);
    return end_match_row(job, match);
}

static bool write_matches(void *job, size_t row, const sd_record_match *matches, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!write_match(job, row, &matches[i]))
            return false;
    return count > 0 || write_match(job, row, NULL);
}

static bool write_found(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    (void)matches;
    struct job *job = user;
    writer_text(&job->writer, input_label(&job->inputs[LEFT], row));
    writer_flag(&job->writer, count > 0);
    return writer_end_row(&job->writer);
}

/* nearest has no bound unless one is given, and its user knows that. */
static int warn_of_lookup(void *job, const sd_problem *slip)
{
    return !(slip->slip & (SD_SLIP_NO_BOUND | SD_SLIP_ALL_PAIRS)) && warn_of_tables(job, slip);
}

static bool look_up(struct job *job, bool is_exact)
{
    struct columns columns;
    writer_names(&job->writer, "query index match");
    if (!read_columns(job, is_exact, &columns))
        return false;
    columns.query.warn = warn_of_lookup;
    return end_match_header(job) && match_rows(job, &columns, write_matches, job);
}

bool run_nearest(struct job *job)
{
    return look_up(job, false);
}

bool run_amatch(struct job *job)
{
    return look_up(job, true);
}

bool run_ain(struct job *job)
{
    struct columns columns;
    writer_names(&job->writer, "query found");
    return read_columns(job, true, &columns) && writer_end_header(&job->writer) &&
           match_rows(job, &columns, write_found, job);
}
