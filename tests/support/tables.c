#include "tables.h"

#include "answers.h"

static bool is_one_table(const tables *known)
{
    return known->rows[1] == SIZE_MAX;
}

static size_t right_rows(const tables *known)
{
    return known->rows[!is_one_table(known)];
}

tables new_tables(size_t nl, size_t nr)
{
    tables known = {.rows = {nl, nr}};
    known.distances = test_array(nl * right_rows(&known), sizeof(double));
    known.dissimilarities = test_array(nl * right_rows(&known), sizeof(double));
    known.gaps = test_array(nl * right_rows(&known), sizeof *known.gaps);
    return known;
}

static strings without_blanks(strings all)
{
    strings kept = new_strings(all.count);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].size > 0 && all.items[i].data[all.items[i].size - 1] != '\t')
            kept.items[i] = all.items[i];
    return kept;
}

static bool are_equal(sd_str x, sd_str y)
{
    return x.data && y.data && x.size == y.size && memcmp(x.data, y.data, x.size) == 0;
}

static bool *find_featureless(const sd_options *options, strings all)
{
    bool *is = test_array(all.count, sizeof *is);
    bool cuts_grams = (sd_method_reads(options->method) & SD_READS_Q) && options->q > 0;
    for (size_t i = 0; cuts_grams && i < all.count; i++) {
        double distance;
        assert_ok(sd_compare(options, all.items[i], sd_cstr(""), &distance));
        is[i] = distance == 0;
    }
    return is;
}

static bool *find_unreadable(const sd_options *options, strings all)
{
    bool *is = test_array(all.count, sizeof *is);
    sd_content *contents = test_array(all.count, sizeof *contents);
    assert_ok(sd_judge_values(options, all.items, all.count, contents));
    for (size_t i = 0; i < all.count; i++)
        is[i] = contents[i] == SD_CONTENT_UNREADABLE;
    return is;
}

/* Far enough out that several such columns still leave some pairs. */
static void choose_bound(const answers *scan, sd_options *options)
{
    size_t cells = scan->a.count * scan->b.count, draws = random_between(1, 30);
    double distance = INFINITY, similarity = 0;
    for (size_t i = 0; i < draws && cells > 0; i++) {
        size_t cell = random_below(cells);
        distance = fmin(distance, scan->distances[cell]);
        similarity = fmax(similarity, scan->similarities[cell]);
    }
    size_t kind = random_between(1, 3);
    options->max_dist = kind & 1 ? distance : NAN;
    options->min_similarity = kind & 2 ? similarity : NAN;
}

static void add_distances(tables *known, sd_options *options, strings left, strings right,
                          bool is_bounded)
{
    size_t cells = left.count * right.count;
    answers scan = {.a = left,
                    .b = right,
                    .distances = test_array(cells, sizeof(double)),
                    .similarities = test_array(cells, sizeof(double))};
    assert_ok(sd_matrix(options, left.items, left.count, right.items, right.count, scan.distances));
    assert_ok(sd_matrix_as(options, left.items, left.count, right.items, right.count,
                           SD_SIMILARITY_DOUBLE, scan.similarities));
    const bool *bare_left = find_featureless(options, left),
               *bare_right = find_featureless(options, right);
    const bool *unread_left = find_unreadable(options, left),
               *unread_right = find_unreadable(options, right);
    if (is_bounded)
        choose_bound(&scan, options);
    bool has_bound = is_bounded || !isnan(options->max_dist);
    double most = !has_bound && is_one_table(known) ? 0 : options->max_dist;
    for (size_t i = 0, cell = 0; i < left.count; i++) {
        for (size_t j = 0; j < right.count; j++, cell++) {
            double distance = scan.distances[cell], similarity = scan.similarities[cell];
            bool is_read = !unread_left[i] && !unread_right[j];
            if (options->optional && isnan(distance) && is_read) {
                known->gaps[cell]++;
                continue;
            }
            bool matches =
                is_read && isfinite(distance) && !(distance > most + SD_TOLERANCE) &&
                !(similarity < options->min_similarity - SD_TOLERANCE) &&
                (!(bare_left[i] || bare_right[j]) || are_equal(left.items[i], right.items[j]));
            known->distances[cell] += matches ? distance : INFINITY;
            known->dissimilarities[cell] += matches ? 1 - similarity : INFINITY;
        }
    }
}

