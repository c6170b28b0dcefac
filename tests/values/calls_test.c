/* Every call gives the distances of the values that were spelled, and an index those of a scan. */
#include "../support/prose.h"
#include "../support/tables.h"
#include "../support/values.h"

START_TEST(pairs_and_matrices)
{
    start_random(VALUE_SPECS[_i]);
    answers two = value_answers(VALUE_SPECS[_i], 60, 150),
            one = value_answers(VALUE_SPECS[_i], 90, SIZE_MAX);
    check_batch(&two);
    check_batch(&one);
}
END_TEST

/* Of every kind, and often without a bound, where the farthest entries tie. */
static sd_query any_query(const answers *known)
{
    sd_query query =
        query_for((sd_keep)random_between(SD_KEEP_BEST, SD_KEEP_ALL),
                  random_below(3) ? NAN : some_near_distance(known) * (double)random_between(1, 3),
                  random_below(4) ? NAN : some_high_similarity(known));
    query.k = random_below(2) ? random_below(5) : random_below(known->b.count + 1);
    query.ranking = random_below(3) ? SD_RANK_BY_DISTANCE : SD_RANK_BY_SIMILARITY;
    query.threads = random_below(2) ? 3 : 1;
    size_t *excluded = random_below(3) ? NULL : test_array(known->a.count, sizeof *excluded);
    for (size_t row = 0; excluded && row < known->a.count; row++)
        excluded[row] = random_below(4);
    query.excluded = excluded;
    return query;
}

START_TEST(lookups)
{
    const char *spec = VALUE_SPECS[(size_t)_i % VALUE_SPEC_COUNT];
    start_random(formatted("%d", _i));
    answers known =
        filled_by_scan(value_answers(spec, random_between(1, 40), (size_t)3 << random_below(9)));
    sd_index *index = index_of(&known);
    check_best(&known, index);
    for (int round = 0; round < 12; round++)
        check_lookup(&known, index, any_query(&known));
    sd_results *shortlist;
    sd_query some = query_for(SD_KEEP_NEAREST, NAN, NAN);
    some.k = 9;
    assert_ok(sd_index_lookup(index, &some, known.a.items, known.a.count, &shortlist));
    check_rerank(&known, shortlist, any_query(&known));
    sd_results_free(shortlist);
    sd_index_free(index);
    const double bounds[] = {NAN, some_near_distance(&known), INFINITY};
    for (size_t i = 0; i < COUNT(bounds); i++) {
        known.options.max_dist = bounds[i];
        check_amatch(&known);
    }
}
END_TEST

START_TEST(a_table_against_itself)
{
    const char *spec = VALUE_SPECS[(size_t)_i % VALUE_SPEC_COUNT];
    start_random(formatted("%d", _i));
    answers known = filled_by_scan(value_answers(spec, random_between(1, 250), SIZE_MAX));
    sd_index *index = index_of(&known);
    for (int round = 0; round < 6; round++) {
        sd_query query = any_query(&known);
        query.excluded = NULL;
        check_self_join(&known, index, query);
        check_groups(&known, index, query);
    }
    sd_index_free(index);
}
END_TEST

static void add_value_column(tables *known, const char *spec, size_t distinct)
{
    add_drawn_column(known, spec, value_answers(spec, distinct, 0).a, random_below(4) > 0);
}

static tables value_tables(const char *spec, size_t nl, size_t nr)
{
    tables known = new_tables(nl, nr);
    add_value_column(&known, spec, random_below(3) ? 400 : 5);
    if (random_below(2))
        add_value_column(&known, VALUE_SPECS[random_below(VALUE_SPEC_COUNT)], 300);
    if (random_below(2))
        add_random_column(&known, random_below(3) ? "osa" : NULL, random_below(2) ? 3 : 300,
                          random_below(2));
    return known;
}

START_TEST(records)
{
    const char *spec = VALUE_SPECS[(size_t)_i % VALUE_SPEC_COUNT];
    start_random(formatted("%d", _i));
    tables two = value_tables(spec, random_between(20, 50), random_below(500));
    for (int round = 0; round < 4; round++)
        check_records_join(&two, random_query(&two));
    tables one = value_tables(spec, random_below(200), SIZE_MAX);
    check_records_groups(&one, random_query(&one));
}
END_TEST

static int count_matches(void *total, size_t row, const sd_match *matches, size_t count)
{
    (void)row, (void)matches;
    *(size_t *)total += count;
    return 0;
}

/* By a scan, or by a walk through all that tie, each of these would be 10^10 pairs. */
START_TEST(no_query_meets_the_whole_table)
{
    enum { ROWS = 100000 };
    static const struct {
        const char *spec, *entry, *query; /* before five digits */
    } cases[] = {
        {"number", "", "1"},
        {"number:normalized=yes", "", "-"},
        {"number:normalized=yes", "1", "0e"},
        {"date", "1970-01-01T00:00:00.", "1.1.70 00:00:00.0"},
        {"date:normalized=yes", "1.1.70 00:00:00.", "1980-01-01T00:00:00."},
        {"phone", "+49 30 ", "040 "},
    };
    strings entries = new_strings(ROWS), queries = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++) {
        entries.items[row] = sd_cstr(formatted("%s%05zu", cases[_i].entry, row));
        queries.items[row] = sd_cstr(formatted("%s%05zu", cases[_i].query, row));
    }
    sd_options options = options_for(cases[_i].spec);
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    sd_index *index;
    size_t total = 0;
    assert_ok(sd_index_new(&options, entries.items, ROWS, &index));
    assert_ok(sd_index_join(index, &query, queries.items, ROWS, count_matches, &total));
    ck_assert_uint_eq(total, ROWS);
    sd_index_free(index);
}
END_TEST

/* Each row is within the bound of all others, and in sorted rows all on one side are earlier. */
START_TEST(a_dense_group_is_linked_by_neighbours)
{
    enum { ROWS = 200000 };
    strings values = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        values.items[row] = sd_cstr(formatted("%zu", _i ? row : ROWS - row));
    sd_options options = options_for("number:max=1e6");
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    size_t *group = test_array(ROWS, sizeof *group), count;
    assert_ok(sd_records_groups(&(sd_column){&options, values.items, NULL}, 1, ROWS, &query, group,
                                &count));
    ck_assert_uint_eq(count, 1);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, pairs_and_matrices, VALUE_SPEC_COUNT);
    add_slow_test(suite, lookups, 40 * VALUE_SPEC_COUNT);
    add_slow_test(suite, a_table_against_itself, 20 * VALUE_SPEC_COUNT);
    add_slow_test(suite, records, 40 * VALUE_SPEC_COUNT);
    add_slow_test(suite, no_query_meets_the_whole_table, 6);
    add_slow_test(suite, a_dense_group_is_linked_by_neighbours, 2);
}
