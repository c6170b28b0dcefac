/* Reading a table of labels, and finding the rows that it speaks of. */
#include "labels.h"
#include "people.h"

/* Each left row is plainly the right row at its position. */
static const char LEFT[] = "aAnn Tarnwick|Elmford;bCarl Oxlow|Ashby;cDora Fenn|Millbrook;",
                  RIGHT[] = "aAnn Tarnwik|Elmford;bCarl Oxlow|Ashbey;cDora Fenn|Milbrook;";

typedef struct scene {
    table left, right;
    sheet *labels;
    sd_query query;
} scene;

/* Its labels say that left row 0 is right row 1, and that the two rows 2 differ. */
static scene new_scene(const char *yes, const char *no)
{
    scene s = {table_from(LEFT), table_from(RIGHT), new_sheet(2), {0}};
    add_label(s.labels, yes, &s.left, 0, &s.right, 1);
    add_label(s.labels, no, &s.left, 2, &s.right, 2);
    s.query = query_taught(SD_KEEP_BEST, s.labels);
    return s;
}

static const sd_links *link_scene(const scene *s)
{
    return link_as(&s->left, &s->right, NULL, &s->query);
}

static void assert_obeyed(const scene *s)
{
    const sd_links *links = link_scene(s);
    require(links->label_count == 2 && links->labels_found == 2);
    require(are_joined(links, 0, 1) && links->rows[0].score == 1 && !are_joined(links, 2, 2));
}

static void assert_refused(const scene *s, const char *cause)
{
    sd_links *links;
    assert_fails(try_linking(&s->left, &s->right, NULL, &s->query, &links), SD_ERROR_ARGUMENT,
                 cause);
    require(!links);
}

static const char *const ANSWERS[][2] = {{"yes", "no"},     {"y", "n"},       {"true", "false"},
                                         {"1", "0"},        {"Yes", "No"},    {"Y", "N"},
                                         {"TRUE", "FALSE"}, {" yes ", "no\t"}};

START_TEST(answers_are_read_as_people_type_them)
{
    scene s = new_scene(ANSWERS[_i][0], ANSWERS[_i][1]);
    assert_obeyed(&s);
}
END_TEST

static const char *const NO_ANSWERS[] = {"", NULL, "  ", "?"};

START_TEST(a_blank_is_skipped)
{
    scene s = new_scene(NO_ANSWERS[_i], NO_ANSWERS[_i]);
    const sd_links *links = link_scene(&s);
    require(links->label_count == 0 && isnan(links->label_precision) && isnan(links->label_recall));
    assert_same_links(links, link_as(&s.left, &s.right, NULL, NULL));
    require(are_joined(links, 0, 0) && are_joined(links, 2, 2));
}
END_TEST

static const char *const OTHER_WORDS[] = {"yse", "2", "yes no", "0.5", "nobody"};

START_TEST(another_word_is_refused_with_its_place)
{
    scene s = new_scene("yes", OTHER_WORDS[_i]);
    s.query.labels = (sd_table[]){new_sheet(2)->view, s.labels->view};
    s.query.label_tables = 2;
    assert_refused(&s, OTHER_WORDS[_i]);
    sd_location at = sd_last_problem()->at;
    ck_assert_str_eq(at.argument, "labels");
    require(at.column == 1 && at.row == 1);
}
END_TEST

START_TEST(what_is_missing_is_named)
{
    scene s = new_scene("yes", "no");
    s.labels->headings[0] = sd_cstr("verdict");
    assert_refused(&s, "match");
    s = new_scene("yes", "no");
    s.labels->view.column_count = 1;
    assert_refused(&s, "a_left");
    s = new_scene("yes", "no");
    s.query.left_names = NULL;
    assert_refused(&s, "left_names");
    s = new_scene("yes", "no");
    s.query.labels = NULL;
    assert_refused(&s, "labels");
}
END_TEST

START_TEST(headings_may_change_their_case_and_spacing)
{
    static const char *const headings[] = {" Match", "A_LEFT", "a_Right ", "B_left", "B_RIGHT"};
    scene s = new_scene("yes", "no");
    for (size_t c = 0; c < COUNT(headings); c++)
        s.labels->headings[c] = sd_cstr(headings[c]);
    assert_obeyed(&s);
}
END_TEST

