/* The index as an object: worked examples, ownership and failures. */
#include "../support/allocations.h"
#include "../support/answers.h"

#include <stdio.h>

static const sd_str TABLE[] = {LITERAL("card"), LITERAL("cart"), LITERAL("dog"), LITERAL("cat"),
                               {NULL, 0},       LITERAL("cart"), LITERAL("car"), LITERAL("dot")};
static const sd_str CAR = LITERAL("car");

static sd_index *new_index(const char *spec, const sd_str *table, size_t count)
{
    sd_options options = options_for(spec);
    sd_index *index = NULL;
    assert_ok(sd_index_new(&options, table, count, &index));
    return index;
}

/* The first row as "position:distance ...". Frees the results. */
static const char *as_text(sd_results *results)
{
    char *text = test_array(256, 1), *end = text;
    for (size_t i = 0; i < results->starts[1]; i++)
        end += sprintf(end, "%s%zu:%g", i ? " " : "", results->matches[i].index,
                       results->matches[i].distance);
    sd_results_free(results);
    return text;
}

static const struct {
    const char *spec, *query;
    sd_keep keep;
    size_t k;
    double max_dist, min_similarity;
    const char *matches;
} EXAMPLES[] = {
    {"lv:max=1", "car", SD_KEEP_ALL, 1, NAN, NAN, "6:0 0:1 1:1 3:1 5:1"},
    {"lv:max=1", "carx", SD_KEEP_BEST, 1, NAN, NAN, "0:1"},
    {"lv:max=1", "carx", SD_KEEP_TIES, 1, NAN, NAN, "0:1 1:1 5:1 6:1"},
    {"lv:max=1", "car", SD_KEEP_NEAREST, 3, NAN, NAN, "6:0 0:1 1:1"},
    {"lv:max=1", "dog", SD_KEEP_NEAREST, SIZE_MAX, NAN, NAN, "2:0 7:1"},
    {"lv:max=1", "zebra", SD_KEEP_ALL, 1, NAN, NAN, ""},
    /* A query's bounds replace those of the index. */
    {"lv:max=1", "car", SD_KEEP_ALL, 1, 0, NAN, "6:0"},
    {"lv:max=0", "dot", SD_KEEP_ALL, 1, 2, NAN, "7:0 2:1 3:2"},
    {"lv:max=0", "car", SD_KEEP_ALL, 1, NAN, 0.75, "6:0 0:1 1:1 5:1"},
    /* Without any, there is no bound. */
    {"lv", "zzzzz", SD_KEEP_NEAREST, 2, NAN, NAN, "0:5 1:5"},
    {"hamming", "zzzz", SD_KEEP_ALL, 1, NAN, NAN, "0:4 1:4 5:4"},
    {"lv", NULL, SD_KEEP_ALL, 1, NAN, NAN, "4:0"},
};

START_TEST(examples)
{
    sd_index *index = new_index(EXAMPLES[_i].spec, TABLE, COUNT(TABLE));
    sd_query query =
        query_for(EXAMPLES[_i].keep, EXAMPLES[_i].max_dist, EXAMPLES[_i].min_similarity);
    query.k = EXAMPLES[_i].k;
    sd_str x = sd_cstr(EXAMPLES[_i].query);
    sd_results *results;
    assert_ok(sd_index_lookup(index, &query, &x, 1, &results));
    ck_assert_str_eq(as_text(results), EXAMPLES[_i].matches);
    sd_index_free(index);
}
END_TEST

START_TEST(groups_follow_chains)
{
    sd_index *index = new_index("lv:max=1", TABLE, COUNT(TABLE));
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    size_t groups[COUNT(TABLE)];
    assert_ok(sd_index_groups(index, &query, groups, NULL));
    assert_same_bytes(groups, ((size_t[]){0, 0, 1, 0, 2, 0, 0, 1}), sizeof groups);
    sd_index_free(index);
}
END_TEST

