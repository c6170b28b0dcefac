/* Where tfidf gets its weights from. */
#include "../support/prose.h"

static sd_str FIRMS[] = {LITERAL("Corvo Inc"),       LITERAL("Corus Inc"),
                         LITERAL("Acme Inc"),        {NULL, 0},
                         LITERAL("Acme  Paper Inc"), LITERAL("A")};
static const strings TABLE = {FIRMS, COUNT(FIRMS)};

static double weighed(const char *spec, const char *a, const char *b)
{
    sd_options options = options_for(spec);
    double distance;
    options.corpus = corpus_of(&options, TABLE);
    assert_ok(sd_compare(&options, sd_cstr(a), sd_cstr(b), &distance));
    return distance;
}

/* From scikit-learn's TfidfVectorizer(analyzer="char_wb", lowercase=False). */
START_TEST(distances_are_scikit_learns)
{
    assert_agree(weighed("tfidf", "Acme Corvo", "Corvo Inc"), 0.285816756718);
    assert_agree(weighed("tfidf", "Acme Corvo", "Acme  Paper Inc"), 0.661268488284);
    assert_agree(weighed("tfidf", "A Inc", "A"), 0.284288694592);
    assert_agree(weighed("tfidf:q=4", "A Inc", "A"), 0.217890230739);
    assert_agree(weighed("tfidf:q=4", "A Inc", "Corus Inc"), 0.760175907142);
}
END_TEST

START_TEST(worked_distances)
{
    double inc = log(6.0 / 5) + 1, unseen = log(6.0) + 1;
    assert_agree(weighed("tfidf:q=1,unit=word", "Inc Ltd", "Inc"), 1 - inc / hypot(inc, unseen));
    assert_agree(sd_distance("tfidf:q=1,unit=word", "Inc Ltd", "Inc"), 1 - sqrt(0.5));
    assert_agree(sd_distance("tfidf:unit=word", "a b", "a c"), 1);
    ck_assert_double_eq(sd_distance("tfidf:unit=word", "a b", " a  b"), 0);
    ck_assert_double_eq(weighed("tfidf", "Inc Acme Inc Acme Inc Acme", "Acme\tInc"), 0);
    ck_assert_double_eq(weighed("tfidf", "", " \t"), 0);
    ck_assert_double_eq(weighed("tfidf", " ", "A"), 1);
    ck_assert_double_eq(weighed("tfidf:q=0", "a", "b"), 0);
}
END_TEST

static const char *const SPECS[] = {"tfidf", "tfidf:q=2,ignore=style", "tfidf:q=1,unit=word"};

static void check_lookups(const answers *known)
{
    check_amatch(known);
    sd_index *index = index_of(known);
    sd_query nearest = query_for(SD_KEEP_NEAREST, INFINITY, NAN);
    sd_results *shortlist;
    nearest.k = 7;
    check_lookup(known, index, nearest);
    check_single_lookups(known, index, query_for(SD_KEEP_ALL, 0.6, NAN));
    assert_ok(sd_index_lookup(index, &nearest, known->a.items, known->a.count, &shortlist));
    check_rerank(known, shortlist, nearest);
    sd_results_free(shortlist);
    sd_index_free(index);
}

/* The larger table has inverted lists. Its entries repeat, and each counts. */
START_TEST(a_table_is_its_own_corpus)
{
    static const size_t queries[] = {1, 13, 25}, entries[] = {9, 1500, 25};
    start_random(SPECS[_i]);
    for (size_t n = 0; n < COUNT(queries); n++) {
        strings all = random_prose(20, queries[n] + entries[n]);
        add_empty_and_missing(all);
        strings table = slice(all, queries[n], entries[n]);
        bool is_square = queries[n] == entries[n];
        answers known =
            new_answers(SPECS[_i], is_square ? table : slice(all, 0, queries[n]), table);
        sd_options named = known.options;
        named.corpus = corpus_of(&named, table);
        for (size_t cell = 0; cell < known.a.count * table.count; cell++) {
            assert_ok(sd_compare(&named, known.a.items[cell / table.count],
                                 table.items[cell % table.count], &known.distances[cell]));
            known.similarities[cell] = 1 - known.distances[cell];
        }
        known.options.corpus = NULL;
        check_matrix(&known, SD_DISTANCE_DOUBLE);
        check_blocks(&known, SD_SIMILARITY_DOUBLE, 2);
        if (is_square)
            check_condensed(&known, SD_DISTANCE_DOUBLE);
        known.options.max_dist = 0.7;
        check_lookups(&known);
        known.options.corpus = named.corpus;
        check_lookups(&known);
    }
}
END_TEST

