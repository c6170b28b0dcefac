/* Random tables that are large enough to learn from. */
#include "people.h"

static const size_t SHARED[] = {0, PEOPLE / 10, PEOPLE / 2};

START_TEST(two_tables_give_their_matches_and_no_more)
{
    start_random("two");
    size_t shared = SHARED[_i / 2];
    table people = random_people(PHONE + 1, false),
          right = with_copies(&people, PEOPLE / 2, PEOPLE),
          left = with_copies(&people, 0, PEOPLE / 2 - shared);
    sd_query query = query_with(_i % 2 ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, NAN);
    assert_finds(count_pairs(link_as(&left, &right, NULL, &query), &left, &right), shared);
}
END_TEST

START_TEST(one_table_gives_its_duplicates_and_no_more)
{
    start_random("one");
    table people = random_people(PHONE + 1, false),
          all = with_copies(&people, PEOPLE, PEOPLE - SHARED[_i]);
    assert_finds(count_pairs(link_as(&all, NULL, NULL, NULL), &all, NULL), SHARED[_i]);
}
END_TEST

START_TEST(a_column_that_never_agrees_loses_its_weight)
{
    start_random("note");
    table right = random_people(NOTE + 1, false), left = with_copies(&right, 0, 0);
    const sd_links *links = link_as(&left, &right, NULL, NULL);
    assert_finds(count_pairs(links, &left, &right), PEOPLE);
    ck_assert_double_lt(links->weights[NOTE], links->weights[STREET] / 4);
}
END_TEST

/* Beside the name: one column of ten values, three that are constant, or five of two values. */
START_TEST(columns_of_few_values_group_nobody)
{
    static const size_t fields[] = {2, 4, 6}, values[] = {10, 1, 2}, rows[] = {20, 60, PEOPLE};
    start_random("few values");
    table all = new_table(rows[_i / 3], fields[_i % 3]);
    for (size_t f = 0; f < all.fields; f++)
        for (size_t row = 0; row < all.rows; row++) {
            sd_str *column = all.columns[f].items;
            column[row] = f == 0 || row < values[_i % 3] ? encode(random_text(LETTERS, f ? 5 : 12))
                                                         : column[random_below(values[_i % 3])];
        }
    ck_assert_uint_eq(link_as(&all, NULL, NULL, NULL)->group_count, all.rows);
}
END_TEST

START_TEST(equal_rows_with_blanks_are_grouped_if_enough_is_filled_in)
{
    start_random("blanks");
    table all = random_people(STREET + 1, false);
    for (size_t row = 0; row < PEOPLE; row++)
        all.columns[GIVEN].items[row] = sd_cstr(row % 4 < 2 ? "Ann" : "Bob");
    for (size_t row = 0; row < 4; row++)
        for (size_t f = BORN; f < all.fields; f++)
            all.columns[f].items[row] = f == STREET && row < 2 ? sd_cstr("Oxlow Lane") : MISSING;
    const sd_links *links = link_as(&all, NULL, NULL, NULL);
    require(links->group[0] == links->group[1] && links->group[2] != links->group[3]);
}
END_TEST

START_TEST(people_of_one_household_stay_apart)
{
    start_random("households");
    table people = random_people(PHONE + 1, true), all = with_copies(&people, PEOPLE, 0);
    outcome found = count_pairs(link_as(&all, NULL, NULL, NULL), &all, NULL);
    ck_assert_uint_ge(found.right, PEOPLE * 9 / 10);
    ck_assert_uint_le(found.wrong, PEOPLE / 5); /* of 2 * PEOPLE pairs of kin */
}
END_TEST

/* The last row has half the values of one group and half those of another. */
START_TEST(one_row_does_not_chain_two_groups)
{
    start_random("chain");
    enum { COPIES = 6, LAST = PEOPLE - 1 };
    table all = random_people(STREET + 1, false);
    for (size_t f = 0; f < all.fields; f++) {
        sd_str *values = all.columns[f].items;
        for (size_t row = 2; row < 2 * COPIES; row++)
            values[row] =
                f != row % all.fields
                    ? values[row % 2]
                    : sd_cstr(formatted("%s %c", with_nul(values[row % 2]), (int)('a' + row)));
        values[LAST] = sd_cstr(formatted("%s %s", with_nul(values[0]), with_nul(values[1])));
    }
    double lower = link_as(&all, NULL, NULL, NULL)->rows[LAST].runner_up;
    sd_query query = query_with(SD_KEEP_BEST, fmin(lower, 0.4));
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    for (size_t row = 2; row < 2 * COPIES; row++)
        require(links->group[row] == links->group[row % 2]);
    require(links->rows[LAST].runner_up >= links->min_score && links->group[0] != links->group[1]);
}
END_TEST

/* The other columns say that each twenty rows are one. */
START_TEST(no_group_breaks_a_bound)
{
    start_random("bounds");
    table all = random_people(STREET + 1, false);
    for (size_t row = 0; row < all.rows; row++) {
        for (size_t f = 0; f < all.fields; f++)
            all.columns[f].items[row] = all.columns[f].items[row - row % 20];
        size_t amount = random_below(8);
        all.columns[BORN].items[row] = amount == 0   ? MISSING
                                       : amount == 1 ? sd_cstr("soon")
                                                     : sd_cstr(formatted("%zu", 1000 + amount));
    }
    sd_options bounded = options_for("number:max=1");
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    query.column_options = (const sd_options *[MOST_FIELDS]){[BORN] = &bounded};
    const sd_links *links = link_as(&all, NULL, NULL, &query);
    const sd_str *amounts = all.columns[BORN].items;
    size_t unequal = 0;
    for (size_t i = 0; i < all.rows; i++)
        for (size_t j = 0; j < i; j++) {
            if (links->group[i] != links->group[j] || !amounts[i].data || !amounts[j].data)
                continue;
            double distance;
            assert_ok(sd_compare(&bounded, amounts[i], amounts[j], &distance));
            require(distance <= 1);
            unequal += distance > 0;
        }
    require(unequal > 0);
}
END_TEST

