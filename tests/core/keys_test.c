/* Setting and reading one key, writing options as a spec, and the defaults for tables. */
#include "../support/harness.h"
#include "../support/specs.h"

static const char *spec_of(const sd_options *options)
{
    char *spec = test_array(SD_MAX_SPEC_SIZE + 1, 1);
    assert_ok(sd_options_spec(options, spec));
    return spec;
}

static const char *value_of(const sd_options *options, const char *key)
{
    char *value = test_array(SD_MAX_SPEC_SIZE + 1, 1);
    assert_ok(sd_options_get(options, key, value));
    return value;
}

static const char *const WRITTEN[][2] = {
    {" OSA ", "osa"},
    {"jaro_winkler", "jaro_winkler"},
    {"jaro_winkler:p=0.1", "jaro_winkler:p=0.1"},
    {"lv:max=2.0,w=1/1/2/1,costs=OCR", "lv:w=1/1/2,costs=ocr,max=2"},
    {"lv:max=inf,ignore=none,normalized=no", "lv:max=inf,ignore=none,normalized=no"},
    {"lv:max=0.30000000000000004", "lv:max=0.30000000000000004"},
    {"lv:ignore=order+case+punctuation+marks+compat", "lv:ignore=style+order"},
    {"cosine:short=inf,q=3,unit=word", "cosine:q=3,short=inf,unit=word"},
    {"sift4_general:crossing_cost=by_gap,offset=9", "sift4_general:offset=9,crossing_cost=by_gap"},
};

START_TEST(options_are_written_as_a_spec)
{
    sd_options options = options_for(WRITTEN[_i][0]);
    ck_assert_str_eq(spec_of(&options), WRITTEN[_i][1]);
}
END_TEST

START_TEST(a_written_spec_gives_the_same_options)
{
    sd_options options = options_for(SPECS[_i]), again = options_for(spec_of(&options));
    assert_same_bytes(&again, &options, sizeof options);
}
END_TEST

START_TEST(a_field_that_was_changed_by_hand_is_set)
{
    sd_options options = options_for("lv");
    sd_costs *own;
    assert_ok(sd_costs_new(&(sd_cost){'a', 'b', 0.5}, 1, &own));
    ck_assert_str_eq(value_of(&options, "max"), "");
    options.max_dist = 1e-7;
    options.ignore = SD_IGNORE_CASE;
    options.q = 3; /* which lv does not read */
    options.costs = own;
    options.min_similarity = 0.5;
    ck_assert_str_eq(value_of(&options, " Ignore"), "case");
    ck_assert_str_eq(spec_of(&options), "lv:max=1e-07,ignore=case");
    sd_costs_free(own);
}
END_TEST

START_TEST(a_key_is_replaced)
{
    sd_options options = options_for("osa:w=2/2/2/2,ignore=case");
    options.threads = 3;
    assert_ok(sd_options_set(&options, "ignore", "space+accents"));
    assert_ok(sd_options_set(&options, "W", " 3 "));
    ck_assert_uint_eq(options.ignore, SD_IGNORE_SPACE | SD_IGNORE_ACCENTS);
    ck_assert_int_eq(options.threads, 3);
    ck_assert_str_eq(spec_of(&options), "osa:w=3,ignore=accents+space");
}
END_TEST

START_TEST(a_refused_key_changes_nothing)
{
    sd_options options = options_for("jw:ignore=case"), before = options_for("jw:ignore=case");
    char text[SD_MAX_SPEC_SIZE + 2] = "";
    assert_fails(sd_options_set(&options, "q", "2"), SD_ERROR_OPTION, "does not read the key 'q'");
    assert_fails(sd_options_get(&options, "colour", text), SD_ERROR_OPTION, "valid keys");
    assert_fails(sd_options_set(&options, "p", "0.5"), SD_ERROR_OPTION, "0.25");
    assert_fails(sd_options_set(&options, "max", "1,p=0.1"), SD_ERROR_OPTION, "takes a number");
    assert_fails(sd_options_set(&options, "unit", "int32"), SD_ERROR_OPTION, "ignore nothing");
    memset(text, '0', SD_MAX_SPEC_SIZE + 1);
    assert_fails(sd_options_set(&options, "max", text), SD_ERROR_LIMIT, "1024");
    assert_fails(sd_options_set(&options, NULL, "1"), SD_ERROR_ARGUMENT, "key");
    assert_fails(sd_options_set(&options, "max", NULL), SD_ERROR_ARGUMENT, "value");
    assert_fails(sd_options_get(&options, "max", NULL), SD_ERROR_ARGUMENT, "value");
    assert_fails(sd_options_spec(&options, NULL), SD_ERROR_ARGUMENT, "spec");
    assert_fails(sd_options_for_tables(NULL, NULL), SD_ERROR_ARGUMENT, "options");
    assert_same_bytes(&options, &before, sizeof options);
}
END_TEST

/* A column's spec, the shared one, and what the column gets. */
static const char *const FOR_TABLES[][3] = {
    {"jaccard:q=3", NULL, "jaccard:q=3,short=count"},
    {"jaccard:short=inf", NULL, "jaccard:short=inf"},
    {"jw", "qgram:q=2,max=2,unit=word,ignore=case", "jw:max=2,unit=word,ignore=case"},
    {"jw:max=0.1,unit=codepoint,ignore=none", "lv:max=2,unit=word,ignore=case",
     "jw:max=0.1,unit=codepoint,ignore=none"},
};

START_TEST(defaults_for_tables)
{
    const char *const *specs = FOR_TABLES[_i];
    sd_options column = options_for(specs[0]), shared = options_for(specs[1] ? specs[1] : "lv");
    assert_ok(sd_options_for_tables(&column, specs[1] ? &shared : NULL));
    ck_assert_str_eq(spec_of(&column), specs[2]);
}
END_TEST

START_TEST(a_column_takes_both_bounds_or_neither)
{
    sd_options shared = options_for("lv:max=2"), open = options_for("lv"), bounded = open;
    shared.min_similarity = 0.5;
    bounded.min_similarity = 0.9;
    assert_ok(sd_options_for_tables(&open, &shared));
    assert_ok(sd_options_for_tables(&bounded, &shared));
    ck_assert(open.max_dist == 2 && open.min_similarity == 0.5);
    ck_assert(isnan(bounded.max_dist) && bounded.min_similarity == 0.9);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, options_are_written_as_a_spec, COUNT(WRITTEN));
    add_test(suite, a_written_spec_gives_the_same_options, SPEC_COUNT);
    add_test(suite, a_field_that_was_changed_by_hand_is_set, 1);
    add_test(suite, a_key_is_replaced, 1);
    add_test(suite, a_refused_key_changes_nothing, 1);
    add_test(suite, defaults_for_tables, COUNT(FOR_TABLES));
    add_test(suite, a_column_takes_both_bounds_or_neither, 1);
}
