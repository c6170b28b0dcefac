/* For the suites of linking: tables of labels, and the ways to link that obey them. */
#ifndef TESTS_LABELS_H
#define TESTS_LABELS_H

#include "linking.h"

enum { MOST_LABELS = 100, SHEET_COLUMNS = 1 + 2 * MOST_FIELDS };

/* Its columns are "match", and then the left and the right value of each field. */
typedef struct sheet {
    sd_str headings[SHEET_COLUMNS], *columns[SHEET_COLUMNS];
    sd_table view;
} sheet;

static inline sheet *new_sheet(size_t fields)
{
    sheet *made = test_array(1, sizeof *made);
    made->view =
        (sd_table){made->headings, (const sd_str *const *)made->columns, 1 + 2 * fields, 0};
    for (size_t c = 0; c < made->view.column_count; c++) {
        made->columns[c] = new_strings(MOST_LABELS).items;
        made->headings[c] = sd_cstr(
            c == 0 ? "match"
                   : formatted("%s_%s", FIELD_NAMES[(c - 1) / 2].data, c % 2 ? "left" : "right"));
    }
    return made;
}

/* With no `right`, both rows are of the left table. */
static inline void add_label(sheet *labels, const char *answer, const table *left, size_t left_row,
                             const table *right, size_t right_row)
{
    size_t row = labels->view.row_count++;
    require(row < MOST_LABELS);
    labels->columns[0][row] = sd_cstr(answer);
    for (size_t f = 0; f < left->fields; f++) {
        labels->columns[1 + 2 * f][row] = left->columns[f].items[left_row];
        labels->columns[2 + 2 * f][row] = (right ? right : left)->columns[f].items[right_row];
    }
}

static inline sd_query query_taught(sd_keep keep, const sheet *labels)
{
    sd_query query = query_with(keep, NAN);
    query.labels = &labels->view;
    query.label_tables = 1;
    return query;
}

typedef struct contradictions {
    size_t count;
    sd_location at, other_at; /* of the last */
} contradictions;

static inline int note_contradiction(void *user, const sd_problem *warning)
{
    contradictions *heard = user;
    if (warning->slip == SD_SLIP_CONTRADICTION) {
        require(strcmp(warning->at.argument, "labels") == 0 && *warning->what);
        *heard = (contradictions){heard->count + 1, warning->at, warning->other_at};
    }
    return 0;
}

static inline const contradictions *listen_for_contradictions(sd_query *query)
{
    query->warn = note_contradiction;
    return query->warn_user = test_array(1, sizeof(contradictions));
}

/* The tables in the form that one way of linking takes them. */
typedef enum way { BEST, ONE_TO_ONE, TOP, GROUPS, WAYS } way;

typedef struct job {
    table left;
    const table *right; /* NULL for groups */
    size_t right_start; /* the number of the first right row in a result */
    sd_keep keep;
} job;

static inline job job_for(way how, const table *left, const table *right)
{
    static const sd_keep KEEPS[] = {SD_KEEP_BEST, SD_KEEP_ONE_TO_ONE, SD_KEEP_NEAREST};
    if (how != GROUPS)
        return (job){*left, right, 0, KEEPS[how]};
    return (job){stacked(left, right), NULL, left->rows, SD_KEEP_BEST};
}

#endif
