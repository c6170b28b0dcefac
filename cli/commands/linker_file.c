#include <config.h>

#include "commands/linker_file.h"

#include <errno.h>
#include <stdlib.h>

#include "base/message.h"
#include "commands/commonest.h"
#include "commands/problems.h"
#include "input/offer.h"
#include "output/progress.h"

bool load_linker(struct job *job, const sd_query *query, sd_linker **linker)
{
    const char *path = job->arguments.linker;
    if (!job_claim_file(job, path, true))
        return false;
    progress_stage("opening the linker");
    sd_status status = sd_linker_load(strcmp(path, "-") == 0 ? "/dev/stdin" : path, query, linker);
    int error = errno;
    progress_erase();
    if (status == SD_ERROR_FILE)
        return fail("cannot read %s: %s", path, strerror(error));
    return status == SD_OK || fail("%s: %s", path, sd_last_error());
}

/* The rows that a linker keeps of an input. */
struct kept_rows {
    const struct input *input;
    struct groups groups;
    bool merges;
    size_t *firsts; /* under --unique, else NULL */
    size_t count;
};

/* Of a column's cells, or else of a pick's values. NULL after a failure. */
static sd_str *keep_values(const struct kept_rows *kept, bool is_pick, size_t position)
{
    const struct input *input = kept->input;
    size_t *commonest = NULL;
    if (kept->merges && !(commonest = (is_pick ? commonest_in_pick : commonest_in_column)(
                              input, position, kept->groups)))
        return NULL;
    const size_t *rows = commonest ? commonest : kept->firsts;
    sd_str *values = allocate(kept->count, sizeof *values);
    for (size_t i = 0; values && i < kept->count; i++) {
        size_t row = rows ? rows[i] : i;
        values[i] =
            is_pick ? input->picks[position].values[row] : table_cell(&input->table, row, position);
    }
    free(commonest);
    return values;
}

static bool keep_columns(const struct kept_rows *kept, bool are_picks, struct offer *offer)
{
    const struct input *input = kept->input;
    size_t count = are_picks ? input->pick_count : input->table.columns;
    bool ok = offer_start(offer, count, kept->count);
    for (size_t i = 0; ok && i < count; i++) {
        offer->headings[i] = are_picks ? MISSING : strings_at(&input->table.names, i);
        offer->columns[i] = keep_values(kept, are_picks, i);
        ok = offer->columns[i] != NULL;
    }
    return ok;
}

static bool ask_for_linker(const struct job *job, const struct link_columns *columns,
                           const sd_links *links, const struct offer *compared,
                           const struct offer *shown, sd_linker **linker)
{
    bool has_left = arguments_sides(&job->arguments) == SIDES;
    bool has_fewer_rows = job->arguments.merge || job->arguments.unique;
    sd_link_column items[SD_MAX_COLUMNS];
    for (size_t i = 0; i < columns->count; i++) {
        sd_role role = columns->items[i].role;
        /* Fewer rows must not change which columns are taken for row numbers. */
        if (role == SD_ROLE_OFFERED && (has_fewer_rows || !is_compared(links, i)))
            role = is_compared(links, i) ? SD_ROLE_COMPARED : SD_ROLE_UNUSED;
        items[i] =
            (sd_link_column){has_left ? columns->items[i].left : NULL, compared->columns[i], role};
    }
    sd_query query = columns->query;
    query.warn = NULL; /* linking has said it all */
    query.source_rows = NULL;
    query.source_count = 0;
    progress_stage("making the linker");
    sd_status status = sd_linker_new(items, columns->count, has_left ? links->count : 0,
                                     &shown->table, &query, linker);
    progress_erase();
    /* A problem's row would count the groups, and be no row of the input. */
    return has_fewer_rows ? library_ok(status) : tables_ok(job, status);
}

bool make_linker(const struct job *job, const struct link_columns *columns, const sd_links *links,
                 sd_linker **linker)
{
    const struct arguments *arguments = &job->arguments;
    const struct input *input = &job->inputs[arguments_sides(arguments) - 1];
    struct kept_rows kept = {input,
                             {links->group, links->group_count},
                             arguments->merge,
                             NULL,
                             arguments->merge || arguments->unique ? links->group_count
                                                                   : input->table.rows};
    if (arguments->unique && !(kept.firsts = first_rows(input, kept.groups)))
        return false;
    struct offer compared = {0}, shown = {0};
    bool ok = keep_columns(&kept, true, &compared) && keep_columns(&kept, false, &shown) &&
              ask_for_linker(job, columns, links, &compared, &shown, linker);
    offer_free(&compared);
    offer_free(&shown);
    free(kept.firsts);
    return ok;
}

bool write_linker(struct job *job, const sd_linker *linker)
{
    sd_str bytes = sd_linker_bytes(linker);
    sink_write(&job->saved, bytes.data, bytes.size);
    return sink_flush(&job->saved);
}