/* The amounts of strangers are close too, and there is no name to start from. */
START_TEST(near_amounts_are_found_among_many)
{
    enum { ROWS = 5000, TOWNS = 40 };
    start_random("amounts");
    table left = new_table(ROWS, 2), right = new_table(ROWS, 2), towns = random_people(1, false);
    for (size_t row = 0; row < ROWS; row++) {
        left.entity[row] = right.entity[row] = row;
        left.columns[0].items[row] = right.columns[0].items[row] =
            towns.columns[0].items[random_below(TOWNS)];
        left.columns[1].items[row] = sd_cstr(formatted("%zu.50", 1000 + 4 * row));
        right.columns[1].items[row] = sd_cstr(formatted("%zu.51", 1000 + 4 * row));
    }
    assert_finds(count_pairs(link_as(&left, &right, NULL, NULL), &left, &right), ROWS);
}
END_TEST

START_TEST(threads_and_the_reported_bound_change_nothing)
{
    start_random("threads");
    table people = random_people(SURNAME + 1, false), all = with_copies(&people, 100, 0);
    const table *right = _i ? &people : NULL;
    sd_query query = query_with(_i == 2 ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, NAN);
    query.threads = 1;
    const sd_links *expected = link_as(&all, right, NULL, &query);
    query.threads = 5;
    query.min_similarity = expected->min_score;
    assert_same_links(link_as(&all, right, NULL, &query), expected);
}
END_TEST

START_TEST(blocks_hold_in_the_index_too)
{
    start_random("blocks");
    table right = random_people(PHONE + 1, false), left = with_copies(&right, PEOPLE, PEOPLE);
    static const char *const blocks[] = {"a", "b", "c"};
    for (size_t row = 0; row < PEOPLE; row++) {
        left.columns[GIVEN].items[row] = sd_cstr(blocks[row % 2]);
        right.columns[GIVEN].items[row] = sd_cstr(blocks[row % 3]);
        left.columns[PHONE].items[row] = MISSING;
    }
    const sd_links *links = link_as(&left, &right, (sd_role[MOST_FIELDS]){SD_ROLE_BLOCK}, NULL);
    for (size_t row = 0; row < PEOPLE; row++) {
        const sd_link *link = &links->rows[row];
        require(link->index == SD_NO_MATCH || link->index % 3 == row % 2);
        require(row % 2 != row % 3 || (link->linked && link->index == row));
    }
}
END_TEST

/* link_as checks each result. Some values are longer than what is read of them. */
START_TEST(any_text_gives_a_sound_result)
{
    start_random(formatted("prose %d", _i));
    table left = new_table(random_between(1, 40), random_between(1, 3)),
          right = new_table(random_between(1, 40), left.fields);
    for (size_t f = 0; f < left.fields; f++) {
        strings all = random_prose(_i % 4 == 0 ? 1500 : 12, left.rows + right.rows);
        add_empty_and_missing(all);
        left.columns[f] = slice(all, 0, left.rows);
        right.columns[f] = slice(all, left.rows, right.rows);
    }
    sd_query query = query_with(SD_KEEP_ONE_TO_ONE, _i % 2 ? 0 : NAN);
    link_as(&left, &right, NULL, NULL);
    link_as(&left, &right, NULL, &query);
    link_as(&left, NULL, NULL, &query);
}
END_TEST

START_TEST(progress_can_cancel)
{
    start_random("cancel");
    table people = random_people(1, false);
    int calls = 1 + _i;
    sd_query query = query_with(SD_KEEP_BEST, NAN);
    query.progress = cancel;
    query.progress_user = &calls;
    sd_links *links;
    sd_link_column column = {.left = people.columns[0].items};
    assert_fails(sd_link_groups(&column, 1, PEOPLE, &query, &links), SD_ERROR_CANCELLED, "cancel");
    require(links == NULL && calls == 0);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, two_tables_give_their_matches_and_no_more, 2 * COUNT(SHARED));
    add_test(suite, one_table_gives_its_duplicates_and_no_more, COUNT(SHARED));
    add_test(suite, a_column_that_never_agrees_loses_its_weight, 1);
    add_test(suite, columns_of_few_values_group_nobody, 9);
    add_test(suite, equal_rows_with_blanks_are_grouped_if_enough_is_filled_in, 1);
    add_test(suite, people_of_one_household_stay_apart, 1);
    add_test(suite, one_row_does_not_chain_two_groups, 1);
    add_test(suite, no_group_breaks_a_bound, 1);
    add_slow_test(suite, near_amounts_are_found_among_many, 1);
    add_test(suite, threads_and_the_reported_bound_change_nothing, 3);
    add_test(suite, blocks_hold_in_the_index_too, 1);
    add_slow_test(suite, any_text_gives_a_sound_result, 80);
    add_test(suite, progress_can_cancel, 2);
}
