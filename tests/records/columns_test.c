/* Joins and groups on several columns are those of comparing every pair of rows. */
#include <stdatomic.h>

#include "../support/answers.h"
#include "../support/prose.h"
#include "../support/specs.h"
#include "../support/tables.h"

/* Beside a block, or twice over, the spec is sure to be the one that is indexed. */
static tables random_tables(const char *spec, size_t shape, size_t nl, size_t nr)
{
    static const size_t distinct[] = {3, 30, 400};
    tables known = new_tables(nl, nr);
    const char *specs[][3] = {{spec},
                              {NULL, spec},
                              {spec, spec},
                              {SPECS[random_below(SPEC_COUNT)], spec, NULL},
                              {spec, SPECS[random_below(SPEC_COUNT)], "osa"}};
    for (size_t c = 0; c < (shape + 3) / 2; c++) {
        const char *own = specs[shape][c];
        size_t values = !own ? random_between(1, 5) : distinct[own == spec ? 2 : random_below(3)];
        add_random_column(&known, own, values, random_below(4) > 0);
    }
    return known;
}

START_TEST(every_method_in_random_tables)
{
    start_random(SPECS[_i]);
    for (size_t shape = 0; shape < 5; shape++) {
        size_t mark = memory_mark();
        tables two = random_tables(SPECS[_i], shape, random_between(30, 60), random_below(600));
        for (int i = 0; i < 3; i++)
            check_records_join(&two, random_query(&two));
        tables one = random_tables(SPECS[_i], shape, random_below(200), SIZE_MAX);
        check_records_groups(&one, random_query(&one));
        release_since(mark);
    }
}
END_TEST

/* A few surnames, each with hundreds of different records, or more than a tile holds. */
START_TEST(heavy_hitters)
{
    start_random(SPECS[_i]);
    for (int is_bounded = 0; is_bounded < 2; is_bounded++) {
        size_t mark = memory_mark();
        tables two = new_tables(40, _i % 8 == 0 ? 7000 : 900), one = new_tables(260, SIZE_MAX);
        for (tables *known = &two; known; known = known == &two ? &one : NULL) {
            add_random_column(known, random_below(2) ? "osa" : "jw", random_between(2, 5),
                              is_bounded);
            add_random_column(known, SPECS[_i], 9000, random_below(4) > 0);
        }
        for (int i = 0; i < 3; i++) {
            sd_query query = random_query(&two);
            query.keep = query.keep == SD_KEEP_ALL && two.rows[1] > 900 ? SD_KEEP_TIES : query.keep;
            check_records_join(&two, query);
        }
        check_records_groups(&one, random_query(&one));
        release_since(mark);
    }
}
END_TEST

/* Enough rows for each filter, where the best in one column is seldom the best in both. */
START_TEST(every_filter_drives)
{
    static const char *const specs[] = {"osa", "lcs:normalized=yes", "jw:p=0.1", "tfidf",
                                        "cosine:q=2"};
    start_random(specs[_i]);
    for (int is_bounded = 0; is_bounded < 2; is_bounded++) {
        tables known = new_tables(210, 3000);
        add_random_column(&known, specs[_i], 5000, is_bounded);
        add_random_column(&known, specs[_i], 5000, is_bounded);
        for (int i = 0; i < 4; i++) {
            sd_query query = random_query(&known);
            query.keep = query.keep == SD_KEEP_ALL ? SD_KEEP_BEST : query.keep;
            check_records_join(&known, query);
        }
    }
}
END_TEST

static double count_and_pass(void *calls, const sd_options *options, const uint32_t *a, size_t na,
                             const uint32_t *b, size_t nb, double bound)
{
    (void)options, (void)a, (void)na, (void)b, (void)nb, (void)bound;
    atomic_fetch_add((atomic_size_t *)calls, 1);
    return 0;
}

static int count_matches(void *total, size_t row, const sd_record_match *matches, size_t count)
{
    (void)row, (void)matches;
    *(size_t *)total += count;
    return 0;
}

