/* Tables with too few rows to learn from, and the rules of the interface. */
#include "linking.h"

static void assert_pairs(const char *left_text, const char *right_text, const sd_role *roles,
                         const sd_query *query)
{
    table left = table_from(left_text), right = table_from(right_text);
    const sd_links *links = link_as(&left, &right, roles, query);
    for (size_t row = 0; row < left.rows; row++) {
        size_t expected = SD_NO_MATCH;
        for (size_t other = right.rows; other-- > 0;)
            expected = right.entity[other] == left.entity[row] ? other : expected;
        const sd_link *link = &links->rows[row];
        ck_assert_msg((link->linked ? link->index : SD_NO_MATCH) == expected,
                      "row %zu of %s: row %zu scores %g, for a bound of %g", row, left_text,
                      link->index, link->score, links->min_score);
    }
}

static void assert_groups(const char *text, const sd_role *roles)
{
    table all = table_from(text);
    const sd_links *links = link_as(&all, NULL, roles, NULL);
    for (size_t i = 0; i < all.rows; i++)
        for (size_t j = 0; j < i; j++)
            ck_assert_msg((links->group[i] == links->group[j]) == (all.entity[i] == all.entity[j]),
                          "rows %zu and %zu of %s: the best score is %g", j, i, text,
                          links->rows[i].score);
}

static const char *const OBVIOUS[][2] = {
    {"a5136 S Elm Ave;", "b5135 S Elm Ave;a5136 S Elm Av;"},
    {"a5136 S Elm Ave;", "b5135 S Elm Ave;"},
    {"a5136 S Elm Ave;b12 Oak Street;c77 Mill Road;", "d5135 S Elm Ave;b12 Oak St;c77 Mill Rd;"},
    {"a5136 S Elm Ave|Chicago;b12 Oak Street|Chicago;c77 Mill Road|Austin;",
     "d5135 S Elm Ave|Chicago;b12 Oak St|Chicago;c77 Mill Rd|Austin;"},
    {"aQUILLMERE PAPER LTD.|Leeds;bBrannholt Verktyg|Malmö;cOxlow Fenn and Co|York;"
     "dTarnwik Logistcs|Leeds;eHobbleby Dairy|York;aQuilmere Paper Ltd|Leeds;",
     "aQuillmere Paper Ltd|Leeds;bBrännholt Verktyg AB|Malmö;cOxlow, Fenn & Co|York;"
     "dTarnwick Logistics|Leeds;fVellacourt Glassworks|Lyon;"},
    {"aJohn Smith;bMary Jones;cPeter Brown;dKatherine Miller;eAnna Weber;",
     "aJon Smith;fSusan Jones;cBrown, Peter;dCatherine Miller;gAnna Fischer;"},
    {"aJohn|Smith|1980-01-02;bMary|Jones|1975-06-07;cPeter|Brown|1990-11-30;dAnn|Lee|;",
     "aSmith|John|1980-01-02;eSusan|Jones|1952-03-19;cPeter|Brown|1990-11-03;dAnn|Lee|1966-05-05;"},
    {"aApple Inc.;bMicrosoft Corporation;cGeneral Motors;dInternational Business Machines Corp;",
     "aApple;bMicrosoft Corp;eGeneral Electric;dIBM Corp;"},
    {"aiPhone 12 64GB;bGalaxy S21 Ultra;cCanon EOS 450D;",
     "aApple iPhone 12 (64 GB);dGalaxy S22 Ultra;cCanon EOS-450D camera;"},
    {"a1900 W VanBuren;b(415) 296-7465;cAgent 007;", "a1900 W. Van Buren;b4152967465;cAgent 7;"},
    {"aДостоевский Фёдор;bЛев Толстой;c東京海上日動火災保険;d王小明;",
     "aФедор Достоевскй;eАнтон Чехов;c東京海上日動火災保険株式会社;f李大伟;"},
    {"a5136 S Elm Ave|Chicago|60601;b12 Oak St|Boston|02110;",
     "c5135 S Elm Ave|Chicago|60601;b12 Oak Street|Boston|02110;"},
    {"a120 Main St Apt 4;bPipe 1.5 mm;", "c120 Main St Apt 5;dPipe 15 mm;"},
    {"aAlice Smith|US|Active|Retail;bCarl Wu|US|Active|Retail;",
     "cBob Jones|US|Active|Retail;bKarl Wu|US|Active|Retail;"},
    {"aAlice Smith|Paris;bCarl Wu|Rome;", "cBob Jones|Paris;d|Paris;bKarl Wu|Rome;"},
    {"a5136 S Elm Ave;bUniversity of Texas;",
     "c5136 S Oak Ave;dUniversity of Utah;a5136 S Elm Av;"},
    {"aAcme Paper|;b|;c  |--;", "aAcme Paper|Leeds;d|;e |--;"},
};

