/* Labels are obeyed in every way of linking, and those that cannot be are named. */
#include "labels.h"
#include "people.h"

/* Strangers have nothing in common, so that they are not even candidates. These few careless
 * answers must not undo the other links. */
START_TEST(yes_and_no_overrule_the_scores)
{
    enum { LABELS = 4, STRANGERS = 100 };
    start_random("overrule");
    table right = random_people(PHONE + 1, false), left = with_copies(&right, 0, 0);
    job work = job_for((way)_i, &left, &right);
    sheet *labels = new_sheet(left.fields);
    for (size_t row = 0; row < LABELS; row++) {
        add_label(labels, "yes", &left, row, &right, STRANGERS + row);
        add_label(labels, "no", &left, LABELS + row, &right, LABELS + row);
    }
    sd_query query = query_taught(work.keep, labels);
    const contradictions *heard = listen_for_contradictions(&query);
    const sd_links *links = link_as(&work.left, work.right, NULL, &query);
    require(heard->count == 0 && links->labels_found == 2 * LABELS);
    for (size_t row = 0; row < LABELS; row++) {
        require(are_joined(links, row, work.right_start + STRANGERS + row));
        require(links->rows[row].score == 1);
        require(!are_joined(links, LABELS + row, work.right_start + LABELS + row));
    }
    size_t others = 0;
    for (size_t row = 2 * LABELS; row < PEOPLE; row++)
        others += are_joined(links, row, work.right_start + row);
    ck_assert_uint_ge(others, PEOPLE * 8 / 10);
}
END_TEST

START_TEST(no_threshold_overrules_a_label)
{
    table left = table_from("aAnn Tarnwick;bCarl Oxlow;"),
          right = table_from("aAnn Tarnwik;cDora Fenn;");
    job work = job_for((way)(_i / 2), &left, &right);
    sheet *labels = new_sheet(1);
    add_label(labels, "no", &left, 0, &right, 0);
    add_label(labels, "yes", &left, 1, &right, 1);
    sd_query query = query_taught(work.keep, labels);
    query.min_similarity = _i % 2;
    const sd_links *links = link_as(&work.left, work.right, NULL, &query);
    require(!are_joined(links, 0, work.right_start) && are_joined(links, 1, work.right_start + 1));
}
END_TEST

START_TEST(a_no_leaves_the_row_to_its_next_candidate)
{
    table left = table_from("aAnn Tarnwick|Elmford;"),
          right = table_from("bAnn Tarnwick|Elmford;aAnn Tarnwik|Elmford;cCarl Oxlow|Ashby;");
    sheet *labels = new_sheet(2);
    add_label(labels, "no", &left, 0, &right, 0);
    sd_query query = query_taught(job_for((way)_i, &left, &right).keep, labels);
    ck_assert_uint_eq(link_as(&left, &right, NULL, &query)->rows[0].index, 1);
}
END_TEST

START_TEST(a_label_holds_for_equal_rows)
{
    table all = table_from("aAnn Tarnwick;aAnn Tarnwick;bAnn Tarnwik;bAnn Tarnwik;"
                           "cCarl Oxlow;cCarl Oxlow;cDora Fenn;");
    sheet *labels = new_sheet(1);
    add_label(labels, "no", &all, 3, NULL, 0);
    add_label(labels, "yes", &all, 6, NULL, 4);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    for (size_t row = 0; row < all.rows; row++)
        ck_assert_uint_eq(links->group[row], all.entity[row] - 'a');
}
END_TEST

START_TEST(a_third_row_does_not_chain_a_no)
{
    table all = table_from("aAnn Tarnwick|Elmford;aAnn Tarnwik|Elmford;aAnne Tarnwick|Elmford;"
                           "bCarl Oxlow|Ashby;cDora Fenn|Millbrook;");
    ck_assert_uint_eq(link_as(&all, NULL, NULL, NULL)->group_count, 3);
    sheet *labels = new_sheet(2);
    add_label(labels, "no", &all, 1, NULL, 2);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    query.min_similarity = 0.01;
    require(!are_joined(link_as(&all, NULL, NULL, &query), 1, 2));
}
END_TEST

