#include <config.h>

#include "base/message.h"
#include "commands/link_labels.h"
#include "commands/link_report.h"
#include "commands/link_result.h"
#include "commands/link_review.h"
#include "commands/link_usage.h"
#include "commands/linker_columns.h"
#include "commands/linker_file.h"
#include "commands/problems.h"
#include "output/progress.h"

/* It starts as {0}. */
struct link_run {
    struct link_columns columns;
    struct labels labels;
    sd_linker *loaded; /* that of --linker */
    sd_linker *made;   /* for --save, or the loaded one with more labels */
    sd_links *links;
};

static bool start_query(struct job *job, struct link_run *run)
{
    sd_query *query = &run->columns.query;
    if (!job_query(job, query) || !read_labels(job, &run->labels))
        return false;
    query->min_similarity = job->arguments.min_score;
    query->review = job->arguments.review ? REVIEW_PAIRS : 0;
    query->labels = run->labels.count > 0 ? run->labels.tables : NULL;
    query->label_tables = run->labels.count;
    return true;
}

static bool stage_ok(const struct job *job, sd_status status)
{
    progress_erase();
    return tables_ok(job, status);
}

static bool link_files(struct job *job, struct link_run *run)
{
    const struct link_columns *columns = &run->columns;
    if (!read_link_columns(job, &run->columns))
        return false;
    size_t nl = job->inputs[LEFT].table.rows, nr = job->inputs[RIGHT].table.rows;
    sd_status status =
        arguments_sides(&job->arguments) == SIDES
            ? sd_link_tables(columns->items, columns->count, nl, nr, &columns->query, &run->links)
            : sd_link_groups(columns->items, columns->count, nl, &columns->query, &run->links);
    return stage_ok(job, status) &&
           (!job->arguments.save || make_linker(job, columns, run->links, &run->made));
}

static const sd_linker *newest_linker(const struct link_run *run)
{
    return run->made ? run->made : run->loaded;
}

static bool link_by_linker(struct job *job, struct link_run *run)
{
    sd_query query = run->columns.query;
    if (!load_linker(job, &query, &run->loaded) ||
        !read_linker_columns(job, sd_linker_contents_of(run->loaded), &run->columns))
        return false;
    const sd_str *values[SD_MAX_COLUMNS];
    for (size_t i = 0; i < run->columns.count; i++)
        values[i] = run->columns.items[i].left;
    size_t rows = job->inputs[LEFT].table.rows;
    bool saves_threshold = job->arguments.save && !isnan(query.min_similarity);
    if ((query.labels || saves_threshold) &&
        !stage_ok(
            job, sd_linker_teach(run->loaded, values, query.labels ? rows : 0, &query, &run->made)))
        return false;
    query.labels = NULL;
    query.label_tables = 0;
    return stage_ok(job, sd_linker_link(newest_linker(run), values, rows, &query, &run->links));
}

static void summarize_other_outputs(const struct job *job, const struct link_run *run)
{
    if (job->arguments.review)
        summary_append("; %zu pair%s to review in %s", run->links->review_count,
                       plural(run->links->review_count), job->review.sink.name);
    if (job->arguments.save) {
        size_t rows = sd_linker_contents_of(newest_linker(run))->right.row_count;
        summary_append("; a linker of %zu row%s in %s", rows, plural(rows), job->saved.name);
    }
}

/* The result comes last, since its reader may leave early. */
static bool write_outputs(struct job *job, const struct link_run *run)
{
    const struct arguments *arguments = &job->arguments;
    if (!announce_link_columns(job, run->links))
        return false;
    announce_labels(job, run->links);
    if ((arguments->review && !write_review(job, &run->columns, run->links)) ||
        (arguments->save && !write_linker(job, newest_linker(run))) ||
        !write_link_result(job, run->links))
        return false;
    summarize_other_outputs(job, run);
    return !arguments_want_closing(arguments) || report_links(job, run->links);
}

bool run_link(struct job *job)
{
    struct link_run run = {0};
    bool ok = check_link_options(&job->arguments) && open_link_outputs(job) &&
              start_query(job, &run) &&
              (job->arguments.linker ? link_by_linker(job, &run) : link_files(job, &run)) &&
              write_outputs(job, &run);
    sd_links_free(run.links);
    sd_linker_free(run.made);
    sd_linker_free(run.loaded);
    labels_free(&run.labels);
    link_columns_free(&run.columns);
    return ok;
}