START_TEST(pairs_and_search_weigh_alike_unless_a_corpus_is_named)
{
    sd_options options = options_for("tfidf:ignore=case");
    sd_str query = sd_cstr("corvo inc"), text = sd_cstr("CORUS INC");
    double distances[COUNT(FIRMS)];
    sd_place place;
    for (int named = 0; named <= 1; named++) {
        double expected = named ? weighed("tfidf:ignore=case", query.data, text.data) : 1 - 5.0 / 8;
        options.corpus = named ? corpus_of(&options, TABLE) : NULL;
        assert_ok(sd_pairwise(&options, &query, 1, FIRMS, COUNT(FIRMS), distances));
        assert_ok(sd_find(&options, query, text, 0, &place));
        assert_agree(distances[1], expected);
        assert_agree(place.distance, expected);
    }
}
END_TEST

START_TEST(an_index_outlives_its_corpus)
{
    sd_options options = options_for("tfidf");
    sd_corpus *corpus;
    sd_index *index;
    sd_match match;
    assert_ok(sd_corpus_new(&options, FIRMS, COUNT(FIRMS), &corpus));
    options.corpus = corpus;
    assert_ok(sd_index_new(&options, FIRMS, 1, &index));
    sd_corpus_free(corpus);
    assert_ok(sd_index_best(index, sd_cstr("Acme Corvo"), &match));
    assert_agree(match.distance, 0.285816756718);
    sd_index_free(index);
}
END_TEST

START_TEST(equal_long_strings_are_at_exactly_0)
{
    start_random("long");
    strings texts = random_strings((alphabet){' ', 9, 1}, 3000, 5000, 6);
    sd_options options = options_for("tfidf");
    double cells[6 * 6];
    assert_ok(sd_matrix(&options, texts.items, 6, texts.items, 6, cells));
    for (size_t i = 0; i < 6; i++)
        ck_assert_double_eq(cells[i * 7], 0);
}
END_TEST

START_TEST(bad_calls)
{
    static const char *const others[][2] = {{"tfidf:q=2,ignore=punctuation", "of q"},
                                            {"tfidf:unit=word,ignore=punctuation", "of unit"},
                                            {"tfidf:ignore=case", "of ignore"}};
    sd_options options = options_for("tfidf:ignore=punctuation");
    const sd_corpus *corpus = corpus_of(&options, TABLE);
    for (size_t i = 0; i < COUNT(others); i++) {
        options = options_for(others[i][0]);
        options.corpus = corpus;
        assert_fails(sd_options_check(&options), SD_ERROR_OPTION, others[i][1]);
    }
    options = options_for("tfidf:ignore=form+space+punctuation");
    options.corpus = corpus;
    assert_ok(sd_options_check(&options));

    sd_corpus *made;
    assert_fails(sd_corpus_new(&options, &(sd_str)LITERAL("a\xFF"), 1, &made), SD_ERROR_ENCODING,
                 "strings[0]");
    assert_fails(sd_corpus_new(&options, NULL, 1, &made), SD_ERROR_ARGUMENT, "strings");
    assert_fails(sd_corpus_new(&options, FIRMS, 1, NULL), SD_ERROR_ARGUMENT, "out");
    options = options_for("cosine");
    assert_fails(sd_corpus_new(&options, FIRMS, 1, &made), SD_ERROR_OPTION, "tfidf");
    ck_assert_ptr_null(made);
    sd_corpus_free(NULL);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, distances_are_scikit_learns, 1);
    add_test(suite, worked_distances, 1);
    add_test_on_each_isa(suite, a_table_is_its_own_corpus, COUNT(SPECS));
    add_test(suite, pairs_and_search_weigh_alike_unless_a_corpus_is_named, 1);
    add_test(suite, an_index_outlives_its_corpus, 1);
    add_test(suite, equal_long_strings_are_at_exactly_0, 1);
    add_test(suite, bad_calls, 1);
}
