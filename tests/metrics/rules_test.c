/* The rules that hold for every method, and values worked out by hand. */
#include "../support/answers.h"
#include "../support/specs.h"

typedef struct example {
    const char *spec, *a, *b;
    double value;
} example;

static const example DISTANCES[] = {
    /* b becomes a: a deletion removes a symbol of b. */
    {"lv:w=2/3/1", "", "xy", 4},
    {"lcs:w=2/3", "xy", "", 6},
    {"dl:w=2/3/1/1", "x", "xy", 2},
    /* A bound has a tolerance of 1e-9. */
    {"hamming:w=1/1/0.1,max=0.3", "abc", "xyz", 0.3},
    {"lv:max=0.9999999995", "a", "b", 1},
    {"lv:max=0.999999998", "a", "b", INFINITY},
    {"jw:max=0.9999999995", "a", "b", 1},
    {"jw:max=0.999999998", "a", "b", INFINITY},
    {"sift3:max=1.4999999995", "mug", "muggle", 1.5},
    {"qgram:max=1.999999998", "a", "b", INFINITY},
    {"soundex:max=0.5", "Robert", "Rubin", INFINITY},
    {"lv:max=1e300", "abc", "", 3},
    /* Weights at their extremes. */
    {"hamming:w=1/1/0", "ab", "abc", INFINITY},
    {"lv:w=1e100/1e100/1e100", "ab", "cd", 2e100},
    {"osa:w=1e100/1e100/1e100/1", "ab", "ba", 1},
    {"lv:w=1e-300/1e-300/1e-300,max=0", "ab", "cd", 2e-300},
    /* A sum that is not exact is rounded alike in pairs and in lanes. */
    {"lcs:w=9639689.0/0.0035112,max=57838134.0070224", "ab", "cdefgh", 57838134.0070224},
    /* A cheap transposition in dl skips symbols for less than a deletion costs. */
    {"dl:w=1/1/1/0.1,max=0.5", "ab", "bxxxa", 0.4},
    {"dl:w=1/1/1/0", "ab", "bxxxxxxxa", 0},
    /* A string without a Soundex code is close only to its equal. */
    {"soundex", "Иванов", "王伟", 1},
    {"soundex", "12345", "12346", 1},
    {"soundex", "12345", "123456", 1},
    {"soundex", "", "1", 1},
    {"soundex", "1", "a", 1},
    {"soundex", "Иванов", "Иванов", 0},
    {"soundex", "", "", 0},
    {"cosine:q=0", "", "abc", 0},
    {"jaccard:q=2", "a", "a", INFINITY},
    {"cosine:q=2,short=count", "", "", 0},
    {"sift3", "", "abc", 3},
    {"dice:q=2", "night", "nacht", 0.75},
    {"overlap", "abc", "abxy", 1.0 / 3},
    {"overlap:q=2", "a", "ab", INFINITY},
    /* Normalized, a distance is 1 less the similarity, even where it is not defined. */
    {"lcs:normalized=yes", "Corvo", "Corvo Inc.", 1.0 / 3},
    {"lv:normalized=yes,max=0.4", "leia", "leela", 0.4},
    {"lv:normalized=yes,max=0.39", "leia", "leela", INFINITY},
    {"lv:normalized=yes,w=1/1/2", "a", "", 0.5},
    {"lv:normalized=yes,max=0", "", "", 0},
    {"lv:normalized=no", "leia", "leela", 2},
    {"hamming:normalized=yes", "ab", "abc", 1},
    {"hamming:normalized=yes,max=0.9", "ab", "abc", INFINITY},
    {"qgram:q=3,normalized=yes", "a", "a", 1},
    {"sift4:offset=1000000000", "abcdef", "xabcdef", 1},
};

START_TEST(worked_distances)
{
    const example *e = &DISTANCES[_i];
    assert_agree(sd_distance(e->spec, e->a, e->b), e->value);
    strings a = {(sd_str[]){sd_cstr(e->a)}, 1}, b = {(sd_str[]){sd_cstr(e->b)}, 1};
    answers one = textbook_answers(e->spec, a, b), many = resample(&one, 40, 70);
    check_compare(&one);
    check_matrix(&many, SD_DISTANCE_DOUBLE);
    check_pairwise(&many, SD_DISTANCE_DOUBLE);
}
END_TEST

