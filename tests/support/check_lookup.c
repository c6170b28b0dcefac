#include "answers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct ranked {
    sd_match match;
    double key;
} ranked;

/* One question, put to the library and to the known answers. */
typedef struct scan {
    const answers *known;
    const char *function;
    sd_query query;              /* with the bounds that apply */
    const sd_results *shortlist; /* the only candidates, or NULL */
    bool later_entries_only;
    ranked *expected;
    size_t next_row, mark;
} scan;

static scan start_scan(const answers *known, const char *function, sd_query query)
{
    if (isnan(query.max_dist) && isnan(query.min_similarity)) {
        query.max_dist = known->options.max_dist;
        query.min_similarity = known->options.min_similarity;
    }
    scan state = {.known = known, .function = function, .query = query, .mark = memory_mark()};
    state.expected = test_array(known->b.count, sizeof(ranked));
    return state;
}

/* Now and then, each row is denied one of its nearest entries, or one that does not exist. */
static const size_t *random_exclusions(const answers *known)
{
    if (random_below(3) > 0)
        return NULL;
    size_t *excluded = test_array(known->a.count, sizeof *excluded), count = known->b.count;
    for (size_t row = 0; row < known->a.count; row++) {
        const double *distances = known->distances + row * count;
        bool takes_the_last = random_below(2);
        double least = INFINITY;
        for (size_t column = 0; column < count; column++)
            if (known->a.items[row].data ? distances[column] < least + takes_the_last * 1e-6
                                         : !known->b.items[column].data)
                least = distances[excluded[row] = column];
        if (random_below(8) == 0)
            excluded[row] = random_below(2) ? count : SD_NO_MATCH;
    }
    return excluded;
}

/* Gives the query a ranking and exclusions at random. */
static scan start_varied_scan(const answers *known, const char *function, sd_query *query)
{
    query->ranking = random_below(2)
                         ? SD_RANK_BY_DISTANCE
                         : (sd_ranking)random_between(SD_RANK_BY_SIMILARITY, SD_RANK_AS_BOUNDED);
    scan state = start_scan(known, function, *query);
    if (query->ranking == SD_RANK_AS_BOUNDED)
        state.query.ranking = isnan(state.query.max_dist) && !isnan(state.query.min_similarity)
                                  ? SD_RANK_BY_SIMILARITY
                                  : SD_RANK_BY_DISTANCE;
    query->excluded = state.query.excluded = random_exclusions(known);
    return state;
}

/* The distance, or infinity if the entry is no match. */
static double matching_distance(const scan *state, size_t row, size_t column)
{
    const answers *known = state->known;
    size_t cell = row * known->b.count + column;
    if (isnan(known->distances[cell])) {
        bool both_missing = !known->a.items[row].data && !known->b.items[column].data;
        bool matches = state->query.missing == SD_MISSING_AS_OPTIONS
                           ? known->options.match_missing
                           : state->query.missing == SD_MISSING_MATCHES;
        return both_missing && matches ? 0 : INFINITY;
    }
    if (known->distances[cell] > state->query.max_dist + SD_TOLERANCE ||
        known->similarities[cell] < state->query.min_similarity - SD_TOLERANCE)
        return INFINITY;
    return known->distances[cell];
}

static size_t find_matches(const scan *state, size_t row)
{
    const sd_results *list = state->shortlist;
    size_t first = list ? list->starts[row] : state->later_entries_only ? row + 1 : 0;
    size_t end = list ? list->starts[row + 1] : state->known->b.count, count = 0;
    for (size_t n = first; n < end; n++) {
        size_t column = list ? list->matches[n].index : n;
        double distance = matching_distance(state, row, column);
        double similarity = state->known->similarities[row * state->known->b.count + column];
        bool by_similarity = state->query.ranking == SD_RANK_BY_SIMILARITY && !isnan(similarity);
        if (isfinite(distance) && !(state->query.excluded && state->query.excluded[row] == column))
            state->expected[count++] =
                (ranked){{column, distance}, by_similarity ? 1 - similarity : distance};
    }
    return count;
}

static size_t keep_ties_with_best(ranked *matches, size_t count)
{
    double best = INFINITY;
    size_t kept = 0;
    for (size_t n = 0; n < count; n++)
        best = matches[n].key < best ? matches[n].key : best;
    for (size_t n = 0; n < count; n++)
        if (matches[n].key <= best + SD_TOLERANCE)
            matches[kept++] = matches[n];
    return kept;
}

static int by_key(const void *left, const void *right)
{
    const ranked *x = left, *y = right;
    return (x->key > y->key) - (x->key < y->key);
}

