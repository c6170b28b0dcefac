/* For the suites of linking: tables, and what holds for every result. */
#ifndef TESTS_LINKING_H
#define TESTS_LINKING_H

#include "../support/prose.h"

enum { MOST_FIELDS = 7 };

static const sd_str FIELD_NAMES[MOST_FIELDS] = {LITERAL("a"), LITERAL("b"), LITERAL("c"),
                                                LITERAL("d"), LITERAL("e"), LITERAL("f"),
                                                LITERAL("g")};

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

/* Rows end in ';' and their values in '|'. A row's first character is its entity. */
static inline table table_from(const char *text)
{
    size_t rows = 0, bars = 0;
    for (const char *at = text; *at; at++) {
        rows += *at == ';';
        bars += *at == '|' && rows == 0;
    }
    table made = new_table(rows, bars + 1);
    for (size_t row = 0; row < rows; row++) {
        made.entity[row] = (unsigned char)*text++;
        for (size_t f = 0; f < made.fields; f++) {
            made.columns[f].items[row] = (sd_str){text, strcspn(text, "|;")};
            text += made.columns[f].items[row].size + 1;
        }
    }
    return made;
}

/* Some rows, whose values it shares. */
static inline table rows_of(const table *all, size_t first, size_t count)
{
    table part = {count, all->fields, .entity = all->entity + first};
    for (size_t f = 0; f < all->fields; f++)
        part.columns[f] = slice(all->columns[f], first, count);
    return part;
}

static inline table stacked(const table *upper, const table *lower)
{
    table made = new_table(upper->rows + lower->rows, upper->fields);
    for (size_t f = 0; f < made.fields; f++)
        made.columns[f] = concatenate(slice(upper->columns[f], 0, upper->rows),
                                      slice(lower->columns[f], 0, lower->rows));
    for (size_t row = 0; row < made.rows; row++)
        made.entity[row] =
            row < upper->rows ? upper->entity[row] : lower->entity[row - upper->rows];
    return made;
}

static inline table shuffled(const table *given)
{
    table made = new_table(given->rows, given->fields);
    for (size_t row = 0; row < made.rows; row++) {
        size_t place = random_below(row + 1);
        made.entity[row] = made.entity[place];
        made.entity[place] = given->entity[row];
        for (size_t f = 0; f < made.fields; f++) {
            made.columns[f].items[row] = made.columns[f].items[place];
            made.columns[f].items[place] = given->columns[f].items[row];
        }
    }
    return made;
}

static inline void free_links(void *links)
{
    sd_links_free(links);
}

static inline void check_parts(const sd_links *links, const double *parts, size_t at, double score)
{
    double sum = 0;
    for (size_t c = 0; c < links->column_count; c++)
        sum += parts[at * links->column_count + c];
    require(fabs(sum - score) < 1e-9);
}