static const example SIMILARITIES[] = {
    {"lv", "leia", "leela", 1 - 2.0 / 5},
    {"lv", "", "", 1},
    {"lv", "", "abc", 0},
    {"lv", "хлеб", "хлев", 0.75},
    {"lv:unit=byte", "хлеб", "хлев", 1 - 1.0 / 8},
    {"lv:max=1", "leia", "leela", 0},
    {"lv:normalized=yes", "leia", "leela", 0.6},
    {"lv:w=1/1/2", "a", "", 0.5},
    {"lv:w=1/1/4", "ab", "ac", 1 - 2.0 / 8},
    {"lv:w=1/1/1/4", "ab", "ac", 0.5},
    {"lv:w=0.5/0.5/0.5", "ab", "ac", 0.75},
    {"osa:w=1/1/1/4", "ab", "ac", 1 - 1.0 / 8},
    {"dl", "CA", "ABC", 1 - 2.0 / 3},
    {"lcs", "leia", "leela", 1 - 3.0 / 9},
    {"lcs:w=2/1", "a", "ab", 1 - 2.0 / 6},
    {"hamming", "abcd", "abxd", 0.75},
    {"hamming", "abcd", "abc", 0},
    {"qgram:q=2", "leia", "leela", 1 - 5.0 / 7},
    {"qgram:q=5", "leia", "leela", 0},
    {"qgram:q=3,short=count", "a", "b", 1},
    {"qgram:q=3,short=count", "a", "abcd", 0},
    {"jaccard:q=2", "leia", "leela", 1.0 / 6},
    {"cosine", "leia", "leela", 5.0 / 6},
    {"jw", "ab", "cb", 2.0 / 3},
    {"jaro_winkler", "abcdefgH", "abcdefgh", 0.95},
    {"sift3", "mug", "muggle", 0.75},
    {"sift4", "abxx", "bayy", 0.25},
    {"soundex", "Robert", "Rupert", 1},
    {"soundex", "Robert", "Rubin", 0},
};

START_TEST(worked_similarities)
{
    const example *e = &SIMILARITIES[_i];
    assert_agree(sd_similarity(e->spec, e->a, e->b), e->value);
}
END_TEST

START_TEST(a_missing_string_gives_nan_and_an_empty_one_does_not)
{
    for (size_t i = 0; i < SPEC_COUNT; i++) {
        const char *spec = SPECS[i];
        ck_assert_msg(isnan(sd_distance(spec, NULL, "a")) && isnan(sd_distance(spec, "", NULL)) &&
                          isnan(sd_distance(spec, NULL, NULL)) &&
                          isnan(sd_similarity(spec, "a", NULL)) && sd_distance(spec, "", "") >= 0 &&
                          sd_distance(spec, "", "a") >= 0,
                      "%s", spec);
    }
    sd_options bounded = options_for("lv:max=0");
    double distance = 0;
    assert_ok(sd_compare(&bounded, (sd_str){NULL, 99}, sd_cstr("abc"), &distance));
    ck_assert(isnan(distance));
}
END_TEST

START_TEST(parallel_profiles_have_a_cosine_of_exactly_0)
{
    sd_options cosine = options_for("cosine");
    start_random("parallel");
    for (int round = 0; round < 300; round++) {
        ref_text once = random_text(LATIN, random_between(1, 60)), often = once;
        for (size_t n = random_between(1, 12); n > 0; n--)
            often = insert_text(often, 0, once);
        sd_str a = encode(once), b = encode(often);
        double distances[2];
        assert_ok(sd_compare(&cosine, a, b, &distances[0]));
        assert_ok(sd_matrix(&cosine, &a, 1, &b, 1, &distances[1]));
        ck_assert_msg(distances[0] == 0 && distances[1] == 0, "%.*s", (int)a.size, a.data);
    }
}
END_TEST

static const char *const SOUNDEX[][2] = {
    {"Robert", "R163"},
    {"Ashcraft", "A261"},
    {"Tymczak", "T522"},
    {"Pfister", "P236"},
    {"Honeyman", "H555"},
    {"lee", "L000"},
    {"", ""},
    {"42 Ж!", ""},
    {" o'Brien", "O165"},
    {"Müller", "M460"},
    {"Bük", "B200"},
    {"as-s", "A200"},
};

