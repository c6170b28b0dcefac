/* sd_amatch and sd_ain. */
#include "../support/answers.h"
#include "../support/specs.h"

#define NONE SD_NO_MATCH

static const struct {
    const char *spec, *query, *table[4];
    size_t index;
    double distance;
} EXAMPLES[] = {
    /* The bound is 0 unless it is set. */
    {"osa", "leia", {"leela", "leia", "leia", "lea"}, 1, 0},
    {"osa", "leia", {"leela", "lea", "", "x"}, NONE, INFINITY},
    {"osa:max=inf", "leia", {"uhura", "leela", "", "x"}, 1, 2},
    /* The closest, and the first among ties. */
    {"osa:max=2", "leia", {"leela", "leiaa", "lea", "elia"}, 1, 1},
    {"lv:w=0.1/0.3/9,max=1", "ab", {"zz", "abxxx", "a", "zz"}, 1, 0.3},
    {"lv:w=0.1/0.3/9,max=1", "ab", {"zz", "a", "abxxx", "zz"}, 1, 0.3},
    {"lv:w=1.0000000005/1/9,max=2", "ab", {"zz", "abx", "a", "zz"}, 1, 1.0000000005},
    {"lv:w=1.000000005/1/9,max=2", "ab", {"zz", "abx", "a", "zz"}, 2, 1},
    {"lv:w=0/1/1", "ab", {"b", "xaxbx", "ab", "a"}, 1, 0},
    {"lv:w=0.1/0.1/0.1,max=0.3", "abc", {"wxyz", "xyz", "", "x"}, 1, 0.3},
    /* d(query, entry): a deletion removes a symbol of the entry. */
    {"lv:w=0.1/1/1,max=5", "ab", {"a", "abc", "x", "y"}, 1, 0.1},
    /* An infinite distance never matches. */
    {"hamming:max=inf", "ab", {"a", "abc", "", NULL}, NONE, INFINITY},
    {"qgram:q=3,max=inf", "ab", {"ab", "abc", "", NULL}, NONE, INFINITY},
    /* Missing is not empty. */
    {"osa:max=inf", NULL, {"", "a", NULL, NULL}, 2, 0},
    {"osa:max=inf", NULL, {"", "a", "b", "c"}, NONE, INFINITY},
    {"osa:max=inf", "", {NULL, "ab", NULL, NULL}, 1, 2},
};

START_TEST(examples)
{
    sd_options options = options_for(EXAMPLES[_i].spec);
    sd_str query = sd_cstr(EXAMPLES[_i].query), table[4];
    for (size_t i = 0; i < COUNT(table); i++)
        table[i] = sd_cstr(EXAMPLES[_i].table[i]);
    sd_match match;
    bool found;
    assert_ok(sd_amatch(&options, &query, 1, table, COUNT(table), &match));
    ck_assert_uint_eq(match.index, EXAMPLES[_i].index);
    assert_agree(match.distance, EXAMPLES[_i].distance);
    assert_ok(sd_ain(&options, &query, 1, table, COUNT(table), &found));
    ck_assert(found == (EXAMPLES[_i].index != NONE));
}
END_TEST

START_TEST(empty_sides)
{
    const sd_str x[] = {sd_cstr(""), MISSING};
    sd_options options = options_for("lv:max=inf");
    sd_match matches[2];
    bool found[2] = {true, true};
    assert_ok(sd_amatch(&options, NULL, 0, x, 2, NULL));
    assert_ok(sd_ain(&options, NULL, 0, x, 2, NULL));
    assert_ok(sd_amatch(&options, x, 2, NULL, 0, matches));
    assert_ok(sd_ain(&options, x, 2, NULL, 0, found));
    for (size_t i = 0; i < COUNT(x); i++)
        ck_assert(matches[i].index == NONE && matches[i].distance == INFINITY && !found[i]);
}
END_TEST

