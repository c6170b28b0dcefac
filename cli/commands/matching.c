#include <config.h>

#include "commands/matching.h"

#include <math.h>
#include <stdlib.h>

#include "base/message.h"
#include "commands/blocks.h"
#include "output/progress.h"

struct tally {
    match_fn receive;
    void *user;
    size_t matched;
};

static int count_and_pass_on(void *user, size_t row, const sd_match *matches, size_t count)
{
    struct tally *tally = user;
    tally->matched += count > 0;
    return !tally->receive(tally->user, row, matches, count);
}

/* sd_amatch knows when a few queries are not worth an index. */
static bool match_best(const struct job *job, struct tally *tally)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    sd_options options = job->options;
    if (!job_has_bound(job))
        options.max_dist = INFINITY;
    sd_match *best = allocate(left->table.rows, sizeof *best);
    bool ok = best && library_ok(sd_amatch(&options, left->values, left->table.rows, right->values,
                                           right->table.rows, best));
    for (size_t row = 0; ok && row < left->table.rows; row++)
        ok = count_and_pass_on(tally, row, &best[row], best[row].index != SD_NO_MATCH) == 0;
    free(best);
    return ok;
}

static bool match_in_index(const struct job *job, const sd_query *query, struct tally *tally)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    sd_index *index;
    progress_stage("indexing");
    if (!library_ok(sd_index_new(&job->options, right->values, right->table.rows, &index)))
        return false;
    progress_stage("comparing");
    bool ok = library_ok(
        sd_index_join(index, query, left->values, left->table.rows, count_and_pass_on, tally));
    sd_index_free(index);
    return ok;
}

static void summarize(const struct job *job, size_t matched)
{
    const struct input *left = &job->inputs[LEFT];
    summarize_matches(matched, left->table.rows - matched);
    summarize_missing(left);
    for (int side = LEFT; side < SIDES; side++) {
        const struct input *input = &job->inputs[side];
        size_t blanks = input->table.grid.blank_count;
        if (blanks > 0)
            summary_append("; %zu blank row%s of %s not counted", blanks, plural(blanks),
                           input->source.name);
    }
}

/* Under a bound on the similarity alone, ranking by distance could give a looser bound a worse
 * match.
 */
static sd_ranking ranking_of(const struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    bool shows_match = arguments->command->flags & FLAG_BIT(FLAG_SIMILARITY);
    bool bounds_similarity = !isnan(job->options.min_similarity) && isnan(job->options.max_dist);
    return arguments->similarity || (shows_match && bounds_similarity) ? SD_RANK_BY_SIMILARITY
                                                                       : SD_RANK_BY_DISTANCE;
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

bool match_rows(struct job *job, match_fn receive, void *user)
{
    struct tally tally = {receive, user, 0};
    sd_query query;
    if (!library_ok(sd_query_init(&query, job->arguments.keep)))
        return false;
    query.k = job->arguments.k;
    query.threads = job->options.threads;
    query.progress = progress_report;
    query.ranking = ranking_of(job);
    size_t *own_rows = NULL;
    if (job->arguments.exclude_self && !(own_rows = number_own_rows(job)))
        return false;
    query.excluded = own_rows;
    bool ok;
    if (has_blocks(&job->inputs[LEFT]) || has_blocks(&job->inputs[RIGHT]))
        ok = match_in_blocks(job, &query, count_and_pass_on, &tally);
    else if (query.keep == SD_KEEP_BEST && query.ranking == SD_RANK_BY_DISTANCE && !own_rows)
        ok = match_best(job, &tally);
    else
        ok = match_in_index(job, &query, &tally);
    free(own_rows);
    summarize(job, tally.matched);
    return ok;
}

bool end_match_header(struct job *job)
{
    writer_names(&job->writer, job->arguments.similarity ? "distance similarity" : "distance");
    return writer_end_header(&job->writer);
}

bool end_match_row(struct job *job, size_t row, const sd_match *match)
{
    writer_number(&job->writer, match ? match->distance : NAN);
    if (job->arguments.similarity) {
        double similarity = NAN;
        if (match && !library_ok(sd_compare_similarity(&job->options, job->inputs[LEFT].values[row],
                                                       job->inputs[RIGHT].values[match->index],
                                                       &similarity)))
            return false;
        writer_number(&job->writer, similarity);
    }
    return writer_end_row(&job->writer);
}
