/* Failures and warnings come with their places. */
#include "../support/answers.h"
#include "../support/prose.h"

#define NONE SD_NO_MATCH

static void assert_at(sd_location at, const char *argument, size_t column, size_t row)
{
    ck_assert_pstr_eq(at.argument, argument);
    ck_assert_uint_eq(at.column, column);
    ck_assert_uint_eq(at.row, row);
}

static int pass_over(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    (void)user, (void)row, (void)matches, (void)count;
    return 0;
}

/* ---- Failures ---- */

enum { ROWS = 5000, BAD_ROW = 3210 };

static strings numbered(bool is_spoilt)
{
    strings all = new_strings(ROWS);
    for (size_t row = 0; row < ROWS; row++)
        all.items[row] = sd_cstr(formatted("n%zu", row));
    if (is_spoilt)
        all.items[BAD_ROW] = sd_cstr("ab\xFF");
    return all;
}

static void assert_bad_text(sd_status status, const char *argument, size_t column, size_t row)
{
    const sd_problem *problem = sd_last_problem();
    ck_assert_int_eq(status, SD_ERROR_ENCODING);
    assert_at(problem->at, argument, column, row);
    ck_assert_uint_eq(problem->at.offset, 2);
    ck_assert_str_eq(problem->what, "is not valid UTF-8 at byte offset 2 (0xFF)");
    assert_error_says(problem->what);
    assert_error_says(problem->advice);
}

START_TEST(a_bad_string_has_a_place_on_any_thread)
{
    sd_options options = options_for("osa:max=1");
    options.threads = 1 + _i;
    const sd_str *good = numbered(false).items, *bad = numbered(true).items;
    sd_match *matches = test_array(ROWS, sizeof *matches);
    double *cells = test_array(ROWS, sizeof *cells);
    assert_bad_text(sd_compare(&options, *good, bad[BAD_ROW], cells), "b", NONE, NONE);
    assert_bad_text(sd_pairwise(&options, bad, ROWS, good, ROWS, cells), "a", NONE, BAD_ROW);
    assert_bad_text(sd_amatch(&options, bad, ROWS, good, ROWS, matches), "x", NONE, BAD_ROW);
    assert_bad_text(sd_amatch(&options, good, ROWS, bad, ROWS, matches), "table", NONE, BAD_ROW);
}
END_TEST

/* One column is answered by an index, and two by records. */
START_TEST(a_bad_string_in_a_table_has_its_column)
{
    static const char *const specs[] = {"osa:max=1", "tfidf:max=0.1", "qgram:q=3,short=count"};
    sd_options options = options_for(specs[_i / 2]);
    const sd_str *good = numbered(false).items, *bad = numbered(true).items;
    size_t last = (size_t)_i % 2, *group = test_array(ROWS, sizeof *group);
    sd_column columns[] = {{&options, good, good}, {&options, good, good}};
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    query.threads = 2;
    columns[last].right = bad;
    assert_bad_text(sd_records_join(columns, last + 1, ROWS, ROWS, &query, pass_over, NULL),
                    "right", last, BAD_ROW);
    columns[last] = (sd_column){&options, bad, good};
    assert_bad_text(sd_records_join(columns, last + 1, ROWS, ROWS, &query, pass_over, NULL), "left",
                    last, BAD_ROW);
    assert_bad_text(sd_records_groups(columns, last + 1, ROWS, &query, group, NULL), "left", last,
                    BAD_ROW);
}
END_TEST

START_TEST(linking_names_its_problems)
{
    const sd_str *good = numbered(false).items, *bad = numbered(true).items;
    sd_link_column columns[] = {{good, good, SD_ROLE_OFFERED}, {good, bad, SD_ROLE_COMPARED}};
    sd_links *links;
    assert_bad_text(sd_link_tables(columns, 2, ROWS, ROWS, NULL, &links), "right", 1, BAD_ROW);
    ck_assert_str_eq(sd_last_problem()->advice, "convert it");
    assert_fails(sd_link_groups(columns, 1, ROWS, NULL, &links), SD_ERROR_ARGUMENT, "number the");
    ck_assert_int_eq(sd_last_problem()->slip, SD_SLIP_ONLY_ROW_NUMBERS);
}
END_TEST

START_TEST(bad_options_and_arrays_have_their_places)
{
    sd_options good = options_for("osa:max=1"), bad = good;
    bad.max_dist = -1;
    const sd_str values[] = {LITERAL("a")};
    sd_column columns[] = {{NULL, values, values}, {&bad, values, values}};
    sd_query query = query_for(SD_KEEP_BEST, NAN, NAN);
    assert_fails(sd_records_join(columns, 2, 1, 1, &query, pass_over, NULL), SD_ERROR_OPTION,
                 "max");
    assert_at(sd_last_problem()->at, NULL, 1, NONE);
    ck_assert_str_eq(sd_last_problem()->what, sd_last_error());
    assert_fails(sd_records_join(columns, 2, 1, SD_MAX_STRINGS + 1, &query, pass_over, NULL),
                 SD_ERROR_LIMIT, "columns[0].right has");
    assert_at(sd_last_problem()->at, "right", 0, NONE);
    assert_fails(sd_amatch(&good, values, 1, NULL, 1, &(sd_match){0}), SD_ERROR_ARGUMENT,
                 "the argument `table` must not be NULL");
    assert_at(sd_last_problem()->at, "table", NONE, NONE);
}
END_TEST

