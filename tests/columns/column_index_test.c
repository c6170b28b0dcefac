/* The index of a column answers as a join of records does. */
#include "../support/answers.h"
#include "../support/specs.h"
#include "../support/tables.h"

START_TEST(every_method)
{
    start_random(SPECS[_i]);
    tables known = new_tables(40, random_below(300));
    add_random_column(&known, SPECS[_i], 100, _i % 4 > 0);
    for (int i = 0; i < 3; i++)
        check_column_index(*known.columns, known.rows[0], known.rows[1], random_query(&known));
}
END_TEST

START_TEST(blank_and_featureless_values)
{
    const sd_str values[] = {LITERAL("abc"), LITERAL("-"),   LITERAL("abcd"), MISSING,
                             LITERAL("BP"),  LITERAL("bp."), LITERAL("HP"),   LITERAL("")};
    sd_options options = options_for(_i ? "qgram:q=3,short=count,ignore=style,normalized=yes"
                                        : "qgram:q=3,short=count,ignore=style");
    for (size_t nr = 0; nr <= COUNT(values); nr++)
        check_column_index((sd_column){&options, values, values}, COUNT(values), nr,
                           query_for(SD_KEEP_ALL, 9, NAN));
}
END_TEST

START_TEST(mistakes)
{
    sd_options options = options_for("lv");
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    const sd_str values[] = {LITERAL("a"), LITERAL("\xFF")};
    sd_column_index *index;
    sd_results *found;
    assert_fails(sd_column_index_new(&options, values, 1, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_column_index_new(&options, values, 2, &index), SD_ERROR_ENCODING, "table[1]");
    assert_fails(sd_column_index_lookup(index, &query, *values, &found), SD_ERROR_ARGUMENT,
                 "index");
    assert_ok(sd_column_index_new(&options, values, 1, &index));
    assert_fails(sd_column_index_lookup(index, &query, *values, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_column_index_lookup(index, &query, values[1], &found), SD_ERROR_ENCODING,
                 "x[0]");
    sd_column_index_free(index);
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, every_method, SPEC_COUNT);
    add_test(suite, blank_and_featureless_values, 2);
    add_test(suite, mistakes, 1);
}
