#include <config.h>

#include "commands/link_result.h"

#include "base/message.h"
#include "commands/groups.h"
#include "commands/link_columns.h"
#include "commands/pairs.h"

struct linking {
    struct job *job;
    const sd_links *links;
};

/* Some consecutive elements of links->rows or links->top, with the parts of that array. */
struct candidates {
    const sd_link *all;
    const double *parts;
    size_t first, end;
};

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

static void write_score(const struct linking *linking, const sd_link *all, const double *parts,
                        size_t position)
{
    struct writer *writer = &linking->job->writer;
    const sd_links *links = linking->links;
    writer_number(writer, all[position].score);
    if (!linking->job->arguments.explain)
        return;
    for (size_t i = 0; i < links->column_count; i++)
        if (is_compared(links, i))
            writer_number(writer, parts[position * links->column_count + i]);
    writer_number(writer, all[position].runner_up);
}

/* Those that are written beside a left row. */
static struct candidates candidates_of(const sd_links *links, size_t row)
{
    if (links->top_starts)
        return (struct candidates){links->top, links->top_parts, links->top_starts[row],
                                   links->top_starts[row + 1]};
    return (struct candidates){links->rows, links->parts, row, row + links->rows[row].linked};
}

static bool write_candidates(const struct linking *linking, struct pairs *pairs, size_t row,
                             struct candidates candidates)
{
    bool ok = candidates.first < candidates.end || pairs_add_unmatched(pairs, row);
    for (size_t i = candidates.first; ok && i < candidates.end; i++) {
        pairs_start_row(pairs, row, candidates.all[i].index);
        write_score(linking, candidates.all, candidates.parts, i);
        ok = writer_end_row(&linking->job->writer);
    }
    return ok;
}

static bool write_linked_pairs(const struct linking *linking)
{
    struct job *job = linking->job;
    const sd_links *links = linking->links;
    struct pairs pairs;
    bool ok = pairs_start(&pairs, job);
    name_score_columns(linking);
    ok = ok && writer_end_header(&job->writer);
    size_t matched = 0, written = 0;
    for (size_t row = 0; ok && row < links->count; row++) {
        struct candidates candidates = candidates_of(links, row);
        matched += candidates.first < candidates.end;
        written += candidates.end - candidates.first;
        ok = write_candidates(linking, &pairs, row, candidates);
    }
    if (links->top_starts)
        summary_append("%zu candidate%s for %zu row%s, and %zu without one", written,
                       plural(written), matched, plural(matched), links->count - matched);
    else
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
    write_score(linking, linking->links->rows, linking->links->parts, row);
}

static bool write_linked_groups(const struct linking *linking)
{
    struct job *job = linking->job;
    const sd_links *links = linking->links;
    struct group_output output = {.groups = {links->group, links->group_count}, .user = linking};
    for (size_t i = 0; i < links->column_count; i++)
        output.uncompared |= (uint64_t)!is_compared(links, i) << i;
    name_group_columns(job, &output);
    if (job->arguments.explain) {
        writer_names(&job->writer, "best_row");
        name_score_columns(linking);
        output.add_cells = write_best_row;
    }
    return write_groups(job, &output);
}

bool write_link_result(struct job *job, const sd_links *links)
{
    struct linking linking = {job, links};
    return arguments_sides(&job->arguments) == SIDES ? write_linked_pairs(&linking)
                                                     : write_linked_groups(&linking);
}