static int by_position(const void *left, const void *right)
{
    const ranked *x = left, *y = right;
    return (x->match.index > y->match.index) - (x->match.index < y->match.index);
}

/* The nearest and all that tie with it come first, by position; and so on with the rest. */
static void rank(ranked *matches, size_t count)
{
    qsort(matches, count, sizeof *matches, by_key);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && matches[end].key <= matches[first].key + SD_TOLERANCE)
            end++;
        qsort(matches + first, end - first, sizeof *matches, by_position);
    }
}

static size_t expect_row(const scan *state, size_t row)
{
    sd_keep keep = state->query.keep;
    size_t count = find_matches(state, row);
    if (keep == SD_KEEP_BEST || keep == SD_KEEP_TIES)
        count = keep_ties_with_best(state->expected, count);
    rank(state->expected, count);
    size_t most = keep == SD_KEEP_BEST ? 1 : keep == SD_KEEP_NEAREST ? state->query.k : count;
    return count < most ? count : most;
}

static void check_row(const scan *state, size_t row, const sd_match *actual, size_t count)
{
    const sd_match none = {SD_NO_MATCH, INFINITY};
    const sd_query *query = &state->query;
    size_t expected_count = expect_row(state, row);
    for (size_t n = 0; n < count || n < expected_count; n++) {
        sd_match got = n < count ? actual[n] : none;
        sd_match wanted = n < expected_count ? state->expected[n].match : none;
        if (n < count && n < expected_count && got.index == wanted.index &&
            is_right_distance(state->known, got.distance, wanted.distance))
            continue;
        fail_at(state->known, row, n < expected_count ? wanted.index : got.index,
                "%s (keep %d, k %zu, ranking %d, excluding %zd, max_dist %.17g, min_similarity "
                "%.17g, threads %d): match %zu "
                "is entry %zd at %.17g, not entry %zd at %.17g",
                state->function, (int)query->keep, query->k, (int)query->ranking,
                query->excluded ? (ssize_t)query->excluded[row] : -1, query->max_dist,
                query->min_similarity, query->threads, n, (ssize_t)got.index, got.distance,
                (ssize_t)wanted.index, wanted.distance);
    }
}

static void check_one_match(const scan *state, size_t row, sd_match match)
{
    bool none = match.index == SD_NO_MATCH && match.distance == INFINITY;
    check_row(state, row, &match, none ? 0 : 1);
}

static void check_and_free_results(const scan *state, size_t first_row, size_t rows,
                                   sd_results *results)
{
    if (results->count != rows || results->starts[0] != 0)
        fail_at(state->known, first_row, SD_NO_MATCH, "%s gave %zu rows from match %zu on",
                state->function, results->count, results->starts[0]);
    for (size_t i = 0; i < rows; i++) {
        size_t count = results->starts[i + 1] - results->starts[i];
        check_row(state, first_row + i, count ? &results->matches[results->starts[i]] : NULL,
                  count);
    }
    sd_results_free(results);
}

static sd_query best_by_the_options(void)
{
    sd_query query;
    assert_ok(sd_query_init(&query, SD_KEEP_BEST));
    return query;
}

sd_query query_for(sd_keep keep, double max_dist, double min_similarity)
{
    sd_query query;
    assert_ok(sd_query_init(&query, keep));
    query.max_dist = max_dist;
    query.min_similarity = min_similarity;
    query.missing = (sd_missing)random_below(SD_MISSING_UNMATCHED + 1);
    return query;
}

void check_amatch(const answers *known)
{
    strings x = known->a, table = known->b;
    scan state = start_scan(known, "sd_amatch", best_by_the_options());
    if (isnan(state.query.max_dist) && isnan(state.query.min_similarity))
        state.query.max_dist = 0;
    sd_match *matches = test_array(x.count, sizeof *matches);
    bool *found = test_array(x.count, sizeof *found);
    assert_ok(sd_amatch(&known->options, x.items, x.count, table.items, table.count, matches));
    for (size_t i = 0; i < x.count; i++) {
        check_one_match(&state, i, matches[i]);
        found[i] = matches[i].index == SD_NO_MATCH; /* the wrong answer, for sd_ain to replace */
    }
    assert_ok(sd_ain(&known->options, x.items, x.count, table.items, table.count, found));
    for (size_t i = 0; i < x.count; i++)
        if (found[i] != (matches[i].index != SD_NO_MATCH))
            fail_at(known, i, matches[i].index, "sd_ain gave %d", found[i]);
    release_since(state.mark);
}

