#include <config.h>

#include "base/message.h"
#include "commands/matching.h"
#include "commands/pairs.h"
#include "commands/problems.h"

static bool write_matches(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    struct pairs *pairs = user;
    for (size_t i = 0; i < count; i++) {
        pairs_start_row(pairs, row, matches[i].index);
        if (!end_match_row(pairs->job, &matches[i]))
            return false;
    }
    return count > 0 || pairs_add_unmatched(pairs, row);
}

static int warn_or_refuse(void *job, const sd_problem *slip)
{
    return slip->slip == SD_SLIP_ALL_PAIRS ? !refuse_slip(job, slip) : warn_of_tables(job, slip);
}

bool run_join(struct job *job)
{
    struct columns columns;
    if (job->arguments.keep == SD_KEEP_ONE_TO_ONE && job->arguments.exclude_self)
        return fail_usage("--one-to-one is for two tables, and does not go with --exclude-self; to "
                          "group the rows of one, use dedupe");
    if (!read_columns(job, false, &columns))
        return false;
    columns.query.warn = warn_or_refuse;
    struct pairs pairs;
    bool ok = pairs_start(&pairs, job) && end_match_header(job) &&
              match_rows(job, &columns, write_matches, &pairs);
    return pairs_finish(&pairs, ok);
}