START_TEST(a_yes_brings_the_misspellings_of_both_rows)
{
    table all = table_from("aSwitzerland;aSwitzerland;aSwitzerlnd;aSwitserland;aSwiterland;"
                           "aHelvetic Confederation;aHelvetic Confederaton;aHelvetik Confederation;"
                           "bPortugal;cNorway;");
    ck_assert_uint_eq(link_as(&all, NULL, NULL, NULL)->group_count, 4);
    sheet *labels = new_sheet(1);
    add_label(labels, "yes", &all, 0, NULL, 5);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    for (size_t row = 0; row < all.rows; row++)
        ck_assert_uint_eq(links->group[row], all.entity[row] - 'a');
}
END_TEST

static int note_slips(void *slips, const sd_problem *warning)
{
    *(unsigned *)slips |= warning->slip;
    return 0;
}

/* The warning shows a value of the group's first row, which has none. */
START_TEST(a_yes_may_put_blank_rows_into_a_huge_group)
{
    start_random("blank rows");
    table blanks = new_table(PEOPLE, 1), people = random_people(1, false),
          all = stacked(&blanks, &people);
    sheet *labels = new_sheet(1);
    add_label(labels, "yes", &blanks, 0, &people, 0);
    unsigned slips = 0;
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    query.warn = note_slips;
    query.warn_user = &slips;
    require(are_joined(link_as(&all, NULL, NULL, &query), 0, PEOPLE));
    require(slips & SD_SLIP_HUGE_GROUP);
}
END_TEST

/* ---- Contradictions ---- */

static const char NAMES[] = "aAnn Tarnwick|York;bCarl Oxlow|York;cDora Fenn|Hull;",
                  OTHER_NAMES[] = "dEmil Quayle|York;eFaye Brannholt|York;fGus Hobbleby|Hull;";

static void assert_names_both(const contradictions *heard)
{
    ck_assert_uint_eq(heard->count, 1);
    ck_assert_str_eq(heard->other_at.argument, "labels");
    require(heard->at.row + heard->other_at.row == 1);
}

/* Neither is believed, so the pair stays as it would be without them. */
START_TEST(yes_and_no_for_one_pair)
{
    table left = table_from(NAMES), right = table_from("dEmil Quayle|York;cDora Fen|Hull;");
    job work = job_for((way)(_i / 2), &left, &right);
    size_t row = (size_t)_i % 2;
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &left, 2, &right, row);
    add_label(labels, "no", &left, 2, &right, row);
    sd_query query = query_taught(work.keep, labels);
    const contradictions *heard = listen_for_contradictions(&query);
    const sd_links *links = link_as(&work.left, work.right, NULL, &query);
    assert_names_both(heard);
    require(are_joined(links, 2, work.right_start + row) == (row == 1));
}
END_TEST

START_TEST(the_same_answer_twice_is_no_contradiction)
{
    table left = table_from(NAMES), right = table_from(OTHER_NAMES);
    job work = job_for((way)_i, &left, &right);
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &left, 0, &right, 1);
    add_label(labels, "y", &left, 0, &right, 1);
    sd_query query = query_taught(work.keep, labels);
    const contradictions *heard = listen_for_contradictions(&query);
    require(are_joined(link_as(&work.left, work.right, NULL, &query), 0, work.right_start + 1));
    ck_assert_uint_eq(heard->count, 0);
}
END_TEST

START_TEST(a_chain_of_yes_that_ends_in_a_no)
{
    table all = table_from(NAMES);
    sheet *labels = new_sheet(2);
    size_t no_row = (size_t)_i;
    for (size_t row = 0; row < 3; row++)
        add_label(labels, row == no_row ? "no" : "yes", &all, row, NULL, (row + 1) % 3);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    const contradictions *heard = listen_for_contradictions(&query);
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    require(heard->count == 1 && heard->other_at.row < 3 && heard->other_at.row != heard->at.row);
    for (size_t row = 0; row < 3; row++) {
        bool is_obeyed = are_joined(links, row, (row + 1) % 3) == (row != no_row);
        require(is_obeyed == (row != heard->at.row));
    }
}
END_TEST

