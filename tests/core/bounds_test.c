/* sd_judge_bounds. */
#include "../support/answers.h"
#include "../support/specs.h"

static const struct {
    const char *spec;
    double min_similarity;
    size_t longest;
    sd_passing passing;
} EXAMPLES[] = {
    {"jw:max=2", NAN, SIZE_MAX, SD_PASSING_ALL},
    {"jw:max=1", NAN, SIZE_MAX, SD_PASSING_ALL},
    {"jw:max=0.99", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"jw:max=2", 0.8, SIZE_MAX, SD_PASSING_SOME},
    {"soundex:max=1", NAN, SIZE_MAX, SD_PASSING_ALL},
    {"soundex:max=0.5", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"cosine:q=0,max=0", 0.9, SIZE_MAX, SD_PASSING_ALL},
    {"osa", NAN, SIZE_MAX, SD_PASSING_ALL},
    {"osa", 0, SIZE_MAX, SD_PASSING_ALL},
    {"osa:max=2", 0, SIZE_MAX, SD_PASSING_SOME},
    {"osa:max=1e30", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"osa:max=5", NAN, 5, SD_PASSING_ALL},
    {"osa:max=5", NAN, 6, SD_PASSING_SOME},
    {"lcs:max=5", NAN, 5, SD_PASSING_SOME},
    {"lv:w=2/2/2,max=5", NAN, 5, SD_PASSING_SOME},
    {"qgram:q=2,max=8", NAN, 5, SD_PASSING_ALL},
    {"sift4_general:run_value=power,max=5", NAN, 5, SD_PASSING_SOME},
    {"osa:max=0", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"osa:max=0.8", NAN, SIZE_MAX, SD_PASSING_ZERO},
    {"osa:w=1/1/1/0.5,max=0.8", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"osa:costs=qwerty,max=0.8", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"osa:normalized=yes,max=0.8", NAN, SIZE_MAX, SD_PASSING_SOME},
    {"sift4_general:normalized=yes,max=2", NAN, SIZE_MAX, SD_PASSING_ALL},
    {"sift3:max=0.8", NAN, SIZE_MAX, SD_PASSING_SOME},
};

START_TEST(examples)
{
    sd_options options = options_for(EXAMPLES[_i].spec);
    options.min_similarity = EXAMPLES[_i].min_similarity;
    sd_passing passing;
    assert_ok(sd_judge_bounds(&options, EXAMPLES[_i].longest, &passing));
    ck_assert_int_eq(passing, EXAMPLES[_i].passing);
    assert_fails(sd_judge_bounds(&options, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
}
END_TEST

/* A bound just below some distance does not pass that pair, and one at it passes more than 0. */
START_TEST(no_verdict_is_refuted_by_a_pair)
{
    enum { LONGEST = 6, STRINGS = 40 };
    start_random(SPECS[_i]);
    strings all = random_strings(FOUR_LETTERS, 0, LONGEST, STRINGS);
    answers known = textbook_answers(SPECS[_i], all, all);
    for (size_t cell = 0; cell < all.count * all.count; cell++) {
        double distance = known.distances[cell];
        sd_passing below, at;
        if (!(distance > 1e-6 && distance < INFINITY))
            continue;
        known.options.max_dist = distance * 0.99;
        assert_ok(sd_judge_bounds(&known.options, LONGEST, &below));
        known.options.max_dist = distance;
        assert_ok(sd_judge_bounds(&known.options, LONGEST, &at));
        require(below != SD_PASSING_ALL && at != SD_PASSING_ZERO);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test(suite, no_verdict_is_refuted_by_a_pair, SPEC_COUNT);
}