START_TEST(each_table_has_its_own_names)
{
    scene s = new_scene("yes", "no");
    s.query.right_names = (sd_str[]){LITERAL("first+last"), LITERAL("a")};
    s.labels->headings[2] = sd_cstr("first+last_right");
    s.labels->headings[4] = sd_cstr("a_right");
    assert_obeyed(&s);
}
END_TEST

START_TEST(columns_may_be_moved_and_added)
{
    scene s = new_scene("yes", "no");
    sd_str wrong_rows[] = {LITERAL("2"), LITERAL("1")}, notes[] = {LITERAL("\xFF"), LITERAL("no")};
    const sheet *given = s.labels;
    s.query.labels = &(sd_table){
        (sd_str[]){given->headings[4], LITERAL("left_row"), given->headings[2], given->headings[0],
                   LITERAL("note"), given->headings[1], given->headings[3]},
        (const sd_str *[]){given->columns[4], wrong_rows, given->columns[2], given->columns[0],
                           notes, given->columns[1], given->columns[3]},
        7, 2};
    assert_obeyed(&s);
}
END_TEST

START_TEST(several_tables_count_as_one)
{
    scene s = new_scene("yes", "no"), first = new_scene("yes", ""), second = new_scene("", "no");
    const sd_links *expected = link_scene(&s);
    s.query.labels = (sd_table[]){first.labels->view, new_sheet(2)->view, second.labels->view};
    s.query.label_tables = 3;
    assert_obeyed(&s);
    assert_same_links(link_scene(&s), expected);
}
END_TEST

START_TEST(a_table_may_lack_a_column_that_the_rows_do_not_need)
{
    scene s = new_scene("yes", "no");
    s.labels->view.column_count = 3;
    assert_obeyed(&s);
}
END_TEST

START_TEST(a_label_of_other_rows_is_counted_but_not_found)
{
    scene s = new_scene("yes", "no");
    table others = table_from("dEmil Quayle|Ashby;aAnn Tarnwick|Ashby;");
    add_label(s.labels, "yes", &others, 0, &s.right, 0);
    add_label(s.labels, "yes", &others, 1, &s.right, 2);
    const sd_links *links = link_scene(&s);
    require(links->label_count == 4 && links->labels_found == 2 && are_joined(links, 0, 1));
}
END_TEST

START_TEST(labels_outlast_sorting)
{
    enum { LABELS = 10 };
    start_random("sorting");
    table people = random_people(STREET + 1, false), copies = with_copies(&people, 0, 0);
    sheet *labels = new_sheet(people.fields);
    for (size_t person = 0; person < LABELS; person++)
        add_label(labels, "yes", &copies, person, &people, PEOPLE - 1 - person);
    table left = shuffled(&copies), right = shuffled(&people);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    ck_assert_uint_eq(links->labels_found, LABELS);
    for (size_t row = 0; row < PEOPLE; row++)
        require(left.entity[row] >= LABELS ||
                right.entity[links->rows[row].index] == PEOPLE - 1 - left.entity[row]);
}
END_TEST

/* A value, what a spreadsheet makes of it, and a neighbour that it must not be taken for. */
static const char *const REWRITTEN[][3] = {
    {"02139", "2139", "02138"},
    {"+12025550143", "12025550143", "+12025550144"},
    {"0.10", "0.1", "0.11"},
    {"12.00", "12", "1200"},
    {"12.50", "12,5", "125"},
    {"1,234.50", "1234.5", "1,234.60"},
    {"1234567890123456", "1.23457E+15", "2234567890123456"},
    {"500084777992658515", "5.00084777992659E+017", "500084777992958515"},
    {"1234567890123456", "1234567890123450", "1234567890123556"},
    {"1970-03-24", "3/24/1970", "1970-03-25"},
    {"1970-03-24", "24.03.1970", "1971-03-24"},
    {"1970-03-04", "3/4/70", "1970-03-05"},
    {"1970-03-04", "04/03/1970", "1970-05-04"},
    {"4 Mar 1970", "04-Mar-70", "4 Apr 1970"},
    {"1-2", "2-Jan", "1-3"},
    {"02139", "'02139", "02138"},
    {"=A1", "'=A1", "=A2"},
    {"true", "TRUE", "false"},
};