sd_index *index_of(const answers *known)
{
    sd_index *index = NULL;
    assert_ok(sd_index_new(&known->options, known->b.items, known->b.count, &index));
    require(sd_index_count(index) == known->b.count);
    return index;
}

void check_best(const answers *known, const sd_index *index)
{
    scan state = start_scan(known, "sd_index_best", best_by_the_options());
    for (size_t i = 0; i < known->a.count; i++) {
        sd_match match = {0, -1};
        assert_ok(sd_index_best(index, known->a.items[i], &match));
        check_one_match(&state, i, match);
    }
    release_since(state.mark);
}

static void check_lookups_of(size_t rows, const answers *known, const sd_index *index,
                             sd_query query)
{
    scan state = start_varied_scan(known, "sd_index_lookup", &query);
    const size_t *excluded = query.excluded;
    for (size_t i = 0; i < known->a.count; i += rows) {
        query.excluded = excluded ? excluded + i : NULL;
        sd_results *results = NULL;
        assert_ok(sd_index_lookup(index, &query, known->a.items + i, rows, &results));
        check_and_free_results(&state, i, rows, results);
    }
    release_since(state.mark);
}

void check_lookup(const answers *known, const sd_index *index, sd_query query)
{
    check_lookups_of(known->a.count, known, index, query);
}

void check_single_lookups(const answers *known, const sd_index *index, sd_query query)
{
    check_lookups_of(1, known, index, query);
}

static int check_delivered_row(void *user, size_t row, const sd_match *matches, size_t count)
{
    scan *state = user;
    if (row != state->next_row++)
        fail_at(state->known, row, SD_NO_MATCH, "%s gave row %zu out of turn", state->function,
                row);
    if (row < state->known->a.count)
        check_row(state, row, matches, count);
    return 0;
}

void check_join(const answers *known, const sd_index *index, sd_query query)
{
    scan state = start_varied_scan(known, "sd_index_join", &query);
    assert_ok(
        sd_index_join(index, &query, known->a.items, known->a.count, check_delivered_row, &state));
    require(state.next_row == known->a.count);
    release_since(state.mark);
}

void check_self_join(const answers *known, const sd_index *index, sd_query query)
{
    scan state = start_varied_scan(known, "sd_index_self_join", &query);
    state.later_entries_only = true;
    state.query.excluded = NULL; /* which a self-join does not read */
    assert_ok(sd_index_self_join(index, &query, check_delivered_row, &state));
    require(state.next_row == known->b.count);
    release_since(state.mark);
}

/* Gives `label` to every entry that a chain of matches joins to `start`. */
static void flood(const scan *state, size_t start, size_t label, size_t *groups, size_t *stack)
{
    size_t height = 0;
    groups[start] = label;
    stack[height++] = start;
    while (height > 0) {
        size_t i = stack[--height];
        for (size_t j = 0; j < state->known->b.count; j++) {
            if (groups[j] == SIZE_MAX &&
                isfinite(matching_distance(state, i < j ? i : j, i < j ? j : i))) {
                groups[j] = label;
                stack[height++] = j;
            }
        }
    }
}

void check_groups(const answers *known, const sd_index *index, sd_query query)
{
    scan state = start_scan(known, "sd_index_groups", query);
    size_t count = known->b.count, actual_count = SIZE_MAX, expected_count = 0;
    size_t *actual = test_array(count, sizeof(size_t)), *stack = test_array(count, sizeof(size_t));
    size_t *expected = memset(test_array(count, sizeof(size_t)), 0xFF, count * sizeof(size_t));
    assert_ok(sd_index_groups(index, &query, actual, &actual_count));
    for (size_t i = 0; i < count; i++) {
        if (expected[i] == SIZE_MAX)
            flood(&state, i, expected_count++, expected, stack);
        if (actual[i] != expected[i])
            fail_at(known, i, SD_NO_MATCH,
                    "sd_index_groups (max_dist %.17g, min_similarity %.17g) gave %zu, not %zu",
                    query.max_dist, query.min_similarity, actual[i], expected[i]);
    }
    require(actual_count == expected_count);
    release_since(state.mark);
}

void check_rerank(const answers *known, const sd_results *shortlist, sd_query query)
{
    scan state = start_varied_scan(known, "sd_rerank", &query);
    state.shortlist = shortlist;
    sd_results *results = NULL;
    assert_ok(sd_rerank(&known->options, &query, shortlist, known->a.items, known->a.count,
                        known->b.items, known->b.count, &results));
    check_and_free_results(&state, 0, known->a.count, results);
    release_since(state.mark);
}
