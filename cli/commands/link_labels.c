#include <config.h>

#include "commands/link_labels.h"

#include <math.h>

#include "input/flaws.h"

/* Only the library knows which columns it reads, so a flaw counts in any of them. */
static bool check_every_column(struct input *file)
{
    file->pick_count = 1;
    for (size_t column = 0; column < file->table.columns; column++)
        if (!pick_add_column(file->picks, &file->table, column))
            return false;
    return check_flaws(file);
}

bool read_labels(struct job *job, struct labels *labels)
{
    const struct arguments *arguments = &job->arguments;
    struct source source = arguments->labels_source;
    source.column = "match"; /* which marks the header, and makes a table of a file of any name */
    if (!(job->labels = allocate(arguments->label_count, sizeof *job->labels)))
        return false;
    labels->count = arguments->label_count;
    for (size_t i = 0; i < labels->count; i++) {
        struct input *file = &job->labels[i];
        if (!job_read_file(job, arguments->labels[i], source, file) || !check_every_column(file) ||
            !offer_values(&labels->offers[i], file))
            return false;
        labels->tables[i] = labels->offers[i].table;
    }
    return true;
}

void labels_free(struct labels *labels)
{
    for (size_t i = 0; i < labels->count; i++)
        offer_free(&labels->offers[i]);
}

void announce_labels(const struct job *job, const sd_links *links)
{
    if (job->arguments.label_count == 0)
        return;
    size_t count = links->label_count;
    const char *whose = job->arguments.linker ? ", with those of the linker" : "";
    if (count == 0)
        warning("--labels gave no answer; type yes or no in the column 'match', and save the file");
    else
        notice("read %zu label%s%s", count, plural(count), whose);
}

static void draw_share(struct page *page, const char *name, double share, const char *meaning)
{
    if (isnan(share))
        page_print(page, "  %-9s  none  %s", name, meaning);
    else
        page_print(page, "  %-9s  %3.0f%%  %s", name, 100 * share, meaning);
    page_end_line(page);
}

void draw_labels(struct page *page, const sd_links *links)
{
    if (links->label_count == 0)
        return;
    page_heading(page, "Labels, each scored by what the others teach");
    draw_share(page, "precision", links->label_precision, "of those that would be linked say yes");
    draw_share(page, "recall", links->label_recall, "of those that say yes would be linked");
    page_print(page, "  Reviewed pairs are the hardest ones, so expect better of the rest.");
    page_end_line(page);
}