static inline void check_row(const sd_links *links, size_t row, size_t right_rows)
{
    const sd_link *link = &links->rows[row];
    check_parts(links, links->parts, row, link->score);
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

static inline void check_top(const sd_links *links, size_t row, size_t right_rows,
                             const sd_query *query)
{
    size_t start = links->top_starts[row], end = links->top_starts[row + 1];
    const sd_link *best = &links->rows[row];
    require(start <= end && end - start <= query->k);
    bool lists_best = isnan(query->min_similarity) ? best->index != SD_NO_MATCH : best->linked;
    require((start < end) == (lists_best && query->k > 0));
    for (size_t at = start; at < end; at++) {
        const sd_link *link = &links->top[at];
        check_parts(links, links->top_parts, at, link->score);
        require(link->index < right_rows && !(link->score < query->min_similarity));
        require(link->linked == (link->score >= links->min_score));
        require(at == start ? link->index == best->index && link->score == best->score
                            : link->score <= link[-1].score);
        for (size_t earlier = start; earlier < at; earlier++)
            require(links->top[earlier].index != link->index);
    }
}

static inline void check_review(const sd_links *links, size_t right_rows, size_t asked)
{
    require(links->review_count <= asked);
    for (size_t i = 0; i < links->review_count; i++) {
        const sd_scored_pair *pair = &links->review[i];
        require(pair->left < links->count && pair->right < right_rows);
        require(pair->score >= 0 && pair->score <= 1);
        require(!links->group || pair->left < pair->right);
        for (const sd_scored_pair *earlier = links->review; earlier < pair; earlier++)
            require(earlier->left != pair->left || earlier->right != pair->right);
    }
}

static inline void check_one_of_each_source(const sd_links *links, const sd_query *query)
{
    size_t *latest = test_array(links->group_count, sizeof *latest); /* source, from 1 */
    for (size_t source = 0, row = 0; source < query->source_count; source++) {
        for (size_t end = row + query->source_rows[source]; row < end; row++) {
            require(latest[links->group[row]] != source + 1);
            latest[links->group[row]] = source + 1;
        }
    }
}

/* Holds a result to the header. It then lasts as long as the test. */
static inline const sd_links *checked(sd_links *links, const table *left, size_t right_rows,
                                      const sd_query *query)
{
    hold_for_test(links, free_links);
    sd_keep keep = query && !links->group ? query->keep : SD_KEEP_BEST;
    require(links->count == left->rows && links->column_count == left->fields);
    check_links(links, right_rows, keep == SD_KEEP_ONE_TO_ONE);
    if (links->group && query && query->keep == SD_KEEP_ONE_TO_ONE)
        check_one_of_each_source(links, query);
    require(!links->top_starts == (keep != SD_KEEP_NEAREST));
    for (size_t row = 0; query && links->top_starts && row < links->count; row++)
        check_top(links, row, right_rows, query);
    check_review(links, right_rows, query ? query->review : 0);
    require(links->labels_found <= links->label_count);
    require(!(links->label_precision < 0 || links->label_precision > 1));
    require(!(links->label_recall < 0 || links->label_recall > 1));
    return links;
}

/* `right` and `roles` may be NULL. */
static inline const sd_link_column *columns_of(const table *left, const table *right,
                                               const sd_role *roles)
{
    sd_link_column *columns = test_array(left->fields, sizeof *columns);
    for (size_t f = 0; f < left->fields; f++)
        columns[f] =
            (sd_link_column){left->columns[f].items, right ? right->columns[f].items : NULL,
                             roles ? roles[f] : SD_ROLE_COMPARED};
    return columns;
}

/* With no `right`, it groups. */
static inline sd_status try_linking(const table *left, const table *right, const sd_role *roles,
                                    const sd_query *query, sd_links **links)
{
    const sd_link_column *columns = columns_of(left, right, roles);
    return right ? sd_link_tables(columns, left->fields, left->rows, right->rows, query, links)
                 : sd_link_groups(columns, left->fields, left->rows, query, links);
}

static inline const sd_links *link_as(const table *left, const table *right, const sd_role *roles,
                                      const sd_query *query)
{
    sd_links *links;
    assert_ok(try_linking(left, right, roles, query, &links));
    return checked(links, left, (right ? right : left)->rows, query);
}

/* Whether the two rows are linked, listed as a match, or in one group. */
static inline bool are_joined(const sd_links *links, size_t left, size_t right)
{
    if (links->group)
        return links->group[left] == links->group[right];
    for (size_t at = links->top_starts ? links->top_starts[left] : 0;
         links->top_starts && at < links->top_starts[left + 1]; at++)
        if (links->top[at].index == right && links->top[at].linked)
            return true;
    return links->rows[left].index == right && links->rows[left].linked;
}

static inline bool is_same_link(const sd_link *x, const sd_link *y)
{
    return x->index == y->index && x->score == y->score && x->runner_up == y->runner_up &&
           x->linked == y->linked;
}

/* The rows of `part` are, to the last bit, those of `whole` from `first` on. */
static inline void assert_same_rows(const sd_links *part, const sd_links *whole, size_t first)
{
    size_t columns = part->column_count;
    require(part->min_score == whole->min_score && !part->top_starts == !whole->top_starts);
    for (size_t row = 0; row < part->count; row++) {
        const sd_link *x = &part->rows[row], *y = &whole->rows[first + row];
        if (!is_same_link(x, y))
            fail_test("row %zu gets %zu at %.17g, and not %zu at %.17g", first + row, x->index,
                      x->score, y->index, y->score);
        for (size_t c = 0; c < columns; c++)
            require(part->parts[row * columns + c] == whole->parts[(first + row) * columns + c]);
        require(!part->group || part->group[row] == whole->group[first + row]);
        if (!part->top_starts)
            continue;
        const size_t *own = part->top_starts + row, *other = whole->top_starts + first + row;
        require(own[1] - own[0] == other[1] - other[0]);
        for (size_t at = 0; at < own[1] - own[0]; at++)
            require(is_same_link(&part->top[own[0] + at], &whole->top[other[0] + at]));
    }
}

static inline void assert_review_starts(const sd_links *longer, const sd_links *shorter)
{
    require(shorter->review_count <= longer->review_count);
    for (size_t i = 0; i < shorter->review_count; i++) {
        const sd_scored_pair *x = &longer->review[i], *y = &shorter->review[i];
        require(x->left == y->left && x->right == y->right && x->score == y->score);
    }
}

static inline void assert_same_links(const sd_links *actual, const sd_links *expected)
{
    require(actual->count == expected->count && actual->review_count == expected->review_count);
    assert_same_rows(actual, expected, 0);
    assert_review_starts(actual, expected);
}

/* A progress callback that lets so many calls less one pass. */
static inline int cancel(void *calls, uint64_t done, uint64_t total)
{
    (void)done, (void)total;
    return --*(int *)calls <= 0;
}

static inline sd_query query_with(sd_keep keep, double min_score)
{
    sd_query query;
    assert_ok(sd_query_init(&query, keep));
    query.min_similarity = min_score;
    query.k = 3;
    query.left_names = FIELD_NAMES;
    return query;
}

#endif
