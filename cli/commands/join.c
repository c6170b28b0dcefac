#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/matching.h"

struct join {
    struct job *job;
    bool *is_matched; /* for each right row */
    size_t dropped;   /* left rows */
};

static bool write_header(struct job *job)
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
    return end_match_header(job);
}

static bool write_row(struct job *job, size_t left, size_t right, const sd_record_match *match)
{
    write_cells(&job->writer, &job->inputs[LEFT].table, left);
    write_cells(&job->writer, &job->inputs[RIGHT].table, right);
    return end_match_row(job, match);
}

static bool write_matches(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    struct join *join = user;
    for (size_t i = 0; i < count; i++) {
        join->is_matched[matches[i].index] = true;
        if (!write_row(join->job, row, matches[i].index, &matches[i]))
            return false;
    }
    if (count == 0 && join->job->arguments.keep_unmatched[LEFT])
        return write_row(join->job, row, NOT_FOUND, NULL);
    join->dropped += count == 0;
    return true;
}

static bool write_unmatched_right(const struct join *join)
{
    size_t count = 0;
    const struct input *right = &join->job->inputs[RIGHT];
    for (size_t row = 0; row < right->table.rows; row++) {
        count += !join->is_matched[row];
        if (!join->is_matched[row] && !write_row(join->job, NOT_FOUND, row, NULL))
            return false;
    }
    summary_append("; %zu unmatched in %s", count, right->source.name);
    return true;
}

static bool check_bound(const struct job *job)
{
    sd_keep keep = job->arguments.keep;
    if (has_bound(job->methods, job->inputs[LEFT].compared_count))
        return true;
    if (keep == SD_KEEP_ALL)
        return fail_usage("--all needs --max-dist or --min-similarity; --max-dist inf pairs every "
                          "row with every other");
    if (keep == SD_KEEP_ONE_TO_ONE)
        return fail_usage("--one-to-one needs a bound, or it would pair rows that have nothing in "
                          "common; give --max-dist or --min-similarity");
    warning("each row gets its closest match however far that is; set a bound with --max-dist or "
            "--min-similarity");
    return true;
}

bool run_join(struct job *job)
{
    struct columns columns;
    if (job->arguments.keep == SD_KEEP_ONE_TO_ONE && job->arguments.exclude_self)
        return fail_usage("--one-to-one is for two tables, and does not go with --exclude-self; to "
                          "group the rows of one, use dedupe");
    if (!read_columns(job, false, &columns) || !check_bound(job))
        return false;
    struct join join = {job, allocate(job->inputs[RIGHT].table.rows, sizeof(bool)), 0};
    bool ok = join.is_matched && write_header(job) &&
              match_rows(job, &columns, write_matches, &join) &&
              (!job->arguments.keep_unmatched[RIGHT] || write_unmatched_right(&join));
    if (join.dropped > 0)
        summary_append("; --keep-unmatched keeps every row");
    free(join.is_matched);
    return ok;
}
