/* --labels: the files of answers, and what the user is told of them. */
#ifndef CLI_LINK_LABELS_H
#define CLI_LINK_LABELS_H

#include "commands/job.h"
#include "input/offer.h"
#include "output/page.h"

/* It starts as {0}. */
struct labels {
    struct offer offers[MAX_LABEL_FILES];
    sd_table tables[MAX_LABEL_FILES];
    size_t count;
};

/* Fills job->labels too. Free the labels in any case. */
bool read_labels(struct job *job, struct labels *labels);
void labels_free(struct labels *labels);

/* Says how many were read, and how many of those are not in the files. */
void announce_labels(const struct job *job, const sd_links *links);

/* For the report: how well the scores agree with them. It draws nothing without labels. */
void draw_labels(struct page *page, const sd_links *links);

#endif