START_TEST(another_failure_has_no_place)
{
    ck_assert_str_eq(sd_last_problem()->what, "");
    sd_distance("lv", "a", "\xFF");
    sd_distance("nope", "a", "b");
    const sd_problem *problem = sd_last_problem();
    assert_at(problem->at, NULL, NONE, NONE);
    ck_assert(problem->slip == SD_SLIP_NONE && !*problem->advice);
    ck_assert_str_eq(problem->what, sd_last_error());
}
END_TEST

/* ---- Warnings ---- */

typedef struct heard {
    unsigned slips;
    size_t count;
    sd_problem last; /* without its words */
    bool stops;
} heard;

static int hear(void *user, const sd_problem *warning)
{
    heard *so_far = user;
    require(warning->slip != SD_SLIP_NONE && *warning->what && warning->advice);
    so_far->slips |= warning->slip;
    so_far->count++;
    if (warning->slip != SD_SLIP_NOTHING_LINKED) /* which follows its cause */
        so_far->last = *warning;
    return so_far->stops;
}

static sd_query telling(heard *listener, sd_keep keep)
{
    sd_query query = query_for(keep, NAN, NAN);
    query.warn = hear;
    query.warn_user = listener;
    return query;
}

static const struct {
    const char *spec, *value;
    sd_slip slip;
} IN_VALUES[] = {
    {"osa:max=1", "Acme", SD_SLIP_NONE},
    {"osa:max=1", "Acme\u2003", SD_SLIP_OUTER_SPACE},
    {"osa:max=1,ignore=punctuation", " Ac\u00A0me", SD_SLIP_NONE},
    {"osa:max=1", "Ac\u00A0me", SD_SLIP_ODD_SPACE},
    {"osa:max=1", "Acme\u0301", SD_SLIP_LOOSE_ACCENT},
    {"osa:max=1,ignore=case", "Acme\u0301", SD_SLIP_NONE},
    {"osa:max=1,ignore=case", "Ac\u00ADme", SD_SLIP_INVISIBLE},
    {"osa:max=1,unit=byte", "Ac\xFF", SD_SLIP_NONE},
    {"osa:max=1,unit=int32", "Acm ", SD_SLIP_NONE},
    {"qgram:q=3,short=count,max=1", "BP", SD_SLIP_FEATURELESS},
    {"soundex:max=0", "\u738B\u4F1F", SD_SLIP_NO_CODE},
    {"double_metaphone:max=0", "1234", SD_SLIP_NO_CODE},
    {"cologne:max=0", "H", SD_SLIP_NO_CODE},
    {"nysiis:max=0", "\u00C9", SD_SLIP_NONE},
    {"soundex:max=0,ignore=accents", "\u00C9", SD_SLIP_NONE},
};

START_TEST(a_warning_has_the_first_value_and_their_count)
{
    sd_options options = options_for(IN_VALUES[_i].spec);
    sd_str odd = sd_cstr(IN_VALUES[_i].value), left[] = {LITERAL("Oslo"), MISSING};
    sd_str right[] = {left[0], odd, MISSING, odd}, zones[] = {*left, *left, *left, *left};
    sd_column columns[] = {{NULL, zones, zones}, {&options, left, right}};
    heard got = {0};
    sd_query query = telling(&got, SD_KEEP_BEST);
    assert_ok(sd_records_join(columns, 2, 2, 4, &query, pass_over, NULL));
    ck_assert_uint_eq(got.slips, IN_VALUES[_i].slip);
    if (got.slips != SD_SLIP_NONE) {
        assert_at(got.last.at, "right", 1, 1);
        ck_assert(got.count == 1 && got.last.count == 2 && got.last.value.data == odd.data);
    }
}
END_TEST

static const struct {
    const char *spec;
    sd_keep keep;
    sd_slip in_join, in_groups;
} IN_BOUNDS[] = {
    {"osa:max=1", SD_KEEP_ALL, SD_SLIP_NONE, SD_SLIP_NONE},
    {"osa:max=5", SD_KEEP_ALL, SD_SLIP_NONE, SD_SLIP_ONE_GROUP},
    {"osa:max=inf", SD_KEEP_ALL, SD_SLIP_NONE, SD_SLIP_ONE_GROUP},
    {"jw:max=2", SD_KEEP_BEST, SD_SLIP_LOOSE_BOUND, SD_SLIP_ONE_GROUP},
    {"osa:max=0.8", SD_KEEP_BEST, SD_SLIP_FRACTION_OF_EDIT, SD_SLIP_FRACTION_OF_EDIT},
    {"osa", SD_KEEP_TIES, SD_SLIP_NO_BOUND, SD_SLIP_NONE},
    {"osa", SD_KEEP_ALL, SD_SLIP_ALL_PAIRS, SD_SLIP_NONE},
};