void add_column(tables *known, const char *spec, strings left, strings right, bool is_bounded)
{
    sd_options *options = spec ? test_array(1, sizeof *options) : NULL;
    known->specs[known->count] = spec ? spec : "a block";
    known->columns[known->count++] = (sd_column){options, left.items, right.items};
    left = without_blanks(left);
    right = without_blanks(right);
    if (spec) {
        *options = options_for(spec);
        options->optional = known->adds_optional;
        known->compared++;
        add_distances(known, options, left, right, is_bounded);
        return;
    }
    for (size_t i = 0, cell = 0; i < left.count; i++)
        for (size_t j = 0; j < right.count; j++, cell++)
            if (!are_equal(left.items[i], right.items[j]))
                known->distances[cell] = known->dissimilarities[cell] = INFINITY;
}

static strings draw_from(strings pool, size_t count)
{
    static const sd_str blanks[] = {{NULL, 0}, LITERAL(""), LITERAL(" \t")};
    strings drawn = new_strings(count);
    for (size_t i = 0; i < count; i++)
        drawn.items[i] = random_below(25) == 0 ? blanks[random_below(COUNT(blanks))]
                                               : pool.items[random_below(pool.count)];
    return drawn;
}

void add_drawn_column(tables *known, const char *spec, strings pool, bool is_bounded)
{
    strings left = draw_from(pool, known->rows[0]);
    add_column(known, spec, left, is_one_table(known) ? left : draw_from(pool, known->rows[1]),
               is_bounded);
}

void add_random_column(tables *known, const char *spec, size_t distinct, bool is_bounded)
{
    const alphabet choices[] = {TWO_LETTERS, FOUR_LETTERS, LATIN, CYRILLIC};
    strings pool =
        random_strings(choices[random_below(COUNT(choices))], 1, random_between(3, 14), distinct);
    add_drawn_column(known, spec, pool, is_bounded);
}

void part_rows_without_common_value(tables *known)
{
    for (size_t cell = 0; cell < known->rows[0] * right_rows(known); cell++)
        if (known->gaps[cell] == known->count)
            known->distances[cell] = known->dissimilarities[cell] = INFINITY;
}

sd_query random_query(const tables *known)
{
    sd_query query = query_for((sd_keep)random_between(SD_KEEP_BEST, SD_KEEP_ALL), NAN, NAN);
    query.k = random_between(0, 6);
    query.threads = random_below(2) ? 3 : 1;
    query.ranking = random_below(2) ? SD_RANK_BY_SIMILARITY : SD_RANK_BY_DISTANCE;
    size_t *excluded = random_below(3) ? NULL : test_array(known->rows[0], sizeof *excluded);
    for (size_t row = 0; excluded && row < known->rows[0]; row++)
        excluded[row] = random_below(20);
    query.excluded = excluded;
    return query;
}

static _Noreturn void fail_in_row(const tables *known, size_t row, const char *what)
{
    const char *const *specs = known->specs;
    fail_test("row %zu: %s, under %s; %s; %s", row, what, specs[0], specs[1] ? specs[1] : "",
              specs[2] ? specs[2] : "");
}

typedef struct listener {
    const tables *known;
    sd_query query;
    size_t next_row;
    double *keys;
} listener;

