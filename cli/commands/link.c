#include <config.h>

#include "base/message.h"
#include "commands/groups.h"
#include "commands/link_columns.h"
#include "commands/link_report.h"
#include "commands/pairs.h"
#include "commands/problems.h"
#include "output/progress.h"

struct linking {
    struct job *job;
    const sd_links *links;
};

static bool check_operand_count(const struct arguments *arguments)
{
    if (arguments->operand_count == SIDES)
        return !arguments->unique ||
               fail_usage("--unique keeps one row of each group, and groups are made of one file; "
                          "for two, --one-to-one uses each row at most once");
    if (arguments->keep == SD_KEEP_ONE_TO_ONE)
        return fail_usage("--one-to-one is for two files; the rows of one are put into groups, of "
                          "which --unique keeps one row each");
    return (!arguments->keep_unmatched[LEFT] && !arguments->keep_unmatched[RIGHT]) ||
           fail_usage("--keep-unmatched is for two files; of one, every row is written anyway");
}

static bool link_rows(struct job *job, const struct link_columns *columns, sd_links **links)
{
    size_t nl = job->inputs[LEFT].table.rows, nr = job->inputs[RIGHT].table.rows;
    sd_status status =
        job->arguments.operand_count == SIDES
            ? sd_link_tables(columns->items, columns->count, nl, nr, &columns->query, links)
            : sd_link_groups(columns->items, columns->count, nl, &columns->query, links);
    progress_erase();
    return tables_ok(job, status);
}

static bool find_links(struct job *job, sd_links **links)
{
    struct link_columns columns = {0};
    bool ok = read_link_columns(job, &columns) && link_rows(job, &columns, links);
    link_columns_free(&columns);
    return ok;
}

static void name_score_columns(const struct linking *linking)
{
    struct job *job = linking->job;
    writer_names(&job->writer, "score");
    if (!job->arguments.explain)
        return;
    for (size_t i = 0; i < linking->links->column_count; i++)
        if (is_compared(linking->links, i))
            writer_name(&job->writer, link_column_name(job, i), "_part");
    writer_names(&job->writer, "runner_up");
}

static void write_score(const struct linking *linking, size_t row)
{
    struct writer *writer = &linking->job->writer;
    const sd_links *links = linking->links;
    writer_number(writer, links->rows[row].score);
    if (!linking->job->arguments.explain)
        return;
    for (size_t i = 0; i < links->column_count; i++)
        if (is_compared(links, i))
            writer_number(writer, links->parts[row * links->column_count + i]);
    writer_number(writer, links->rows[row].runner_up);
}

static bool write_link(const struct linking *linking, struct pairs *pairs, size_t row)
{
    const sd_link *link = &linking->links->rows[row];
    if (!link->linked)
        return pairs_add_unmatched(pairs, row);
    pairs_start_row(pairs, row, link->index);
    write_score(linking, row);
    return writer_end_row(&linking->job->writer);
}

static bool write_linked_pairs(const struct linking *linking)
{
    struct job *job = linking->job;
    const sd_links *links = linking->links;
    struct pairs pairs;
    bool ok = pairs_start(&pairs, job);
    name_score_columns(linking);
    ok = ok && writer_end_header(&job->writer);
    size_t matched = 0;
    for (size_t row = 0; ok && row < links->count; row++) {
        matched += links->rows[row].linked;
        ok = write_link(linking, &pairs, row);
    }
    summarize_matches(matched, links->count - matched);
    summarize_blank_rows(job);
    return pairs_finish(&pairs, ok);
}

static void write_best_row(const void *user, size_t row)
{
    const struct linking *linking = user;
    size_t best = linking->links->rows[row].index;
    if (best == SD_NO_MATCH) {
        writer_fill_row(&linking->job->writer);
        return;
    }
    writer_count(&linking->job->writer, best + 1);
    write_score(linking, row);
}

static bool write_linked_groups(const struct linking *linking)
{
    struct job *job = linking->job;
    struct groups groups = {linking->links->group, linking->links->group_count, NULL, linking};
    name_group_columns(job);
    if (job->arguments.explain) {
        writer_names(&job->writer, "best_row");
        name_score_columns(linking);
        groups.add_cells = write_best_row;
    }
    return write_groups(job, groups);
}

bool run_link(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    sd_links *links = NULL;
    if (!check_operand_count(arguments) || !find_links(job, &links))
        return false;
    struct linking linking = {job, links};
    bool ok = announce_link_columns(job, links) &&
              (arguments->operand_count == SIDES ? write_linked_pairs(&linking)
                                                 : write_linked_groups(&linking)) &&
              (!arguments_want_closing(arguments) || report_links(job, links));
    sd_links_free(links);
    return ok;
}