static void check_every_kind_of_bound(answers known)
{
    double distance = some_near_distance(&known), similarity = some_high_similarity(&known);
    const double bounds[][2] = {
        {NAN, NAN}, {INFINITY, NAN}, {distance, NAN}, {NAN, similarity}, {distance, similarity},
    };
    for (size_t i = 0; i < COUNT(bounds); i++) {
        known.options.max_dist = bounds[i][0];
        known.options.min_similarity = bounds[i][1];
        known.options.threads = random_below(2) ? 3 : 1;
        known.options.match_missing = random_below(2);
        check_amatch(&known);
    }
}

START_TEST(against_the_textbook)
{
    static const size_t longest[] = {5, 17, 70}, counts[] = {200, 150, 36};
    start_random(SPECS[_i]);
    for (size_t n = 0; n < COUNT(longest); n++) {
        strings all = random_strings(random_alphabet(), 0, longest[n], counts[n]);
        add_empty_and_missing(all);
        size_t queries = all.count / 4;
        answers known = textbook_answers(SPECS[_i], slice(all, 0, queries),
                                         slice(all, queries, all.count - queries));
        check_every_kind_of_bound(known);
        check_every_kind_of_bound(resample(&known, 1, 300));
        check_every_kind_of_bound(resample(&known, 300, 2));
    }
}
END_TEST

/* Enough queries and entries for an index to pay. */
START_TEST(against_a_scan)
{
    start_random(SPECS[_i]);
    strings all = random_strings(random_below(2) ? FOUR_LETTERS : LATIN, 6, 12, 2500);
    add_empty_and_missing(all);
    check_every_kind_of_bound(
        scanned_answers(SPECS[_i], slice(all, 0, 300), slice(all, 300, 2200)));
}
END_TEST

/* Tables that are measured without an index, and those beside them. */
START_TEST(small_tables)
{
    static const size_t shapes[][2] = {{1, 1}, {1, 23},  {1, 24},  {1, 32},  {1, 33},
                                       {4, 8}, {3, 200}, {4, 128}, {4, 129}, {1, 1030}};
    start_random(SPECS[_i]);
    strings pool = random_strings(random_below(3) ? LATIN : random_alphabet(), 0, 20, 30);
    add_empty_and_missing(pool);
    answers known = textbook_answers(SPECS[_i], slice(pool, 0, 10), pool);
    for (size_t n = 0; n < 3 * COUNT(shapes); n++) {
        answers drawn = resample(&known, shapes[n / 3][0], shapes[n / 3][1]);
        drawn.options.max_dist = n % 3 == 0   ? INFINITY
                                 : n % 3 == 1 ? some_near_distance(&drawn)
                                              : NAN;
        drawn.options.min_similarity = n % 3 == 2 ? some_high_similarity(&drawn) : NAN;
        check_amatch(&drawn);
    }
}
END_TEST

START_TEST(what_an_index_would_notice_in_a_small_table)
{
    sd_options options = options_for("hamming:normalized=yes,max=1");
    sd_str query = LITERAL("abc"), entry = LITERAL("ab"), bad = LITERAL("\xFF");
    sd_match found;
    assert_ok(sd_amatch(&options, &query, 1, &entry, 1, &found));
    ck_assert(found.index == 0 && found.distance == 1);
    assert_fails(sd_amatch(&options, &bad, 1, &MISSING, 1, &found), SD_ERROR_ENCODING, "x[0]");
    bool present;
    assert_fails(sd_ain(&options, &query, 1, (sd_str[]){query, bad}, 2, &present),
                 SD_ERROR_ENCODING, "table[1]");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, small_tables, SPEC_COUNT);
    add_test(suite, what_an_index_would_notice_in_a_small_table, 1);
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test(suite, empty_sides, 1);
    add_test_on_each_isa(suite, against_the_textbook, SPEC_COUNT);
    add_test_on_each_isa(suite, against_a_scan, SPEC_COUNT);
}