START_TEST(bounds_that_cannot_be_meant)
{
    enum { FEW = 20 };
    sd_options options = options_for(IN_BOUNDS[_i].spec);
    const sd_str *values = numbered(false).items;
    sd_column column = {&options, values, values};
    heard join = {0}, groups = {0};
    size_t group[FEW];
    sd_query query = telling(&join, IN_BOUNDS[_i].keep);
    assert_ok(sd_records_join(&column, 1, FEW, FEW, &query, pass_over, NULL));
    query.warn_user = &groups;
    assert_ok(sd_records_groups(&column, 1, FEW, &query, group, NULL));
    ck_assert_uint_eq(join.slips, IN_BOUNDS[_i].in_join);
    ck_assert_uint_eq(groups.slips, IN_BOUNDS[_i].in_groups);
}
END_TEST

START_TEST(blocks_in_records_and_in_linking)
{
    const sd_str names[] = {LITERAL("Ann"), LITERAL("Bob")}, blank[] = {MISSING, LITERAL(" ")};
    const sd_str zips[] = {LITERAL("\xFF"), LITERAL("02139")}, cut[] = {LITERAL("2139"), *zips};
    sd_options options = options_for("osa:max=1");
    const sd_str *rights[] = {cut, names, blank};
    const unsigned expected[] = {SD_SLIP_BLOCK_SPELLING, SD_SLIP_NO_COMMON_BLOCK,
                                 SD_SLIP_NO_COMMON_BLOCK | SD_SLIP_EMPTY_COLUMN};
    for (size_t i = 0; i < COUNT(rights); i++) {
        heard got = {0};
        sd_query query = telling(&got, SD_KEEP_BEST);
        sd_column columns[] = {{&options, names, names}, {NULL, zips, rights[i]}};
        sd_link_column linked[] = {{names, names, SD_ROLE_COMPARED},
                                   {zips, rights[i], SD_ROLE_BLOCK}};
        sd_links *links = NULL;
        assert_ok(_i ? sd_link_tables(linked, 2, 2, 2, &query, &links)
                     : sd_records_join(columns, 2, 2, 2, &query, pass_over, NULL));
        sd_links_free(links);
        ck_assert_uint_eq(got.slips, expected[i] | (_i ? SD_SLIP_NOTHING_LINKED : 0));
        assert_at(got.last.at, "right", 1, i == 0 ? 0 : NONE);
        assert_at(got.last.other_at, i == 0 ? "left" : NULL, i == 0 ? 1 : NONE, i == 0 ? 1 : NONE);
    }
}
END_TEST

START_TEST(other_calls_ask_for_their_slips)
{
    const sd_str values[] = {LITERAL("a"), LITERAL("b ")};
    sd_options options = options_for("jw:max=2");
    heard bound = {0}, value = {0}, stopping = {.stops = true};
    assert_ok(sd_find_slips(&options, values, 2, SD_SLIP_LOOSE_BOUND, hear, &bound));
    assert_ok(sd_find_slips(&options, values, 2, SD_SLIPS_IN_VALUES, hear, &value));
    ck_assert(bound.slips == SD_SLIP_LOOSE_BOUND && value.slips == SD_SLIP_OUTER_SPACE);
    assert_at(bound.last.at, NULL, NONE, NONE);
    assert_at(value.last.at, "values", NONE, 1);
    assert_fails(sd_find_slips(&options, values, 2, ~0U, hear, &stopping), SD_ERROR_CANCELLED,
                 "cancel");
    ck_assert_uint_eq(stopping.count, 1);
    assert_fails(sd_find_slips(&options, values, 2, ~0U, NULL, NULL), SD_ERROR_ARGUMENT, "warn");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_bad_string_has_a_place_on_any_thread, 2);
    add_test(suite, a_bad_string_in_a_table_has_its_column, 6);
    add_test(suite, linking_names_its_problems, 1);
    add_test(suite, bad_options_and_arrays_have_their_places, 1);
    add_test(suite, another_failure_has_no_place, 1);
    add_test(suite, a_warning_has_the_first_value_and_their_count, COUNT(IN_VALUES));
    add_test(suite, bounds_that_cannot_be_meant, COUNT(IN_BOUNDS));
    add_test(suite, blocks_in_records_and_in_linking, 2);
    add_test(suite, other_calls_ask_for_their_slips, 1);
}
