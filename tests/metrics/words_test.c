/* The methods that look at words or windows, on text that has words. */
#include "../support/prose.h"

/* From RapidFuzz 4.0.0. */
static const struct {
    const char *a, *b;
    double partial_ratio, token_set_ratio, wratio, smith_waterman;
} SCORES[] = {
    {"", "", 1, 0, 0, 1},
    {"", "a", 0, 0, 0, 0},
    {" ", " ", 1, 0, 1, 1},
    {" ", "\t", 0, 0, 0.95, 0},
    {"\t\t", "a b c", 0, 0, 0, 0},
    {"Corvo", "Corvo Inc.", 1, 1, 0.9, 1},
    {"new york mets", "the nev york mets vs atlanta", 0.923076923077, 0.818181818182, 0.855,
     0.846153846154},
    {"fuzzy was a bear", "fuzzy fuzzy was a bear", 1, 1, 0.95, 1},
    {"Acme Paper Ltd", "Ltd Acme Papers", 0.8, 0.965517241379, 0.91724137931, 0.714285714286},
    {"abcd", "cdxy", 0.666666666667, 0.5, 0.5, 0.5},
    {"ab", "xxxxxxxxxxxxxaxb", 0.666666666667, 0.222222222222, 0.6, 0.5},
    {"ab", "xxxxxxxxxxxxxxaxb", 0.666666666667, 0.210526315789, 0.4, 0.5},
    {"b b a", "xx aa bb bb", 0.666666666667, 0.545454545455, 0.855, 0.6},
    {"я ёж еж", "ёш ез я", 0.545454545455, 0.714285714286, 0.678571428571, 0.285714285714},
    {"a\037b", "b a", 0.5, 1, 0.95, 0.333333333333},
};

START_TEST(similarities_are_rapidfuzzs)
{
    const char *const methods[] = {"partial_ratio", "token_set_ratio", "wratio", "smith_waterman"};
    const double scores[] = {SCORES[_i].partial_ratio, SCORES[_i].token_set_ratio,
                             SCORES[_i].wratio, SCORES[_i].smith_waterman};
    const char *a = SCORES[_i].a, *b = SCORES[_i].b;
    for (size_t n = 0; n < COUNT(methods); n++) {
        sd_options options = options_for(methods[n]);
        assert_agree(sd_similarity(methods[n], a, b), scores[n]);
        assert_agree(sd_similarity(methods[n], b, a), scores[n]);
        assert_agree(1 - ref_distance(&options, ref_symbols(&options, sd_cstr(a)),
                                      ref_symbols(&options, sd_cstr(b))),
                     scores[n]);
    }
}
END_TEST

static const char *const SPECS[] = {
    "partial_ratio", "token_set_ratio", "wratio",    "wratio:unit=byte",    "tfidf",
    "tfidf:q=1",     "tfidf:q=0",       "tfidf:q=9", "tfidf:q=2,unit=word",
};

/* Words repeat, within a string and between strings, and lengths differ up to twentyfold. */
static strings random_phrases(size_t most_words, size_t count)
{
    static const char *const gaps[] = {" ", " ", " ", "  ", "\t", "\u00A0"};
    strings vocabulary =
        random_strings(random_below(2) ? FOUR_LETTERS : CYRILLIC, 0, 7, 2 * most_words);
    strings all = new_strings(count);
    for (size_t i = 0; i < count; i++) {
        strings words = new_strings(random_between(0, most_words));
        for (size_t w = 0; w < words.count; w++)
            words.items[w] = vocabulary.items[random_below(vocabulary.count)];
        all.items[i] = ref_join(words, gaps[random_below(COUNT(gaps))]);
    }
    add_empty_and_missing(all);
    return all;
}

START_TEST(phrases_against_the_textbook)
{
    static const size_t most_words[] = {3, 6, 20, 70}, counts[] = {30, 24, 10, 4};
    start_random(SPECS[_i]);
    for (size_t n = 0; n < COUNT(counts); n++) {
        strings all = random_phrases(most_words[n], counts[n]);
        answers known = new_answers(SPECS[_i], all, all);
        fill_from_textbook(&known);
        check_everywhere(&known);
    }
}
END_TEST

/* Windows are skipped by what the best so far and the bound need. */
START_TEST(every_bound_keeps_a_distance_within_it)
{
    sd_options options = options_for(SPECS[_i]);
    start_random(SPECS[_i]);
    strings all = random_phrases(8, 1000);
    for (size_t i = 1; i < all.count; i++) {
        double unbounded, bounded;
        options.max_dist = NAN;
        assert_ok(sd_compare(&options, all.items[i - 1], all.items[i], &unbounded));
        options.max_dist = i % 2 ? unbounded : unbounded * 0.999;
        assert_ok(sd_compare(&options, all.items[i - 1], all.items[i], &bounded));
        assert_agree(bounded, i % 2 || !(unbounded > 0) ? unbounded : INFINITY);
    }
}
END_TEST

START_TEST(a_matrix_has_the_very_bits_of_its_pairs)
{
    enum { SIDE = 60 };
    sd_options options = options_for(SPECS[_i]);
    start_random(SPECS[_i]);
    strings all = random_phrases(3, SIDE);
    double cells[SIDE][SIDE], alone;
    assert_ok(sd_matrix(&options, all.items, SIDE, all.items, SIDE, cells[0]));
    for (size_t i = 0; i < SIDE; i++) {
        for (size_t j = 0; j < SIDE; j++) {
            assert_ok(sd_compare(&options, all.items[i], all.items[j], &alone));
            ck_assert_msg(cells[i][j] == alone || (isnan(alone) && isnan(cells[i][j])),
                          "%zu, %zu: %.17g, but %.17g alone", i, j, cells[i][j], alone);
        }
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, similarities_are_rapidfuzzs, COUNT(SCORES));
    add_test_on_each_isa(suite, phrases_against_the_textbook, COUNT(SPECS));
    add_test(suite, every_bound_keeps_a_distance_within_it, 3);
    add_test_on_each_isa(suite, a_matrix_has_the_very_bits_of_its_pairs, 3);
}
