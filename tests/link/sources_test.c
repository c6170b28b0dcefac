/* Groups among the rows of several tables, and columns that are not read. */
#include "labels.h"
#include "people.h"

enum { SOURCES = 3 };

static sd_query query_across(sd_keep keep, const size_t *source_rows, size_t count)
{
    sd_query query = query_with(keep, NAN);
    query.source_rows = source_rows;
    query.source_count = count;
    return query;
}

/* The last source has a second copy of the second half of the people. */
START_TEST(people_are_found_across_the_sources)
{
    start_random("across");
    table people = random_people(PHONE + 1, false), upper = with_copies(&people, PEOPLE, 0),
          lower = with_copies(&people, PEOPLE, PEOPLE / 2), all = stacked(&upper, &lower);
    const size_t rows[SOURCES] = {PEOPLE, PEOPLE, lower.rows};
    sd_query query = query_across(_i ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, rows, SOURCES);
    query.threads = 1;
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    outcome found = count_pairs(links, &all, NULL);
    size_t pairs = _i ? 3 * PEOPLE : (3 + 6) * PEOPLE / 2;
    ck_assert_uint_ge(found.right, pairs * 9 / 10);
    ck_assert_uint_le(found.wrong, pairs / 30);
    query.threads = 3;
    assert_same_links(link_as(&all, NULL, NULL, &query), links);
}
END_TEST

/* Under SD_KEEP_ONE_TO_ONE, link_as checks that no group has two rows of a source. */
START_TEST(equal_rows_are_dealt_to_the_groups)
{
    table all = table_from("aAnn Oxlow;aAnn Oxlow;bDora Fenn;"
                           "aAnn Oxlow;"
                           "aAnn Oxlow;bDora Fenn;aAnn Oxlow;aAnn Oxlow;");
    const size_t rows[] = {3, 0, 1, 4};
    sd_query query = query_across(_i ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, rows, COUNT(rows));
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    ck_assert_uint_eq(links->group_count, _i ? 4 : 2);
    require(are_joined(links, 2, 5));
}
END_TEST

START_TEST(the_closer_of_two_rows_gets_the_place)
{
    table all = table_from("aAnn Tarnwick|14 Fenn Road;bCarl Oxlow|3 Mill Lane;"
                           "cAnne Tarnwik|14 Fen Rd;aAnn Tarnwick|14 Fenn Rd;");
    sd_query query = query_across(SD_KEEP_ONE_TO_ONE, (size_t[]){2, 2}, 2);
    require(are_joined(link_as(&all, NULL, NULL, &query), 0, 3));
}
END_TEST

START_TEST(without_sources_one_to_one_changes_nothing)
{
    table all = table_from("aAnn Oxlow;aAnn Oxlow;aAnn Oxlow;bDora Fenn;");
    sd_query query = query_with(SD_KEEP_ONE_TO_ONE, NAN);
    ck_assert_uint_eq(link_as(&all, NULL, NULL, &query)->group_count, 2);
}
END_TEST

START_TEST(a_yes_within_one_source_cannot_be_one_to_one)
{
    table all = table_from("aAnn Tarnwick;bCarl Oxlow;cDora Fenn;dEmil Quayle;");
    sheet *labels = new_sheet(1);
    add_label(labels, "yes", &all, 0, NULL, 1);
    add_label(labels, "yes", &all, 1, NULL, 3);
    sd_query query = query_taught(SD_KEEP_ONE_TO_ONE, labels);
    query.source_rows = (size_t[]){2, 2};
    query.source_count = 2;
    const contradictions *heard = listen_for_contradictions(&query);
    require(are_joined(link_as(&all, NULL, NULL, &query), 1, 3));
    require(heard->count == 1 && heard->at.row == 0);
}
END_TEST

START_TEST(row_numbers_that_restart_are_left_out)
{
    table all = table_from("a1|Ann Oxlow;b2|Dora Fenn;c3|Emil Quayle;"
                           "c1|Emil Quayle;a2|Ann Oxlow;b3|Dora Fenn;");
    const sd_role offered[] = {SD_ROLE_OFFERED, SD_ROLE_OFFERED};
    sd_query query = query_across(SD_KEEP_BEST, (size_t[]){3, 3}, 2);
    const sd_links *links = link_as(&all, NULL, offered, &query);
    require(isnan(links->weights[0]) && links->group_count == 3 && are_joined(links, 0, 4));
    require(!isnan(link_as(&all, NULL, offered, NULL)->weights[0]));
}
END_TEST