START_TEST(it_does_what_a_person_would)
{
    const char *left = OBVIOUS[_i][0], *right = OBVIOUS[_i][1];
    assert_pairs(left, right, NULL, NULL);
    assert_groups(formatted("%s%s", left, right), NULL);
}
END_TEST

START_TEST(only_equal_rows_score_one)
{
    table left = table_from("aCAFÉ  zibeline!||Lyon;bZibeline Cafe||Lyon;"),
          right = table_from("aCafe Zibeline||Lyon;aCafe Zibeline||Lyon;");
    sd_query query = query_with(SD_KEEP_BEST, 1);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    require(links->min_score == 1 && links->weights[1] == 0);
    require(links->rows[0].linked && links->rows[0].index == 0 && links->rows[0].runner_up == 1);
    require(!links->rows[1].linked && links->rows[1].score > 0.9);
}
END_TEST

START_TEST(a_bound_of_zero_takes_whatever_has_anything_in_common)
{
    sd_query query = query_with(SD_KEEP_BEST, 0);
    assert_pairs("aHobbleby Dairy Ltd;bxyz;", "cQuillmere;aOxlow and Fenn Ltd;", NULL, &query);
}
END_TEST

START_TEST(a_sure_pair_is_not_given_up_for_two_doubtful_ones)
{
    sd_query query = query_with(SD_KEEP_ONE_TO_ONE, 0);
    assert_pairs("bQuillmere;aQuillmere Paper;", "aQuillmere Paper;cPaper Works;", NULL, &query);
}
END_TEST

START_TEST(equal_rows_are_used_once_each)
{
    table left = table_from("aOxlow;aOxlow;aOxlow;"), right = table_from("aoxlow;aOXLOW;");
    sd_query query = query_with(SD_KEEP_ONE_TO_ONE, NAN);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    require(links->rows[0].index == 0 && links->rows[1].index == 1 && !links->rows[2].linked);
}
END_TEST

START_TEST(a_column_that_differs_has_a_part_below_zero)
{
    table left = table_from("aTarnwick Logistics|Leeds;"),
          right = table_from("aTarnwick Logistics|York;");
    const sd_links *links = link_as(&left, &right, NULL, NULL);
    require(links->parts[0] > links->rows[0].score && links->parts[1] < 0);
}
END_TEST

START_TEST(blocks_keep_rows_apart)
{
    const sd_role roles[] = {SD_ROLE_BLOCK, SD_ROLE_COMPARED};
    const char *left = "aYork|Oxlow Fenn;bLeeds|Oxlow Fenn;c|Oxlow Fenn;",
               *right = "dyork|Oxlow Fenn;aYork|Oxlow Fen;e|Oxlow Fenn;";
    assert_pairs(left, right, roles, NULL);
    assert_groups(formatted("%s%s", left, right), roles);
}
END_TEST

static const struct {
    const char *values;
    bool is_left_out;
} NUMBERS[] = {
    {"-3|x;-1|x;-2|x;", true},
    {"-S09|x;-S10|x;-S12|x;-|x;", true},
    {"-1|x;-20|x;-30|x;-31|x;-200|x;-410|x;-500|x;-600|x;", true},
    {"-1|x;-20|x;-300|x;-301|x;-4000|x;-4100|x;-50000|x;-600000|x;", false},
    {"-123e4567-e89b-12d3-a456-426614174000|x;-00112233445566778899AABBCCDDEEFF|x;", true},
    {"-1|x;-2|x;-2|x;", false},
    {"-60621|x;-10001|x;-94110|x;", false},
    {"-A1|x;-B2|x;-A3|x;", false},
    {"-Galaxy S21|x;-Galaxy S22|x;", false},
    {"-1|x;-|x;-|x;", false},
    {"-42.10|x;-42.11|x;", false},
};

START_TEST(a_column_that_numbers_the_rows_is_left_out_if_only_offered)
{
    table all = table_from(NUMBERS[_i].values), keys = table_from("-2|x;-2|x;");
    const sd_role offered[] = {SD_ROLE_OFFERED, SD_ROLE_OFFERED};
    require(!isnan(link_as(&all, NULL, offered, NULL)->weights[0]) != NUMBERS[_i].is_left_out);
    require(!isnan(link_as(&all, &all, offered, NULL)->weights[0]) != NUMBERS[_i].is_left_out);
    require(!isnan(link_as(&all, &keys, offered, NULL)->weights[0]));
    require(!isnan(link_as(&all, NULL, NULL, NULL)->weights[0]));
}
END_TEST

