/* The commonest value of each group. */
#include "../support/prose.h"

/* The first four are blank. */
static const sd_str VALUES[] = {
    {NULL, 0},     LITERAL(""),     LITERAL(" \t"),           LITERAL("\u00A0"),
    LITERAL("UK"), LITERAL("uk"),   LITERAL("UK "),           LITERAL("U\0K"),
    LITERAL("U"),  LITERAL("\xFF"), LITERAL("United Kingdom")};
enum { BLANKS = 4 };

static size_t by_textbook(const size_t *kinds, const size_t *group, size_t n, size_t wanted)
{
    size_t best = SD_NO_MATCH, most = 0;
    for (size_t i = 0; i < n; i++) {
        size_t merit = kinds[i] < BLANKS ? 0 : n;
        for (size_t j = 0; j < n; j++) /* missing and empty both have no bytes */
            merit += group[j] == wanted && (kinds[j] == kinds[i] || kinds[j] + kinds[i] == 1);
        if (group[i] == wanted && merit > most)
            most = merit, best = i;
    }
    return best;
}

START_TEST(agrees_with_the_textbook)
{
    start_random(formatted("commonest %d", _i));
    size_t n = random_below(80), groups = random_between(1, 20);
    size_t choices = random_between(1, COUNT(VALUES));
    size_t *kinds = test_array(n, sizeof *kinds), *group = test_array(n, sizeof *group),
           *rows = test_array(groups, sizeof *rows);
    strings values = new_strings(n);
    for (size_t i = 0; i < n; i++) {
        kinds[i] = random_below(choices), group[i] = random_below(groups);
        values.items[i] = VALUES[kinds[i]];
    }
    assert_ok(sd_commonest_values(values.items, group, n, groups, rows));
    for (size_t g = 0; g < groups; g++)
        ck_assert_uint_eq(rows[g], by_textbook(kinds, group, n, g));
}
END_TEST

/* A comparison of every pair would not end within the test's time. */
START_TEST(one_huge_group)
{
    enum { ROWS = 300000, WINNER = 1234 };
    uint32_t *numbers = test_array(ROWS, sizeof *numbers);
    strings values = new_strings(ROWS);
    for (uint32_t i = 0; i < ROWS; i++) {
        numbers[i] = i == ROWS - 1 ? WINNER : i;
        values.items[i] = (sd_str){(const char *)&numbers[i], sizeof *numbers};
    }
    size_t row;
    assert_ok(sd_commonest_values(values.items, test_array(ROWS, sizeof(size_t)), ROWS, 1, &row));
    ck_assert_uint_eq(row, WINNER);
}
END_TEST

START_TEST(bad_arguments)
{
    size_t group[] = {0, 2}, rows[3];
    assert_fails(sd_commonest_values(VALUES, group, 2, 2, rows), SD_ERROR_ARGUMENT, "group[1]");
    assert_fails(sd_commonest_values(NULL, group, 2, 3, rows), SD_ERROR_ARGUMENT, "`values`");
    assert_fails(sd_commonest_values(VALUES, NULL, 2, 3, rows), SD_ERROR_ARGUMENT, "`group`");
    assert_fails(sd_commonest_values(VALUES, group, 2, 3, NULL), SD_ERROR_ARGUMENT, "`rows`");
    assert_ok(sd_commonest_values(NULL, NULL, 0, 0, NULL));
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, agrees_with_the_textbook, 100);
    add_test(suite, one_huge_group, 1);
    add_test(suite, bad_arguments, 1);
}
