#include <config.h>

#include "base/message.h"
#include "commands/matching.h"
#include "commands/pairs.h"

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
    struct pairs pairs;
    bool ok = pairs_start(&pairs, job) && end_match_header(job) &&
              match_rows(job, &columns, write_matches, &pairs);
    return pairs_finish(&pairs, ok);
}