/* Only a left row has a single link under SD_KEEP_BEST, and only one to one limits a right row. */
START_TEST(two_yes_for_one_row)
{
    way how = (way)(_i / 2);
    bool share_left = _i % 2;
    table left = table_from(NAMES), right = table_from(OTHER_NAMES);
    job work = job_for(how, &left, &right);
    sheet *labels = new_sheet(2);
    for (size_t row = 0; row < 2; row++)
        add_label(labels, "yes", &left, share_left ? 0 : row, &right, share_left ? row : 0);
    sd_query query = query_taught(work.keep, labels);
    const contradictions *heard = listen_for_contradictions(&query);
    const sd_links *links = link_as(&work.left, work.right, NULL, &query);
    if (how == ONE_TO_ONE || (how == BEST && share_left))
        assert_names_both(heard);
    else
        ck_assert_uint_eq(heard->count, 0);
    for (size_t row = 0; row < 2; row++)
        require(
            are_joined(links, share_left ? 0 : row, work.right_start + (share_left ? row : 0)) ==
            (heard->count == 0 || heard->at.row != row));
}
END_TEST

START_TEST(a_yes_across_a_block_or_a_bound)
{
    table left = table_from(NAMES), right = table_from(OTHER_NAMES);
    job work = job_for((way)(_i / 2), &left, &right);
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &left, 1, &right, 1);
    add_label(labels, "yes", &left, 0, &right, 2);
    sd_options bounded = options_for("lv:max=1");
    sd_role roles[] = {SD_ROLE_COMPARED, _i % 2 ? SD_ROLE_BLOCK : SD_ROLE_COMPARED};
    sd_query query = query_taught(work.keep, labels);
    query.column_options = (const sd_options *[]){NULL, _i % 2 ? NULL : &bounded};
    const contradictions *heard = listen_for_contradictions(&query);
    const sd_links *links = link_as(&work.left, work.right, roles, &query);
    require(heard->count == 1 && heard->at.column == 0 && heard->at.row == 1);
    require(are_joined(links, 1, work.right_start + 1) &&
            !are_joined(links, 0, work.right_start + 2));
}
END_TEST

static int refuse_contradictions(void *user, const sd_problem *warning)
{
    (void)user;
    return warning->slip == SD_SLIP_CONTRADICTION;
}

START_TEST(a_warning_can_cancel)
{
    table all = table_from(NAMES);
    sheet *labels = new_sheet(2);
    add_label(labels, "yes", &all, 0, NULL, 1);
    add_label(labels, "no", &all, 1, NULL, 0);
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    query.warn = refuse_contradictions;
    sd_links *links;
    assert_fails(try_linking(&all, NULL, NULL, &query, &links), SD_ERROR_CANCELLED, "cancel");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, yes_and_no_overrule_the_scores, WAYS);
    add_test(suite, no_threshold_overrules_a_label, 2 * WAYS);
    add_test(suite, a_no_leaves_the_row_to_its_next_candidate, GROUPS);
    add_test(suite, a_label_holds_for_equal_rows, 1);
    add_test(suite, a_third_row_does_not_chain_a_no, 1);
    add_test(suite, a_yes_brings_the_misspellings_of_both_rows, 1);
    add_test(suite, a_yes_may_put_blank_rows_into_a_huge_group, 1);
    add_test(suite, yes_and_no_for_one_pair, 2 * WAYS);
    add_test(suite, the_same_answer_twice_is_no_contradiction, WAYS);
    add_test(suite, a_chain_of_yes_that_ends_in_a_no, 3);
    add_test(suite, two_yes_for_one_row, 2 * WAYS);
    add_test(suite, a_yes_across_a_block_or_a_bound, 2 * WAYS);
    add_test(suite, a_warning_can_cancel, 1);
}
