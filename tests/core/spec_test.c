/* Reading specs, and checking the fields of sd_options. */
#include "../support/harness.h"

static void assert_weights(sd_weights actual, sd_weights expected)
{
    ck_assert_double_eq(actual.deletion, expected.deletion);
    ck_assert_double_eq(actual.insertion, expected.insertion);
    ck_assert_double_eq(actual.substitution, expected.substitution);
    ck_assert_double_eq(actual.transposition, expected.transposition);
}

START_TEST(defaults)
{
    sd_options options;
    memset(&options, 0xA5, sizeof options);
    assert_ok(sd_options_init(&options, "jw"));
    ck_assert_uint_eq(options.size, sizeof options);
    ck_assert_ptr_eq(options.method, sd_method_find("jw"));
    assert_weights(options.weights, (sd_weights){1, 1, 1, 1});
    ck_assert(isnan(options.max_dist) && isnan(options.min_similarity));
    ck_assert(options.p == 0 && options.bt == 0);
    ck_assert(options.q == 1 && options.short_strings == SD_SHORT_INF);
    ck_assert(options.offset == 5 && options.unit == SD_UNIT_CODEPOINT);
    ck_assert(options.threads == 0 && options.match_missing);
    ck_assert(!options.progress && !options.progress_user);
    ck_assert_double_eq(options_for("jaro_winkler").p, 0.1);
}
END_TEST

START_TEST(every_key_reaches_its_field)
{
    assert_weights(options_for("osa:w=2/3/4/0.5").weights, (sd_weights){2, 3, 4, 0.5});
    assert_weights(options_for("osa:w=2/0").weights, (sd_weights){2, 0, 1, 1});
    assert_weights(options_for("osa:w=7").weights, (sd_weights){7, 1, 1, 1});
    ck_assert_double_eq(options_for("lv:max=2.5").max_dist, 2.5);
    ck_assert_double_eq(options_for("lv:max=inf").max_dist, INFINITY);
    ck_assert_int_eq(options_for("lv:unit=byte").unit, SD_UNIT_BYTE);
    ck_assert_int_eq(options_for("lv:unit=codepoint").unit, SD_UNIT_CODEPOINT);
    ck_assert_int_eq(options_for("cosine:q=0").q, 0);
    ck_assert_int_eq(options_for("cosine:q=1024").q, SD_MAX_Q);
    ck_assert_int_eq(options_for("qgram:short=count").short_strings, SD_SHORT_COUNT);
    ck_assert_int_eq(options_for("qgram:short=inf").short_strings, SD_SHORT_INF);
    ck_assert_double_eq(options_for("jw:p=0.25").p, 0.25);
    ck_assert_double_eq(options_for("jw:bt=0.7").bt, 0.7);
    ck_assert_int_eq(options_for("sift3:offset=1000000000").offset, SD_MAX_OFFSET);
}
END_TEST

START_TEST(case_and_spaces_do_not_matter)
{
    sd_options options = options_for("  OsA : W = 1/2/3/4 , MAX = 2 ,Unit=byte ");
    ck_assert_ptr_eq(options.method, sd_method_find("osa"));
    assert_weights(options.weights, (sd_weights){1, 2, 3, 4});
    ck_assert(options.max_dist == 2 && options.unit == SD_UNIT_BYTE);
}
END_TEST

static const struct {
    const char *spec;
    double value;
} NUMBERS[] = {
    {"lv:max=0.1", 0.1},
    {"lv:max=Infinity", INFINITY},
    {"lv:max=-0", 0},
    {"lv:max=1e-99999999999999999999", 0},
    {"lv:max=.5", 0.5},
    {"lv:max=5.", 5},
    {"lv:max=007", 7},
    {"lv:max=2e9", 2e9},
    {"lv:max=1.5E+3", 1500},
    {"lv:max=25e-2", 0.25},
    {"lv:max=1e100", 1e100},
    {"lv:max=0.123456789", 0.123456789},
    {"lv:max=0.30000000000000004", 0.30000000000000004},
    {"lv:max=0.333333333333333333333333333", 1.0 / 3},
};

START_TEST(numbers_are_read_to_the_nearest_double)
{
    ck_assert_double_eq(options_for(NUMBERS[_i].spec).max_dist, NUMBERS[_i].value);
}
END_TEST