START_TEST(the_column_that_rules_out_most_is_indexed)
{
    enum { ROWS = 4000 };
    static atomic_size_t calls;
    assert_ok(sd_method_register(&(sd_metric){
        .size = sizeof(sd_metric), .name = "any", .distance = count_and_pass, .user = &calls}));
    start_random("driver");
    strings names = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        names.items[row] = encode(random_text(LATIN, 10));
    sd_options weak = options_for("any:max=1"), strong = options_for("osa:max=1");
    sd_column columns[] = {{_i ? &weak : &strong, names.items, names.items},
                           {_i ? &strong : &weak, names.items, names.items}};
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    size_t total = 0;
    assert_ok(sd_records_join(columns, 2, ROWS, ROWS, &query, count_matches, &total));
    ck_assert_uint_eq(total, ROWS);
    ck_assert_uint_lt(atomic_load(&calls), ROWS * ROWS / 10);
}
END_TEST

START_TEST(equal_rows_are_measured_once)
{
    enum { ROWS = 50000 };
    static atomic_size_t calls;
    assert_ok(sd_method_register(&(sd_metric){
        .size = sizeof(sd_metric), .name = "any", .distance = count_and_pass, .user = &calls}));
    strings names = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        names.items[row] = sd_cstr(row % 2 ? "Acme" : "ACME");
    sd_options options = options_for("any:ignore=case");
    sd_column columns[] = {{&options, names.items, NULL}, {&options, names.items, NULL}};
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    size_t count;
    assert_ok(sd_records_groups(columns, 2, ROWS, &query, test_array(ROWS, sizeof count), &count));
    ck_assert_uint_eq(count, 1);
    ck_assert_uint_eq(atomic_load(&calls), 2);
}
END_TEST

/* Families of values a few edits apart, among strays, so that groups are dense but not complete. */
static strings families(size_t rows, size_t count, const size_t *family_of)
{
    ref_text *heads = test_array(count, sizeof *heads);
    strings values = new_strings(rows);
    for (size_t f = 0; f < count; f++)
        heads[f] = random_text(LATIN, 9);
    for (size_t row = 0; row < rows; row++) {
        ref_text text = family_of[row] < count ? heads[family_of[row]] : random_text(LATIN, 9);
        values.items[row] = encode(edit_text(text, LATIN, random_below(3), 0, text.length));
    }
    return values;
}

START_TEST(dense_groups)
{
    static const char *const specs[] = {"osa:max=2",           "lv:w=1/2/1,max=3",   "lv:max=4",
                                        "jaccard:q=2,max=0.5", "cosine:q=9,max=0.9", "sift4:max=2"};
    enum { ROWS = 700 };
    const char *spec = specs[_i % COUNT(specs)];
    start_random(formatted("%s %d", spec, _i));
    size_t count = random_between(1, 3), *family_of = test_array(ROWS, sizeof *family_of);
    for (size_t row = 0; row < ROWS; row++)
        family_of[row] = random_below(4) > 0 ? random_below(count) : count;
    tables one = new_tables(ROWS, SIZE_MAX);
    for (size_t c = 0; c <= _i / COUNT(specs) % 2; c++) {
        strings values = families(ROWS, count, family_of);
        add_column(&one, spec, values, values, false);
    }
    if (_i / COUNT(specs) >= 2)
        add_random_column(&one, NULL, 2, false);
    check_records_groups(&one, query_for(SD_KEEP_ALL, NAN, NAN));
}
END_TEST

