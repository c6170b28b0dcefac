/* The best few candidates of each row. link_as checks their order, their parts and their count. */
#include "people.h"

static const sd_links *best_few(const table *left, const table *right, size_t k, double min_score)
{
    sd_query query = query_with(SD_KEEP_NEAREST, min_score);
    query.k = k;
    return link_as(left, right, NULL, &query);
}

static size_t listed(const sd_links *links, size_t row)
{
    return links->top_starts[row + 1] - links->top_starts[row];
}

static void assert_lists_start(const sd_links *longer, const sd_links *shorter, size_t row)
{
    for (size_t at = 0; at < listed(shorter, row); at++) {
        const sd_link *x = &longer->top[longer->top_starts[row] + at],
                      *y = &shorter->top[shorter->top_starts[row] + at];
        require(x->index == y->index && x->score == y->score);
    }
}

START_TEST(a_list_starts_with_the_best_and_the_runner_up)
{
    start_random("lists");
    table right = random_people(STREET + 1, true), left = with_copies(&right, 0, 0);
    const sd_links *best = link_as(&left, &right, NULL, NULL),
                   *two = best_few(&left, &right, 2, NAN), *ten = best_few(&left, &right, 10, NAN);
    ck_assert_uint_gt(ten->top_starts[PEOPLE], two->top_starts[PEOPLE]);
    for (size_t row = 0; row < PEOPLE; row++) {
        require(is_same_link(&two->rows[row], &best->rows[row]));
        require(listed(two, row) == (listed(ten, row) < 2 ? listed(ten, row) : 2));
        require(best->rows[row].runner_up ==
                (listed(two, row) < 2 ? 0 : two->top[two->top_starts[row] + 1].score));
        assert_lists_start(ten, two, row);
    }
}
END_TEST

START_TEST(a_threshold_cuts_the_lists)
{
    start_random("cut");
    table right = random_people(STREET + 1, true), left = doubtful_copies(&right);
    const sd_links *all = best_few(&left, &right, 5, NAN), *cut = best_few(&left, &right, 5, 0.2);
    ck_assert_uint_lt(cut->top_starts[PEOPLE], all->top_starts[PEOPLE]);
    for (size_t row = 0; row < PEOPLE; row++) {
        size_t reaching = 0;
        for (size_t at = all->top_starts[row]; at < all->top_starts[row + 1]; at++)
            reaching += all->top[at].score >= 0.2;
        ck_assert_uint_eq(listed(cut, row), reaching);
        assert_lists_start(all, cut, row);
    }
}
END_TEST

/* Equal rows are each listed, and count as one value. */
START_TEST(a_list_has_at_most_24_values)
{
    enum { ROWS = 80 };
    table left = table_from("aOxlow Fenn Mill;"), right = new_table(ROWS, 1);
    for (size_t row = 0; row < ROWS; row++)
        right.columns[0].items[row] =
            sd_cstr(_i ? formatted("Oxlow Fenn Mill %zu", row) : "Oxlow Fenn Mil");
    const sd_links *links = best_few(&left, &right, SIZE_MAX, NAN);
    ck_assert_uint_eq(listed(links, 0), _i ? 24 : ROWS);
}
END_TEST

START_TEST(empty_tables_and_lists)
{
    table none = new_table(0, 1), one = table_from("aOxlow;");
    require(best_few(&none, &one, 3, NAN)->top_starts[0] == 0);
    require(listed(best_few(&one, &none, 3, NAN), 0) == 0);
    require(listed(best_few(&one, &one, 0, NAN), 0) == 0);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_list_starts_with_the_best_and_the_runner_up, 1);
    add_test(suite, a_threshold_cuts_the_lists, 1);
    add_test(suite, a_list_has_at_most_24_values, 2);
    add_test(suite, empty_tables_and_lists, 1);
}