/* The labelled row differs from its neighbour only in that value. */
START_TEST(labels_outlast_a_spreadsheet)
{
    const char *const *values = REWRITTEN[_i / 2];
    bool is_left = _i % 2;
    table twins = table_from(formatted("aOxlow|%s;bOxlow|%s;", values[2], values[0])),
          saved = table_from(formatted("bOxlow|%s;", values[1])),
          strangers = table_from("cQuayle|;dFenn|;");
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", is_left ? &saved : &strangers, 0, is_left ? &strangers : &saved, 0);
    sd_query query = query_taught(SD_KEEP_NEAREST, labels);
    const sd_links *links =
        link_as(is_left ? &twins : &strangers, is_left ? &strangers : &twins, NULL, &query);
    ck_assert_msg(links->labels_found == 1, "%s is not found as %s", values[0], values[1]);
    if (is_left)
        require(links->rows[1].index == 0 && links->rows[1].score == 1 && links->rows[0].score < 1);
    else
        require(links->rows[0].index == 1 && links->rows[0].score == 1 &&
                links->rows[0].runner_up < 1);
}
END_TEST

START_TEST(an_exact_value_goes_before_a_rewritten_one)
{
    table left = table_from("aOxlow|007;bOxlow|7;cOxlow|07;"), right = table_from("dQuayle|;");
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &left, (size_t)_i, &right, 0);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    require(are_joined(links, (size_t)_i, 0) && links->rows[_i].score == 1);
}
END_TEST

/* Both long numbers fit the one that the spreadsheet has rounded, and the last does not. */
START_TEST(a_row_number_decides_only_between_rows_that_fit)
{
    static const char *const numbers[] = {"1", "2", "3", "", "99"};
    table left = table_from("aOxlow|1234567890123456;bOxlow|1234567890129999;cOxlow|7;"),
          saved = table_from("-Oxlow|1.23457E+15;"), right = table_from("dQuayle|;");
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &saved, 0, &right, 0);
    labels->headings[labels->view.column_count] = sd_cstr("left_row");
    labels->columns[labels->view.column_count++] = (sd_str[]){sd_cstr(numbers[_i])};
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&left, &right, NULL, &query);
    ck_assert_uint_eq(links->labels_found, _i < 2);
    for (size_t row = 0; row < left.rows; row++)
        require((links->rows[row].score == 1) == (_i < 2 && row == (size_t)_i));
}
END_TEST

/* The original, what is left of it, and whether its row number may still find it. */
static const struct {
    const char *original, *saved;
    bool is_found;
} GARBLED[] = {{"10%", "0.1", true},
               {"10%", "10.00%", true},
               {"2020-01-02", "43832", true},
               {"TRUE", "WAHR", true},
               {"José", "JosÃ©", true},
               {"Łukasz", "?ukasz", true},
               {"=A1", "#NAME?", true},
               {"100", "200", false},
               {"TRUE", "FALSE", false},
               {"José", "Josef", false},
               {"2020-01-02", "2020-01-03", false}};

START_TEST(a_row_number_finds_a_garbled_row)
{
    table left = table_from(formatted("aOxlow|%s;", GARBLED[_i].original)),
          saved = table_from(formatted("-Oxlow|%s;", GARBLED[_i].saved)),
          right = table_from("dQuayle|;");
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &saved, 0, &right, 0);
    labels->headings[labels->view.column_count] = sd_cstr("left_row");
    labels->columns[labels->view.column_count++] = (sd_str[]){sd_cstr("1")};
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    ck_assert_uint_eq(link_as(&left, &right, NULL, &query)->labels_found, GARBLED[_i].is_found);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, answers_are_read_as_people_type_them, COUNT(ANSWERS));
    add_test(suite, a_row_number_finds_a_garbled_row, COUNT(GARBLED));
    add_test(suite, a_blank_is_skipped, COUNT(NO_ANSWERS));
    add_test(suite, another_word_is_refused_with_its_place, COUNT(OTHER_WORDS));
    add_test(suite, what_is_missing_is_named, 1);
    add_test(suite, headings_may_change_their_case_and_spacing, 1);
    add_test(suite, each_table_has_its_own_names, 1);
    add_test(suite, columns_may_be_moved_and_added, 1);
    add_test(suite, several_tables_count_as_one, 1);
    add_test(suite, a_table_may_lack_a_column_that_the_rows_do_not_need, 1);
    add_test(suite, a_label_of_other_rows_is_counted_but_not_found, 1);
    add_test(suite, labels_outlast_sorting, 1);
    add_test(suite, labels_outlast_a_spreadsheet, 2 * COUNT(REWRITTEN));
    add_test(suite, an_exact_value_goes_before_a_rewritten_one, 3);
    add_test(suite, a_row_number_decides_only_between_rows_that_fit, 5);
}
