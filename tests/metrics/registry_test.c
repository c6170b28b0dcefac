/* Listing the methods and what they read. */
#include "../support/harness.h"

#include <stdio.h>

enum {
    INDELS = SD_READS_DELETION | SD_READS_INSERTION,
    EDITS = INDELS | SD_READS_SUBSTITUTION,
    WEIGHTS = EDITS | SD_READS_TRANSPOSITION,
    GRAMS = SD_READS_Q | SD_READS_SHORT,
    ALWAYS = 0
};

static const struct {
    const char *name;
    unsigned reads;
} METHODS[] = {
    {"hamming", SD_READS_SUBSTITUTION},
    {"lcs", INDELS},
    {"lv", EDITS | SD_READS_COSTS},
    {"osa", WEIGHTS | SD_READS_COSTS},
    {"dl", WEIGHTS},
    {"qgram", GRAMS},
    {"jaccard", GRAMS},
    {"cosine", GRAMS},
    {"jw", EDITS | SD_READS_P | SD_READS_BT},
    {"jaro_winkler", SD_READS_P},
    {"sift3", SD_READS_OFFSET},
    {"sift4_simple", SD_READS_OFFSET},
    {"sift4", SD_READS_OFFSET | SD_READS_TRANSPOSITION},
    {"sift4_general", SD_READS_OFFSET | SD_READS_Q | SD_READS_SIFT4_PARTS},
    {"soundex", 0},
    {"tfidf", SD_READS_Q | SD_READS_CORPUS},
    {"dice", GRAMS},
    {"overlap", GRAMS},
    {"partial_ratio", 0},
    {"token_set_ratio", 0},
    {"wratio", 0},
    {"smith_waterman", 0},
    {"number", SD_READS_VALUES | SD_READS_DECIMAL},
    {"date", SD_READS_VALUES | SD_READS_ORDER},
    {"phone", SD_READS_VALUES},
    {"double_metaphone", 0},
    {"cologne", 0},
    {"nysiis", 0},
};

static bool lists_key(const sd_method *method, const char *key)
{
    for (size_t i = 0; sd_method_key(method, i); i++)
        if (strcmp(sd_method_key(method, i), key) == 0)
            return true;
    return false;
}

START_TEST(a_method_describes_itself)
{
    const sd_method *method = sd_method_find(METHODS[_i].name);
    ck_assert_ptr_nonnull(method);
    ck_assert_str_eq(sd_method_name(method), METHODS[_i].name);
    ck_assert_uint_eq(sd_method_reads(method), METHODS[_i].reads);
    ck_assert_uint_gt(strlen(sd_method_description(method)), 10);
    ck_assert_ptr_null(strchr(sd_method_description(method), '\n'));
}
END_TEST

START_TEST(a_method_takes_the_keys_that_it_reads_and_no_other)
{
    static const struct {
        const char *key, *value;
        unsigned read_by;
    } keys[] = {
        {"w", "1", WEIGHTS},
        {"q", "2", SD_READS_Q},
        {"short", "count", SD_READS_SHORT},
        {"p", "0.1", SD_READS_P},
        {"bt", "0", SD_READS_BT},
        {"offset", "3", SD_READS_OFFSET},
        {"unit", "byte", ALWAYS},
        {"max", "1", ALWAYS},
        {"ignore", "case", ALWAYS},
        {"normalized", "yes", ALWAYS},
        {"decimal", "comma", SD_READS_DECIMAL},
        {"order", "mdy", SD_READS_ORDER},
        {"costs", "ocr", SD_READS_COSTS},
        {"tokens", "words", SD_READS_SIFT4_PARTS},
    };
    for (size_t i = 0; i < COUNT(keys); i++) {
        bool read = keys[i].read_by == ALWAYS || (keys[i].read_by & METHODS[_i].reads);
        char spec[64];
        sd_options options;
        (void)snprintf(spec, sizeof spec, "%s:%s=%s", METHODS[_i].name, keys[i].key, keys[i].value);
        ck_assert_msg(sd_options_init(&options, spec) == (read ? SD_OK : SD_ERROR_OPTION), "%s",
                      spec);
        ck_assert_msg(lists_key(sd_method_find(METHODS[_i].name), keys[i].key) == read, "%s", spec);
    }
}
END_TEST

START_TEST(weights_that_are_not_read_change_nothing)
{
    sd_options options = options_for(METHODS[_i].name);
    double *weights[] = {&options.weights.deletion, &options.weights.insertion,
                         &options.weights.substitution, &options.weights.transposition};
    for (unsigned i = 0; i < COUNT(weights); i++)
        if (!(METHODS[_i].reads & SD_READS_DELETION << i))
            *weights[i] = i % 2 ? 0.25 : 40;
    const char *a = "xabdcefgh", *b = "abcdeFghy";
    double distance, similarity;
    assert_ok(sd_compare(&options, sd_cstr(a), sd_cstr(b), &distance));
    assert_ok(sd_compare_similarity(&options, sd_cstr(a), sd_cstr(b), &similarity));
    ck_assert_double_eq(distance, sd_distance(METHODS[_i].name, a, b));
    ck_assert_double_eq(similarity, sd_similarity(METHODS[_i].name, a, b));
}
END_TEST

START_TEST(the_list_has_each_method_once)
{
    ck_assert_uint_eq(sd_method_count(), COUNT(METHODS));
    for (size_t i = 0; i < sd_method_count(); i++) {
        ck_assert_ptr_eq(sd_method_find(sd_method_name(sd_method_at(i))), sd_method_at(i));
        for (size_t earlier = 0; earlier < i; earlier++)
            ck_assert_ptr_ne(sd_method_at(earlier), sd_method_at(i));
    }
    ck_assert_ptr_null(sd_method_at(sd_method_count()));
    ck_assert_ptr_eq(sd_method_find("Jaro_WINKLER"), sd_method_find("jaro_winkler"));
    ck_assert_ptr_null(sd_method_find("jaro_"));
    ck_assert_ptr_null(sd_method_find(NULL));
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_method_describes_itself, COUNT(METHODS));
    add_test(suite, a_method_takes_the_keys_that_it_reads_and_no_other, COUNT(METHODS));
    add_test(suite, weights_that_are_not_read_change_nothing, COUNT(METHODS));
    add_test(suite, the_list_has_each_method_once, 1);
}