/* Takes the matches out of `keys`, the closest first and ties by position. Returns how many. */
static size_t rank_row(const listener *heard, size_t *order)
{
    size_t nr = right_rows(heard->known), count = 0;
    for (;;) {
        double least = INFINITY;
        for (size_t j = 0; j < nr; j++)
            least = fmin(least, heard->keys[j]);
        for (size_t j = 0; j < nr && isfinite(least); j++) {
            if (heard->keys[j] <= least + SD_TOLERANCE) {
                order[count++] = j;
                heard->keys[j] = INFINITY;
            }
        }
        sd_keep keep = heard->query.keep;
        size_t most = keep == SD_KEEP_BEST ? 1 : keep == SD_KEEP_NEAREST ? heard->query.k : nr;
        if (isinf(least) || keep == SD_KEEP_TIES || count >= most)
            return count < most ? count : most;
    }
}

static int check_row(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    listener *heard = user;
    const tables *known = heard->known;
    size_t nr = right_rows(known), mark = memory_mark(), *order = test_array(nr, sizeof *order);
    bool by_similarity = heard->query.ranking == SD_RANK_BY_SIMILARITY;
    memcpy(heard->keys, (by_similarity ? known->dissimilarities : known->distances) + row * nr,
           nr * sizeof *heard->keys);
    if (heard->query.excluded && heard->query.excluded[row] < nr)
        heard->keys[heard->query.excluded[row]] = INFINITY;
    if (row != heard->next_row++ || count != rank_row(heard, order))
        fail_in_row(known, row, "the wrong number of matches");
    for (size_t i = 0; i < count; i++) {
        size_t cell = row * nr + order[i];
        double similarity = 1 - known->dissimilarities[cell] / (double)known->compared;
        if (matches[i].index != order[i] || !agree(matches[i].distance, known->distances[cell]) ||
            !agree(matches[i].similarity, by_similarity ? similarity : NAN))
            fail_in_row(known, row, "a wrong match");
    }
    release_since(mark);
    return 0;
}

void check_records_join(const tables *known, sd_query query)
{
    listener heard = {known, query, 0, test_array(right_rows(known), sizeof(double))};
    assert_ok(sd_records_join(known->columns, known->count, known->rows[0], right_rows(known),
                              &query, check_row, &heard));
    require(heard.next_row == known->rows[0]);
}

void check_records_groups(const tables *known, sd_query query)
{
    size_t n = known->rows[0], count, expected_count = 0;
    size_t *group = test_array(n, sizeof *group), *reached = test_array(n, sizeof *reached);
    bool *is_reached = test_array(n, sizeof *is_reached);
    assert_ok(sd_records_groups(known->columns, known->count, n, &query, group, &count));
    for (size_t first = 0; first < n; first++) {
        if (is_reached[first])
            continue;
        is_reached[reached[0] = first] = true;
        for (size_t at = 0, size = 1; at < size; at++) {
            size_t i = reached[at];
            if (group[i] != expected_count)
                fail_in_row(known, i, "the wrong group");
            for (size_t j = 0; j < n; j++)
                if (!is_reached[j] && isfinite(known->distances[i < j ? i * n + j : j * n + i]))
                    is_reached[reached[size++] = j] = true;
        }
        expected_count++;
    }
    require(count == expected_count);
}

typedef struct column_lookup {
    const sd_column_index *index;
    const sd_query *query;
    const sd_str *left;
} column_lookup;

static int compare_with_lookup(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    const column_lookup *asked = user;
    sd_results *found;
    assert_ok(sd_column_index_lookup(asked->index, asked->query, asked->left[row], &found));
    require(found->count == 1 && found->starts[1] == count);
    for (size_t i = 0; i < count; i++)
        require(found->matches[i].index == matches[i].index &&
                agree(found->matches[i].distance, matches[i].distance));
    sd_results_free(found);
    return 0;
}

void check_column_index(sd_column column, size_t nl, size_t nr, sd_query query)
{
    sd_column_index *index;
    query.excluded = NULL;
    assert_ok(sd_column_index_new(column.options, column.right, nr, &index));
    assert_ok(sd_records_join(&column, 1, nl, nr, &query, compare_with_lookup,
                              &(column_lookup){index, &query, column.left}));
    sd_column_index_free(index);
}