START_TEST(soundex_codes)
{
    char code[5] = "????";
    assert_ok(sd_soundex(sd_cstr(SOUNDEX[_i][0]), code));
    ck_assert_str_eq(code, SOUNDEX[_i][1]);
    ref_soundex_code(decode(sd_cstr(SOUNDEX[_i][0]), SD_UNIT_CODEPOINT), code);
    ck_assert_str_eq(code, SOUNDEX[_i][1]);
}
END_TEST

/* `count` times a symbol, and then `end`. */
static const char *run_of(char *text, char symbol, size_t count, const char *end)
{
    memset(text, symbol, count);
    memcpy(text + count, end, strlen(end) + 1);
    return text;
}

START_TEST(weights_that_nearly_agree_keep_the_gaps_of_dl)
{
    char a[256], b[256];
    run_of(a, 'x', 200, "ca");
    run_of(b, 'x', 200, "abc");
    assert_agree(sd_distance("dl:w=1/1/1/0.9999999999999999", a, b), 2);
    assert_agree(sd_distance("dl:w=0.30000000000000004/0.3/0.3/0.3", a, b), 0.6);
}
END_TEST

START_TEST(a_bound_that_is_a_sum_of_weights_admits_that_sum)
{
    enum { EDITS = 1000 };
    char a[EDITS + 1], b[EDITS + 1];
    sd_options options = options_for("lv");
    for (int i = 1; i <= 3000; i++) {
        double weight = sqrt(i) * (i % 2 ? 17 : 0.1), distance;
        options.weights = (sd_weights){weight, i % 3 ? weight : weight * sqrt(3), weight, 1};
        options.max_dist = weight * EDITS;
        assert_ok(sd_compare(&options, sd_cstr(""), sd_cstr(run_of(b, 'b', EDITS, "")), &distance));
        assert_agree(distance, options.max_dist);
        sd_options hamming = options;
        hamming.method = sd_method_find("hamming");
        assert_ok(sd_compare(&hamming, sd_cstr(run_of(a, 'a', EDITS, "")), sd_cstr(b), &distance));
        assert_agree(distance, options.max_dist);
    }
}
END_TEST

START_TEST(weights_that_are_multiples_of_each_other_tie)
{
    static const char *const specs[] = {
        "lv:w=345.5751918948772/691.1503837897544/1036.7255756846316,max=inf",
        "lv:w=345.5751918948772/691.1503837897544/1000.1234567890123,max=inf",
    };
    sd_options options = options_for(specs[_i]);
    sd_str query = sd_cstr("abcd"), table[] = {sd_cstr("ab"), sd_cstr("abcdefgh"), sd_cstr("ab")};
    for (size_t first = 0; first < 2; first++) {
        sd_match match;
        assert_ok(sd_amatch(&options, &query, 1, table + first, 2, &match));
        ck_assert_uint_eq(match.index, 0);
    }
}
END_TEST

START_TEST(a_cost_that_is_not_used_leaves_a_whole_distance_exact)
{
    sd_options options = options_for("lv");
    for (int parts = 2; parts <= 1100; parts++) {
        sd_costs *costs;
        double distance;
        assert_ok(sd_costs_new(&(sd_cost){'0', 'O', 1.0 / parts}, 1, &costs));
        options.costs = costs;
        assert_ok(sd_compare(&options, sd_cstr("kitten"), sd_cstr("sitting"), &distance));
        ck_assert_double_eq(distance, 3);
        sd_costs_free(costs);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, worked_distances, COUNT(DISTANCES));
    add_test(suite, worked_similarities, COUNT(SIMILARITIES));
    add_test(suite, a_missing_string_gives_nan_and_an_empty_one_does_not, 1);
    add_test(suite, parallel_profiles_have_a_cosine_of_exactly_0, 1);
    add_test(suite, weights_that_nearly_agree_keep_the_gaps_of_dl, 1);
    add_test(suite, a_bound_that_is_a_sum_of_weights_admits_that_sum, 1);
    add_test(suite, weights_that_are_multiples_of_each_other_tie, 2);
    add_test(suite, a_cost_that_is_not_used_leaves_a_whole_distance_exact, 1);
    add_test(suite, soundex_codes, COUNT(SOUNDEX));
}