START_TEST(columns_have_kinds)
{
    table all = table_from("aAnna Oxlow|Fenn Mill|青葉製菓|QX-200|43011|12.50|2024-03-31;"
                           "bJohn Brill|Tarn Abbey|若竹酒造|T7|75620|-3|4 Mar 2023;");
    const char *const kinds[] = {
        "names of people", "text", "text without spaces", "codes", "codes of digits",
        "numbers",         "dates"};
    const sd_links *links = link_as(&all, NULL, NULL, NULL);
    for (size_t c = 0; c < COUNT(kinds); c++)
        ck_assert_str_eq(links->kinds[c], kinds[c]);
}
END_TEST

/* Without its spec, each of these is blank. */
START_TEST(a_spec_compares_placeholders_and_punctuation)
{
    sd_options exact = options_for("osa");
    sd_query query = query_with(SD_KEEP_BEST, 1);
    query.column_options = (const sd_options *[]){&exact};
    assert_pairs("aNone;b---;c+;", "b---;aNone;", NULL, &query);
    assert_pairs("aNone;b---;", "c---;dNone;", NULL, NULL);
}
END_TEST

START_TEST(empty_tables)
{
    table none = new_table(0, 1), one = table_from("aOxlow;");
    require(link_as(&none, &one, NULL, NULL)->count == 0);
    require(link_as(&one, &none, NULL, NULL)->rows[0].index == SD_NO_MATCH);
    require(link_as(&none, NULL, NULL, NULL)->group_count == 0);
    require(link_as(&one, NULL, NULL, NULL)->group_count == 1);
}
END_TEST

START_TEST(bad_arguments)
{
    sd_str one = sd_cstr("1"), bad[] = {one, sd_cstr("caf\xE9")};
    sd_link_column column = {&one, &one, SD_ROLE_COMPARED};
    sd_links *links;
    assert_fails(sd_link_groups(&column, 1, 1, NULL, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_link_groups(NULL, 1, 1, NULL, &links), SD_ERROR_ARGUMENT, "columns");
    assert_fails(sd_link_groups(NULL, 0, 1, NULL, &links), SD_ERROR_ARGUMENT, "no column");
    assert_fails(sd_link_groups(&column, SD_MAX_COLUMNS + 1, 1, NULL, &links), SD_ERROR_LIMIT,
                 "64");
    assert_fails(sd_link_tables(&column, 1, 1, SD_MAX_LINKED_ROWS + 1, NULL, &links),
                 SD_ERROR_LIMIT, "134217728");
    sd_query query = query_with(SD_KEEP_ALL, NAN);
    assert_fails(sd_link_tables(&column, 1, 1, 1, &query, &links), SD_ERROR_OPTION, "keep");
    query = query_with(SD_KEEP_BEST, 1.5);
    assert_fails(sd_link_groups(&column, 1, 1, &query, &links), SD_ERROR_OPTION, "min_similarity");
    query = query_with(SD_KEEP_BEST, NAN);
    query.excluded = &(size_t){0};
    assert_fails(sd_link_tables(&column, 1, 1, 1, &query, &links), SD_ERROR_ARGUMENT, "exclude");
    query.max_dist = 1;
    assert_fails(sd_link_groups(&column, 1, 1, &query, &links), SD_ERROR_OPTION, "max_dist");
    column.role = SD_ROLE_OFFERED;
    assert_fails(sd_link_groups(&column, 1, 1, NULL, &links), SD_ERROR_ARGUMENT, "number the rows");
    column.role = (sd_role)4;
    assert_fails(sd_link_groups(&column, 1, 1, NULL, &links), SD_ERROR_OPTION, "role");
    column = (sd_link_column){&one, bad, SD_ROLE_COMPARED};
    assert_fails(sd_link_tables(&column, 1, 1, 2, NULL, &links), SD_ERROR_ENCODING,
                 "columns[0].right[1]");
    require(links == NULL);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, it_does_what_a_person_would, COUNT(OBVIOUS));
    add_test(suite, only_equal_rows_score_one, 1);
    add_test(suite, a_bound_of_zero_takes_whatever_has_anything_in_common, 1);
    add_test(suite, a_sure_pair_is_not_given_up_for_two_doubtful_ones, 1);
    add_test(suite, equal_rows_are_used_once_each, 1);
    add_test(suite, a_column_that_differs_has_a_part_below_zero, 1);
    add_test(suite, blocks_keep_rows_apart, 1);
    add_test(suite, a_column_that_numbers_the_rows_is_left_out_if_only_offered, COUNT(NUMBERS));
    add_test(suite, columns_have_kinds, 1);
    add_test(suite, a_spec_compares_placeholders_and_punctuation, 1);
    add_test(suite, empty_tables, 1);
    add_test(suite, bad_arguments, 1);
}