/* The message says which part is wrong, and what is valid. */
static const struct {
    const char *spec;
    sd_status status;
    const char *wrong, *valid;
} BAD_SPECS[] = {
    {"levenstein", SD_ERROR_METHOD, "levenstein", "osa"},
    {"l", SD_ERROR_METHOD, "method", "jaccard"},
    {"lvx:max=1", SD_ERROR_METHOD, "lvx", "sift4"},
    {"", SD_ERROR_METHOD, "method", "osa"},
    {":max=1", SD_ERROR_METHOD, "method", "osa"},
    {"lv:colour=1", SD_ERROR_OPTION, "colour", "max"},
    {"lv:ma=1", SD_ERROR_OPTION, "ma", "unit"},
    {"lv:offset=2", SD_ERROR_OPTION, "offset", "max"},
    {"jaro_winkler:bt=0.1", SD_ERROR_OPTION, "bt", "max"},
    {"lv:max=1,max=1", SD_ERROR_OPTION, "max", ""},
    {"lv:max=1,w=1,MAX=2", SD_ERROR_OPTION, "max", ""},
    {"lv:max", SD_ERROR_OPTION, "max", ""},
    {"lv:max=", SD_ERROR_OPTION, "max", ""},
    {"lv:=1", SD_ERROR_OPTION, "", ""},
    {"lv:max=1,,w=1", SD_ERROR_OPTION, "", ""},
    {"lv:max=two", SD_ERROR_OPTION, "max", ""},
    {"lv:max=2x", SD_ERROR_OPTION, "max", ""},
    {"lv:max=1 2", SD_ERROR_OPTION, "max", ""},
    {"lv:max=1e", SD_ERROR_OPTION, "max", ""},
    {"lv:max=.", SD_ERROR_OPTION, "max", ""},
    {"lv:max=nan", SD_ERROR_OPTION, "max", ""},
    {"lv:max=-1", SD_ERROR_OPTION, "max", "0"},
    {"lv:max=0,5", SD_ERROR_OPTION, "5", ""},
    {"lv:w=-1", SD_ERROR_OPTION, "w", "0"},
    {"lv:w=1/inf", SD_ERROR_OPTION, "w", ""},
    {"lv:w=1/1/nan", SD_ERROR_OPTION, "w", ""},
    {"lv:w=1e101", SD_ERROR_OPTION, "w", ""},
    {"osa:w=1/1/1/1/1", SD_ERROR_OPTION, "w", ""},
    {"jw:w=1/1.5", SD_ERROR_OPTION, "w", "1"},
    {"jw:p=0.26", SD_ERROR_OPTION, "p", "0.25"},
    {"jaro_winkler:p=-0.1", SD_ERROR_OPTION, "p", "0.25"},
    {"qgram:q=-1", SD_ERROR_OPTION, "q", "0"},
    {"qgram:q=1.5", SD_ERROR_OPTION, "q", ""},
    {"qgram:q=1025", SD_ERROR_OPTION, "q", "1024"},
    {"qgram:q=4294967298", SD_ERROR_OPTION, "q", ""},
    {"qgram:short=zero", SD_ERROR_OPTION, "short", "count"},
    {"sift4:offset=-1", SD_ERROR_OPTION, "offset", "0"},
    {"sift4:offset=1000000001", SD_ERROR_OPTION, "offset", ""},
    {"qgram:q=two", SD_ERROR_OPTION, "two", "1024"},
    {"lv:max=-inf", SD_ERROR_OPTION, "max", "0"},
    /* What is quoted is fit to print, and short. */
    {"l\x1B\xFF\x7F\xC3\xA9", SD_ERROR_METHOD, "'l?\?\?\xC3\xA9'", "osa"},
    {"a_name_that_goes_on_and_on_and_on_and_on_and_on_and_on_and_on_and_on_and_on_and_on",
     SD_ERROR_METHOD, "...'", "osa"},
    {"lv:unit=bit", SD_ERROR_OPTION, "bit", "codepoint"},
};

START_TEST(bad_specs_say_what_to_change)
{
    sd_options options;
    double distance;
    assert_fails(sd_options_init(&options, BAD_SPECS[_i].spec), BAD_SPECS[_i].status,
                 BAD_SPECS[_i].wrong);
    assert_error_says(BAD_SPECS[_i].valid);
    ck_assert_int_ne(sd_options_check(&options), SD_OK);
    ck_assert_int_ne(sd_compare(&options, sd_cstr("a"), sd_cstr("b"), &distance), SD_OK);
}
END_TEST