START_TEST(a_dense_group_is_not_measured_pair_by_pair)
{
    enum { ROWS = 20000 };
    static atomic_size_t calls;
    assert_ok(sd_method_register(&(sd_metric){
        .size = sizeof(sd_metric), .name = "any", .distance = count_and_pass, .user = &calls}));
    strings names = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        names.items[row] = sd_cstr(formatted("%zu", row));
    sd_options options = options_for("any");
    sd_column columns[] = {{&options, names.items, NULL}, {&options, names.items, NULL}};
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    size_t count, *group = test_array(ROWS, sizeof *group);
    assert_ok(sd_records_groups(columns, 1 + (size_t)_i, ROWS, &query, group, &count));
    ck_assert_uint_eq(count, 1);
    ck_assert_uint_lt(atomic_load(&calls), ROWS * 500);
}
END_TEST

static double count_and_pass_marked(void *calls, const sd_options *options, const uint32_t *a,
                                    size_t na, const uint32_t *b, size_t nb, double bound)
{
    return count_and_pass(calls, options, a, na, b, nb, bound) + (*a != '*' || *b != '*');
}

START_TEST(a_late_dense_group_does_not_repeat_the_work)
{
    enum { ROWS = 4000, DENSE = 600 };
    static atomic_size_t calls;
    assert_ok(sd_method_register(&(sd_metric){.size = sizeof(sd_metric),
                                              .name = "marked",
                                              .distance = count_and_pass_marked,
                                              .user = &calls}));
    strings names = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        names.items[row] = sd_cstr(formatted("%s%zu", row < ROWS - DENSE ? "" : "*", row));
    sd_options options = options_for("marked");
    sd_column column = {&options, names.items, NULL};
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    size_t count, *group = test_array(ROWS, sizeof *group);
    assert_ok(sd_records_groups(&column, 1, ROWS, &query, group, &count));
    ck_assert_uint_eq(count, ROWS - DENSE + 1);
    ck_assert_uint_lt(atomic_load(&calls), ROWS * ROWS); /* each pair twice */
}
END_TEST

static int keep_first(void *out, size_t row, const sd_record_match *matches, size_t count)
{
    ((size_t *)out)[row] = count > 0 ? matches->index : SD_NO_MATCH;
    return 0;
}

static size_t best_for_corvo(const char *spec, sd_query query)
{
    const sd_str left[] = {LITERAL("Corvo")}, right[] = {LITERAL("Corus"), LITERAL("Corvo Inc.")};
    sd_options options = options_for(spec);
    size_t best;
    assert_ok(
        sd_records_join(&(sd_column){&options, left, right}, 1, 1, 2, &query, keep_first, &best));
    return best;
}

START_TEST(the_query_bounds_a_column_without_bounds)
{
    ck_assert_uint_eq(best_for_corvo("lcs", query_for(SD_KEEP_BEST, 3, NAN)), SD_NO_MATCH);
    ck_assert_uint_eq(best_for_corvo("lcs:max=4", query_for(SD_KEEP_BEST, 3, NAN)), 0);
    sd_query query = query_for(SD_KEEP_BEST, NAN, 0.5);
    query.ranking = SD_RANK_AS_BOUNDED;
    ck_assert_uint_eq(best_for_corvo("lcs", query), 1);
    query.max_dist = 9;
    ck_assert_uint_eq(best_for_corvo("lcs", query), 0);
}
END_TEST

START_TEST(contents)
{
    static const struct {
        const char *spec, *value;
        sd_content content;
    } cases[] = {
        {"osa", NULL, SD_CONTENT_BLANK},
        {"osa", " \u00A0\n", SD_CONTENT_BLANK},
        {"osa", " -", SD_CONTENT_SOME},
        {"osa:ignore=style", "\u200B - .", SD_CONTENT_BLANK},
        {"osa:ignore=style", "-\u0416", SD_CONTENT_SOME},
        {"osa:unit=byte", " \xFF", SD_CONTENT_SOME},
        {"osa:unit=int32", "    ", SD_CONTENT_SOME},
        {"qgram:q=3,short=count", "BP", SD_CONTENT_FEATURELESS},
        {"qgram:q=3,short=count,ignore=style", "BP.", SD_CONTENT_FEATURELESS},
        {"qgram:q=3,short=count", "BP.", SD_CONTENT_SOME},
        {"qgram:q=2,short=count,unit=int32", "abcd", SD_CONTENT_FEATURELESS},
        {"cosine:q=3,short=count", "BP", SD_CONTENT_SOME},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        sd_options options = options_for(cases[i].spec);
        sd_str twice[] = {sd_cstr(cases[i].value), sd_cstr(cases[i].value)};
        sd_content found[2];
        assert_ok(sd_judge_values(&options, twice, 2, found));
        ck_assert_msg(found[0] == cases[i].content && found[1] == found[0], "case %zu", i);
    }
}
END_TEST

