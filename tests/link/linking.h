/* For the suites of linking: tables, and what holds for every result. */
#ifndef TESTS_LINKING_H
#define TESTS_LINKING_H

#include "../support/prose.h"

enum { MOST_FIELDS = 7 };

typedef struct table {
    size_t rows, fields;
    strings columns[MOST_FIELDS];
    size_t *entity; /* what each row stands for */
} table;

static inline table new_table(size_t rows, size_t fields)
{
    table made = {rows, fields, .entity = test_array(rows, sizeof(size_t))};
    for (size_t f = 0; f < fields; f++)
        made.columns[f] = new_strings(rows);
    return made;
}

static inline void free_links(void *links)
{
    sd_links_free(links);
}

static inline void check_row(const sd_links *links, size_t row, size_t right_rows)
{
    const sd_link *link = &links->rows[row];
    double parts = 0;
    for (size_t c = 0; c < links->column_count; c++)
        parts += links->parts[row * links->column_count + c];
    require(fabs(parts - link->score) < 1e-9);
    require(link->score >= 0 && link->score <= 1 && link->runner_up >= 0 && link->runner_up <= 1);
    if (link->index == SD_NO_MATCH)
        require(!link->linked && link->score == 0 && link->runner_up == 0);
    else if (links->group)
        require(link->index < right_rows && link->index != row &&
                link->linked == (links->group[row] == links->group[link->index]));
    else
        require(link->index < right_rows && link->linked == (link->score >= links->min_score));
}

static inline void check_links(const sd_links *links, size_t right_rows, bool one_to_one)
{
    double weights = 0;
    for (size_t c = 0; c < links->column_count; c++) {
        require(!(links->weights[c] < 0));
        weights += isnan(links->weights[c]) ? 0 : links->weights[c];
    }
    require(agree(weights, 1));
    bool *taken = test_array(right_rows, sizeof *taken);
    size_t groups = 0;
    for (size_t row = 0; row < links->count; row++) {
        const sd_link *link = &links->rows[row];
        check_row(links, row, right_rows);
        require(one_to_one || link->runner_up <= link->score);
        if (one_to_one && link->index != SD_NO_MATCH) {
            require(!taken[link->index]);
            taken[link->index] = true;
        }
        require(!links->group || links->group[row] <= groups);
        groups += links->group && links->group[row] == groups;
    }
    require(groups == links->group_count);
}

/* With no `right`, it groups. `roles` may be NULL. The result lasts as long as the test. */
static inline const sd_links *link_as(const table *left, const table *right, const sd_role *roles,
                                      const sd_query *query)
{
    sd_link_column columns[MOST_FIELDS];
    for (size_t f = 0; f < left->fields; f++)
        columns[f] =
            (sd_link_column){left->columns[f].items, right ? right->columns[f].items : NULL,
                             roles ? roles[f] : SD_ROLE_COMPARED};
    sd_links *links;
    if (right)
        assert_ok(sd_link_tables(columns, left->fields, left->rows, right->rows, query, &links));
    else
        assert_ok(sd_link_groups(columns, left->fields, left->rows, query, &links));
    hold_for_test(links, free_links);
    require(links->count == left->rows && links->column_count == left->fields);
    check_links(links, (right ? right : left)->rows,
                right && query && query->keep == SD_KEEP_ONE_TO_ONE);
    return links;
}

static inline sd_query query_with(sd_keep keep, double min_score)
{
    sd_query query;
    assert_ok(sd_query_init(&query, keep));
    query.min_similarity = min_score;
    return query;
}

#endif
