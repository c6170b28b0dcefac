/* Optional columns give the matches of comparing every pair of rows. */
#include "../support/pairing.h"
#include "../support/prose.h"
#include "../support/values.h"

/* Under the third, short values are featureless. */
static const char *const SPECS[] = {"osa",   "jw",      "qgram:q=3,short=count", "tfidf",
                                    "phone", "soundex", "number:decimal=point"};

static void add_some_column(tables *known, bool is_optional, bool is_bounded)
{
    const char *spec = SPECS[random_below(COUNT(SPECS))];
    size_t distinct = random_below(2) ? 6 : 200;
    strings pool = strstr(spec, "phone") || strstr(spec, "number")
                       ? value_answers(spec, distinct, 0).a
                       : random_strings(FOUR_LETTERS, 1, 6, distinct);
    known->adds_optional = is_optional;
    add_drawn_column(known, spec, pool, is_bounded);
}

/* From none to all of the compared columns are optional. */
static tables random_tables(size_t nl, size_t nr)
{
    tables known = new_tables(nl, nr);
    add_some_column(&known, random_below(4) > 0, true);
    for (size_t n = random_below(3); n > 0; n--)
        add_some_column(&known, random_below(2), random_below(4) > 0);
    if (random_below(3) == 0)
        add_random_column(&known, NULL, 3, false);
    part_rows_without_common_value(&known);
    return known;
}

START_TEST(joins_and_groups)
{
    start_random(formatted("%d", _i));
    tables two = random_tables(random_between(10, 50), random_below(400));
    for (int round = 0; round < 4; round++)
        check_records_join(&two, random_query(&two));
    tables one = random_tables(random_below(200), SIZE_MAX);
    check_records_groups(&one, random_query(&one));
    tables few = random_tables(random_below(60), random_below(60));
    check_one_to_one(&few);
}
END_TEST

START_TEST(a_blank_passes_and_a_difference_does_not)
{
    const sd_str names[] = {LITERAL("Ann"), LITERAL("Ann"), LITERAL("Ann")},
                 left[] = {LITERAL(" "), LITERAL("555 0143"), LITERAL("unknown")},
                 right[] = {LITERAL("555 0199"), LITERAL("555 0199"), LITERAL("555 0199")};
    sd_options name = options_for("osa:max=0"), phone = options_for("phone:max=0");
    phone.optional = true;
    pairing found =
        pair_up((sd_column[]){{&name, names, names}, {&phone, left, right}}, 2, 3, 3, 0);
    assert_same_bytes(found.partner, ((size_t[]){0, SD_NO_MATCH, SD_NO_MATCH}), 3 * sizeof(size_t));
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, joins_and_groups, 400);
    add_test(suite, a_blank_passes_and_a_difference_does_not, 1);
}