static int cancel(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    (void)user, (void)row, (void)matches, (void)count;
    return 1;
}

START_TEST(mistakes)
{
    const sd_str good[] = {LITERAL("a"), LITERAL("b")}, bad[] = {LITERAL("a"), LITERAL("b\xFF")};
    sd_options options = options_for("osa");
    sd_column columns[SD_MAX_COLUMNS + 1] = {{NULL, good, good}, {&options, good, bad}};
    sd_query best = query_for(SD_KEEP_BEST, NAN, NAN),
             once = query_for(SD_KEEP_ONE_TO_ONE, NAN, NAN);
    size_t out[2] = {0};
#define JOIN(count, query) sd_records_join(columns, count, 2, 2, query, keep_first, out)
    assert_fails(JOIN(0, &best), SD_ERROR_ARGUMENT, "no column has options");
    assert_fails(JOIN(1, &best), SD_ERROR_ARGUMENT, "no column has options");
    assert_fails(JOIN(2, &best), SD_ERROR_ENCODING, "columns[1].right[1]");
    assert_fails(JOIN(3, &best), SD_ERROR_ARGUMENT, "columns[2].left");
    assert_fails(JOIN(COUNT(columns), &best), SD_ERROR_LIMIT, "the limit is 64");
    assert_fails(JOIN(2, NULL), SD_ERROR_ARGUMENT, "query");
    assert_fails(JOIN(2, &once), SD_ERROR_ARGUMENT, "needs a bound");
    columns[1].right = good;
    once.max_dist = 1;
    assert_fails(sd_records_join(columns, 2, 2, 2, &once, cancel, NULL), SD_ERROR_CANCELLED,
                 "cancel");
    assert_fails(sd_records_join(columns, 2, 2, 2, &best, cancel, NULL), SD_ERROR_CANCELLED,
                 "cancel");
    assert_fails(sd_records_join(columns, 2, 2, 2, &best, NULL, NULL), SD_ERROR_ARGUMENT,
                 "receive");
    assert_fails(sd_records_groups(columns, 2, 2, &best, NULL, NULL), SD_ERROR_ARGUMENT, "group");
    assert_fails(sd_judge_values(&options, good, 2, NULL), SD_ERROR_ARGUMENT, "out");
    sd_index *index;
    assert_ok(sd_index_new(&options, good, 2, &index));
    assert_fails(sd_index_groups(index, &once, out, NULL), SD_ERROR_OPTION, "sd_records_join");
    sd_index_free(index);
    once.excluded = out;
    assert_fails(JOIN(2, &once), SD_ERROR_ARGUMENT, "cannot exclude");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, every_method_in_random_tables, SPEC_COUNT);
    add_test_on_each_isa(suite, heavy_hitters, SPEC_COUNT);
    add_test_on_each_isa(suite, every_filter_drives, 5);
    add_test(suite, the_column_that_rules_out_most_is_indexed, 2);
    add_test(suite, equal_rows_are_measured_once, 1);
    add_test_on_each_isa(suite, dense_groups, 24);
    add_test(suite, a_dense_group_is_not_measured_pair_by_pair, 2);
    add_test(suite, a_late_dense_group_does_not_repeat_the_work, 1);
    add_test(suite, the_query_bounds_a_column_without_bounds, 1);
    add_test(suite, contents, 1);
    add_test(suite, mistakes, 1);
}