START_TEST(sift_shortlists_and_lv_ranks)
{
    static const sd_str domains[] = {LITERAL("msn.com"), LITERAL("gmail.com")};
    static const sd_str typo = LITERAL("gml.com");
    sd_index *index = new_index("sift4", domains, 2);
    sd_options lv = options_for("lv");
    sd_query ties = query_for(SD_KEEP_TIES, NAN, NAN);
    sd_results *shortlist, *ranked;
    assert_ok(sd_index_lookup(index, &ties, &typo, 1, &shortlist));
    assert_ok(sd_rerank(&lv, &ties, shortlist, &typo, 1, domains, 2, &ranked));
    ck_assert_str_eq(as_text(ranked), "1:2");

    assert_fails(sd_rerank(&lv, &ties, shortlist, domains, 2, domains, 2, &ranked),
                 SD_ERROR_ARGUMENT, "shortlist");
    assert_fails(sd_rerank(&lv, &ties, shortlist, &typo, 1, domains, 1, &ranked), SD_ERROR_ARGUMENT,
                 "shortlist");
    assert_fails(sd_rerank(&lv, &ties, NULL, &typo, 1, domains, 2, &ranked), SD_ERROR_ARGUMENT,
                 "NULL");
    sd_results_free(shortlist);
    sd_index_free(index);
}
END_TEST

START_TEST(a_query_has_defaults)
{
    sd_query query;
    memset(&query, 0xA5, sizeof query);
    assert_ok(sd_query_init(&query, SD_KEEP_TIES));
    ck_assert(query.size == sizeof query && query.keep == SD_KEEP_TIES);
    ck_assert(query.k == 1 && query.threads == 0 && !query.progress);
    ck_assert(isnan(query.max_dist) && isnan(query.min_similarity));
    assert_ok((sd_query_init)(&query, SD_KEEP_ALL));
    ck_assert(query.size <= sizeof query && query.keep == SD_KEEP_ALL && query.k == 1);
}
END_TEST

START_TEST(an_index_owns_its_data)
{
    char text[] = "needle";
    sd_str entry = sd_cstr(text);
    sd_options options = options_for("lv:w=1/1/2");
    sd_index *index;
    sd_match match;
    assert_ok(sd_index_new(&options, &entry, 1, &index));
    memset(text, 'x', sizeof text);
    memset(&entry, 0, sizeof entry);
    memset(&options, 0, sizeof options);
    assert_ok(sd_index_best(index, sd_cstr("noodle"), &match));
    ck_assert(match.index == 0 && match.distance == 4);
    sd_index_free(index);
}
END_TEST

static int stop_at_once(void *rows, size_t row, const sd_match *matches, size_t count)
{
    (void)row, (void)matches, (void)count;
    return ++*(int *)rows;
}

START_TEST(an_empty_table_and_no_queries)
{
    sd_index *index = new_index("osa", NULL, 0);
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    sd_results *results;
    sd_match match;
    size_t groups = 9;
    int rows = 0;
    assert_ok(sd_index_best(index, CAR, &match));
    ck_assert(match.index == SD_NO_MATCH && match.distance == INFINITY);
    assert_ok(sd_index_lookup(index, &query, &CAR, 1, &results));
    ck_assert_str_eq(as_text(results), "");
    assert_ok(sd_index_lookup(index, &query, NULL, 0, &results));
    ck_assert(results->count == 0 && results->starts[0] == 0);
    assert_ok(sd_index_self_join(index, &query, stop_at_once, &rows));
    assert_ok(sd_index_groups(index, &query, NULL, &groups));
    ck_assert(rows == 0 && groups == 0);
    sd_results_free(results);
    sd_results_free(NULL);
    sd_index_free(index);
    sd_index_free(NULL);
}
END_TEST

