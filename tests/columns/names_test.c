/* Pairing the columns of two tables by their names. */
#include "../support/harness.h"

enum { MOST = 4 };

/* A name of "?" is missing. */
static size_t split_names(const char *list, sd_str names[MOST])
{
    size_t count = 0;
    for (const char *next = list; *next; next += *next == '|') {
        size_t size = strcspn(next, "|");
        names[count++] = *next == '?' ? MISSING : (sd_str){next, size};
        next += size;
    }
    return count;
}

/* Each left column's partner as a digit, or a dash for none. */
static const char *const CASES[][3] = {
    {"id|name|town", "town|name", "-10"},
    {"First  Name |STRASSE", "stra\u00DFe|first\u00A0name", "10"},
    {"\uFEFF\uFF49\uFF44|caf\u00E9", "cafe\u0301|ID", "10"},
    {"name|NAME", "NAME|x", "-0"},
    {"name|NAME", "NAME|Name", "10"},
    {"a-b|caf\u00E9", "a b|cafe", "--"},
    {"\xFFq|\xFEq", "\xFEq|\xFFQ", "-0"},
    {"a|a|b", "b|c", "--0"},
    {"?|b", "?|b", "-1"},
    {"firm", "name", "0"},
    {"firm", "?", "-"},
    {"firm|?", "name", "--"},
    {"a", "", "-"},
};

START_TEST(partners)
{
    sd_str left[MOST], right[MOST];
    size_t nl = split_names(CASES[_i][0], left), nr = split_names(CASES[_i][1], right), found[MOST];
    char shown[MOST + 1] = "";
    assert_ok(sd_pair_columns(left, nl, right, nr, found));
    for (size_t c = 0; c < nl; c++)
        shown[c] = (char)(found[c] == SD_NO_MATCH ? '-' : '0' + found[c]);
    ck_assert_str_eq(shown, CASES[_i][2]);
}
END_TEST

START_TEST(names_that_leave_a_choice)
{
    const sd_str twice[] = {LITERAL("ab"), LITERAL("Ab")}, once[] = {LITERAL("AB"), LITERAL("c")};
    size_t found[2];
    assert_fails(sd_pair_columns(_i ? once : twice, 2, _i ? twice : once, 2, found),
                 SD_ERROR_ARGUMENT, "unclear");
    const sd_problem *problem = sd_last_problem();
    ck_assert(problem->slip == SD_SLIP_UNCLEAR_NAME && problem->at.column == 1);
    ck_assert_str_eq(problem->at.argument, _i ? "right" : "left");
    assert_fails(sd_pair_columns(once, 2, once, 2, NULL), SD_ERROR_ARGUMENT, "partners");
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, partners, COUNT(CASES));
    add_test(suite, names_that_leave_a_choice, 2);
}