/* The second row of each source settles its order. With the bound, a wrong order is seen. */
START_TEST(each_source_has_its_own_order_of_day_and_month)
{
    table all = table_from("aAnn Oxlow|3/4/1970;bDora Fenn|25/12/1981;"
                           "aAnn Oxlow|4/3/1970;bDora Fenn|12/25/1981;cAnn Oxlow|3/4/1970;");
    sd_options same_day = options_for("date:max=0");
    sd_query query = query_across(SD_KEEP_BEST, (size_t[]){2, 3}, 2);
    query.column_options = (const sd_options *[]){NULL, _i ? &same_day : NULL};
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    require(links->rows[0].index == 2 && are_joined(links, 0, 2) && are_joined(links, 1, 3));
    require(!_i || !are_joined(links, 0, 4));
}
END_TEST

START_TEST(bad_sources)
{
    table all = new_table(SD_MAX_SOURCES + 1, 1);
    size_t ones[SD_MAX_SOURCES + 1];
    for (size_t row = 0; row < all.rows; row++)
        all.columns[0].items[row] = sd_cstr("Ann Oxlow"), ones[row] = 1;
    sd_links *links;
    sd_query query = query_across(SD_KEEP_BEST, ones, 2);
    assert_fails(try_linking(&all, NULL, NULL, &query, &links), SD_ERROR_ARGUMENT, "source");
    query.source_rows = (size_t[]){SIZE_MAX, all.rows + 1};
    assert_fails(try_linking(&all, NULL, NULL, &query, &links), SD_ERROR_ARGUMENT, "source");
    query.source_rows = NULL;
    assert_fails(try_linking(&all, NULL, NULL, &query, &links), SD_ERROR_ARGUMENT, "source_rows");
    query = query_across(SD_KEEP_BEST, ones, all.rows);
    ck_assert_uint_eq(link_as(&all, NULL, NULL, &query)->group_count, 1);
    query.keep = SD_KEEP_ONE_TO_ONE;
    assert_fails(try_linking(&all, NULL, NULL, &query, &links), SD_ERROR_LIMIT, "64");
    query.source_count = --all.rows;
    ck_assert_uint_eq(link_as(&all, NULL, NULL, &query)->group_count, 1);
}
END_TEST

START_TEST(an_unused_column_is_not_read)
{
    start_random("unused");
    table right = random_people(STREET + 1, false), left = with_copies(&right, 0, 0);
    job work = job_for((way)_i, &left, &right);
    sd_query query = query_with(work.keep, NAN);
    const sd_links *expected = link_as(&work.left, work.right, NULL, &query);
    sd_role roles[MOST_FIELDS] = {[PHONE] = SD_ROLE_UNUSED};
    work.left.fields = right.fields = PHONE + 1;
    const sd_links *links = link_as(&work.left, work.right, roles, &query);
    require(isnan(links->weights[PHONE]) && !links->kinds[PHONE]);
    for (size_t row = 0; row < links->count; row++)
        require(is_same_link(&links->rows[row], &expected->rows[row]) &&
                links->parts[row * links->column_count + PHONE] == 0);
}
END_TEST

START_TEST(some_column_must_be_used)
{
    table one = table_from("aOxlow;");
    sd_links *links;
    assert_fails(try_linking(&one, &one, (sd_role[]){SD_ROLE_UNUSED}, NULL, &links),
                 SD_ERROR_ARGUMENT, "column");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, people_are_found_across_the_sources, 2);
    add_test(suite, equal_rows_are_dealt_to_the_groups, 2);
    add_test(suite, the_closer_of_two_rows_gets_the_place, 1);
    add_test(suite, without_sources_one_to_one_changes_nothing, 1);
    add_test(suite, a_yes_within_one_source_cannot_be_one_to_one, 1);
    add_test(suite, row_numbers_that_restart_are_left_out, 1);
    add_test(suite, each_source_has_its_own_order_of_day_and_month, 2);
    add_test(suite, bad_sources, 1);
    add_test(suite, an_unused_column_is_not_read, WAYS);
    add_test(suite, some_column_must_be_used, 1);
}