START_TEST(bad_calls_leave_the_index_usable)
{
    sd_index *index = new_index("lv", TABLE, COUNT(TABLE));
    sd_options options = options_for("lv");
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN), bad[5] = {query, query, query, query, {0}};
    sd_results *results;
    sd_match match;
    int rows = 0;
    assert_fails(sd_index_new(&options, TABLE, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_query_init(NULL, SD_KEEP_ALL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_best(NULL, CAR, &match), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_best(index, CAR, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_lookup(index, NULL, &CAR, 1, &results), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_lookup(index, &query, NULL, 1, &results), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_lookup(index, &query, &CAR, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_join(index, &query, &CAR, 1, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_self_join(index, &query, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_groups(index, &query, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_join(index, &query, TABLE, 3, stop_at_once, &rows), SD_ERROR_CANCELLED,
                 "");
    assert_fails(sd_index_self_join(index, &query, stop_at_once, &rows), SD_ERROR_CANCELLED, "");
    ck_assert_int_eq(rows, 2);

    const char *const causes[] = {"keep", "max", "similarity", "threads", "sd_query_init"};
    bad[0].keep = (sd_keep)9;
    bad[1].max_dist = -1;
    bad[2].min_similarity = 2;
    bad[3].threads = -1;
    for (size_t i = 0; i < COUNT(bad); i++) {
        ck_assert_int_ne(sd_index_lookup(index, &bad[i], &CAR, 1, &results), SD_OK);
        assert_error_says(causes[i]);
    }
    assert_ok(sd_index_lookup(index, &query, &CAR, 1, &results));
    ck_assert_str_eq(as_text(results), "6:0");
    sd_index_free(index);
}
END_TEST

static const char *const TUNED[] = {"osa:max=2",
                                    "lv:max=1",
                                    "dl:max=3",
                                    "sift4",
                                    "cosine:q=3,max=0.4",
                                    "jw:p=0.1,max=0.15",
                                    "tfidf:max=0.4",
                                    "wratio",
                                    "lv:normalized=yes,max=0.4",
                                    "jaccard:q=5"};

START_TEST(an_index_takes_at_most_100_bytes_an_entry_and_8_a_symbol)
{
    start_random("memory");
    strings table = new_strings(30000);
    size_t text = 0;
    for (size_t i = 0; i < table.count; i++) {
        table.items[i] = encode(random_text(LATIN, random_between(5, 14)));
        text += table.items[i].size;
    }
    watch_allocations();
    sd_index *index = new_index(TUNED[_i], table.items, table.count);
    size_t held = allocations_so_far().live_bytes;
    ck_assert_uint_le(held, text + 8 * text + 100 * table.count);
    ck_assert_double_eq_tol((double)sd_index_memory(index), (double)held, 0.05 * (double)held);
    sd_index_free(index);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

static int count_matches(void *total, size_t row, const sd_match *matches, size_t count)
{
    (void)row, (void)matches;
    *(size_t *)total += count;
    return 0;
}

START_TEST(a_join_does_not_hold_its_result)
{
    /* The fewer still fill a window, but are too few to show the saving. */
    size_t entries = running_slowly() ? 1500 : 5000, pairs = 0;
    start_random("join");
    strings table = random_strings(LATIN, 4, 6, entries);
    watch_allocations();
    sd_index *index = new_index("lv:max=6", table.items, entries);
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    query.threads = 3;
    assert_ok(sd_index_join(index, &query, table.items, entries, count_matches, &pairs));
    ck_assert_uint_eq(pairs, entries * entries);
    if (!running_slowly())
        ck_assert_uint_lt(allocations_so_far().peak_bytes, pairs * sizeof(sd_match) / 3);
    sd_index_free(index);
}
END_TEST

START_TEST(the_nearest_0_are_none)
{
    sd_index *index = new_index("lv", TABLE, COUNT(TABLE));
    sd_options options = options_for("osa");
    sd_query all = query_for(SD_KEEP_ALL, NAN, NAN), none = query_for(SD_KEEP_NEAREST, NAN, NAN);
    none.k = 0;
    sd_results *shortlist, *results;
    for (const sd_str *x = TABLE + 3; x <= TABLE + 4; x++) {
        assert_ok(sd_index_lookup(index, &none, x, 1, &results));
        ck_assert_str_eq(as_text(results), "");
        assert_ok(sd_index_lookup(index, &all, x, 1, &shortlist));
        assert_ok(sd_rerank(&options, &none, shortlist, x, 1, TABLE, COUNT(TABLE), &results));
        ck_assert_str_eq(as_text(results), "");
        sd_results_free(shortlist);
    }
    sd_index_free(index);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test(suite, groups_follow_chains, 1);
    add_test(suite, sift_shortlists_and_lv_ranks, 1);
    add_test(suite, a_query_has_defaults, 1);
    add_test(suite, an_index_owns_its_data, 1);
    add_test(suite, an_empty_table_and_no_queries, 1);
    add_test(suite, bad_calls_leave_the_index_usable, 1);
    add_slow_test(suite, an_index_takes_at_most_100_bytes_an_entry_and_8_a_symbol, COUNT(TUNED));
    add_test(suite, a_join_does_not_hold_its_result, 1);
    add_test(suite, the_nearest_0_are_none, 1);
}
