/* As many pairs as can be, and among those the least total distance. */
#include <stdio.h>

#include "../support/pairing.h"

START_TEST(random_tables)
{
    static const char *const specs[] = {"lv", "jw", "tfidf", "osa:w=1/2/2/0.5,normalized=yes"};
    char salt[16];
    snprintf(salt, sizeof salt, "%d", _i);
    start_random(salt);
    for (int round = 0; round < 10; round++) {
        size_t mark = memory_mark(), distinct = (size_t)2 << random_below(9);
        tables known = new_tables(random_below(150), random_below(150));
        add_random_column(&known, specs[random_below(COUNT(specs))], distinct, true);
        if (random_below(2))
            add_random_column(&known, random_below(3) ? "osa" : NULL, 4, random_below(2));
        check_one_to_one(&known);
        release_since(mark);
    }
}
END_TEST

START_TEST(nobody_is_left_out_for_a_closer_pair)
{
    const sd_str left[] = {LITERAL("Joan Reed"), LITERAL("Jon Reed")},
                 right[] = {LITERAL("Jon Reed"), LITERAL("Joanna Reed")};
    sd_options options = options_for("osa:max=2");
    pairing found = pair_up(&(sd_column){&options, left, right}, 1, 2, 2, 0);
    assert_same_bytes(found.partner, ((size_t[]){1, 0}), 2 * sizeof(size_t));
}
END_TEST

/* Pair by pair, these would be 10^10. */
START_TEST(equal_values_go_in_order)
{
    enum { ROWS = 100000, EXACT = 1000 };
    strings left = new_strings(ROWS), right = new_strings(ROWS - 1);
    for (size_t row = 0; row < ROWS; row++)
        left.items[row] = sd_cstr("same");
    for (size_t row = 0; row < right.count; row++)
        right.items[row] = sd_cstr(row < right.count - EXACT ? "some" : "same");
    sd_options options = options_for("osa:max=1");
    pairing found =
        pair_up(&(sd_column){&options, left.items, right.items}, 1, ROWS, right.count, 0);
    for (size_t row = 0; row < right.count; row++)
        require(found.partner[row] == (row + right.count - EXACT) % right.count);
    require(found.partner[ROWS - 1] == SD_NO_MATCH);
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, random_tables, 100);
    add_test(suite, nobody_is_left_out_for_a_closer_pair, 1);
    add_test(suite, equal_values_go_in_order, 1);
}