START_TEST(a_spec_has_a_largest_size)
{
    char spec[SD_MAX_SPEC_SIZE + 2] = "lv";
    sd_options options;
    memset(spec + 2, ' ', SD_MAX_SPEC_SIZE - 2);
    assert_ok(sd_options_init(&options, spec));
    spec[SD_MAX_SPEC_SIZE] = ' ';
    assert_fails(sd_options_init(&options, spec), SD_ERROR_LIMIT, "1024");
}
END_TEST

/* A field that is set by hand is refused by a method that reads it, and passed over by another. */
#define assert_field_checked(field, value, name, reader, other)                                    \
    do {                                                                                           \
        sd_options reads = options_for(reader), passes = options_for(other);                       \
        reads.field = passes.field = (value);                                                      \
        assert_refused(&reads, name);                                                              \
        assert_ok(sd_options_check(&passes));                                                      \
    } while (0)

static void assert_refused(const sd_options *options, const char *name)
{
    sd_str text = sd_cstr("text");
    double distance;
    sd_match match;
    assert_fails(sd_options_check(options), SD_ERROR_OPTION, name);
    assert_fails(sd_matrix(options, &text, 1, &text, 1, &distance), SD_ERROR_OPTION, name);
    assert_fails(sd_compare(options, text, text, &distance), SD_ERROR_OPTION, name);
    assert_fails(sd_amatch(options, &text, 1, &text, 1, &match), SD_ERROR_OPTION, name);
}

START_TEST(calls_check_the_fields_that_their_method_reads)
{
    assert_field_checked(weights.deletion, -1, "w", "lcs", "hamming");
    assert_field_checked(weights.insertion, NAN, "w", "lv", "sift4");
    assert_field_checked(weights.substitution, INFINITY, "w", "hamming", "lcs");
    assert_field_checked(weights.transposition, -1, "w", "sift4", "lv");
    assert_field_checked(weights.deletion, 2, "w", "jw", "lv");
    assert_field_checked(p, 0.3, "p", "jw", "osa");
    assert_field_checked(p, NAN, "p", "jaro_winkler", "osa");
    assert_field_checked(bt, NAN, "bt", "jw", "jaro_winkler");
    assert_field_checked(q, -1, "q", "jaccard", "jw");
    assert_field_checked(short_strings, (sd_short)7, "short", "cosine", "dl");
    assert_field_checked(offset, -1, "offset", "sift3", "qgram");
}
END_TEST

START_TEST(calls_check_the_fields_that_all_methods_share)
{
    sd_options options[5];
    for (size_t i = 0; i < COUNT(options); i++)
        options[i] = options_for("lv");
    options[0].max_dist = -1;
    assert_refused(&options[0], "max");
    options[1].min_similarity = 1.5;
    assert_refused(&options[1], "similarity");
    options[2].unit = (sd_unit)99;
    assert_refused(&options[2], "unit");
    options[3].threads = -1;
    assert_refused(&options[3], "threads");
    options[4].threads = SD_MAX_THREADS + 1;
    assert_refused(&options[4], "threads");
}
END_TEST

START_TEST(the_plain_function_fills_the_first_release)
{
    sd_options options;
    double distance = -1;
    assert_ok((sd_options_init)(&options, "lv:w=1/1/2"));
    assert_ok(sd_compare(&options, sd_cstr("a"), sd_cstr("b"), &distance));
    ck_assert_double_eq(distance, 2);
    ck_assert_int_ne(sd_options_init_sized(&options, sizeof(size_t), "lv"), SD_OK);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, defaults, 1);
    add_test(suite, every_key_reaches_its_field, 1);
    add_test(suite, case_and_spaces_do_not_matter, 1);
    add_test(suite, numbers_are_read_to_the_nearest_double, COUNT(NUMBERS));
    add_test(suite, bad_specs_say_what_to_change, COUNT(BAD_SPECS));
    add_test(suite, a_spec_has_a_largest_size, 1);
    add_test(suite, calls_check_the_fields_that_their_method_reads, 1);
    add_test(suite, calls_check_the_fields_that_all_methods_share, 1);
    add_test(suite, the_plain_function_fills_the_first_release, 1);
}
