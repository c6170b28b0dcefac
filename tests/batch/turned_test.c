/* Matrices whose rows go in the lanes, so that their results are transposed. */
#include "../support/answers.h"
#include "../support/pages.h"

/* Whole results and real ones, with and without divisors, and each way round. */
static const char *const TURNED_SPECS[] = {"osa", "lcs:w=1/3", "lv:normalized=yes",
                                           "jw:w=0.5/1/0.8"};

static answers pool_for(const char *spec, bool with_a_long_one)
{
    start_random(spec);
    strings pool = random_strings(LATIN, 0, 24, 90);
    add_empty_and_missing(pool);
    pool.items[0] = encode(random_text(LATIN, 70));
    if (with_a_long_one)
        pool.items[1] = encode(random_text(LATIN, 1025));
    return textbook_answers(spec, pool, pool);
}

/* A run is a number of vectors, and ends after 64, 128, 256 or 512 cells. */
START_TEST(widths_beside_a_run)
{
    static const size_t widths[] = {2, 15, 31, 32, 33, 63, 64, 65, 127, 129, 257, 511, 512, 513};
    answers pool = pool_for(TURNED_SPECS[_i], false);
    for (size_t n = 0; n < COUNT(widths); n++) {
        size_t mark = memory_mark();
        answers known = resample(&pool, random_between(1024, 1100), widths[n]);
        known.options.threads = n % 2 ? 3 : 1;
        known.options.max_dist = random_below(2) ? some_near_distance(&known) : NAN;
        check_matrix(&known, random_cell(&known.options));
        check_matrix(&known,
                     gives_whole_numbers(&known.options) ? SD_DISTANCE_UINT8 : SD_SIMILARITY_FLOAT);
        release_since(mark);
    }
}
END_TEST

START_TEST(rows_beside_a_window_and_in_blocks)
{
    answers pool = pool_for(TURNED_SPECS[_i], false), known = resample(&pool, 8193, 70);
    check_matrix(&known, random_cell(&known.options));
    known.options.threads = 3;
    check_blocks(&known, random_cell(&known.options), 1024);
}
END_TEST

START_TEST(strings_that_no_lane_holds)
{
    answers pool = pool_for(TURNED_SPECS[_i], true), known = resample(&pool, 1030, 200);
    check_matrix(&known, random_cell(&known.options));
}
END_TEST

START_TEST(condensed_across_windows)
{
    static const size_t counts[] = {1024, 1025, 2070};
    answers pool = pool_for(TURNED_SPECS[_i], false);
    for (size_t n = 0; n < COUNT(counts); n++) {
        size_t mark = memory_mark();
        answers known = resample_square(&pool, counts[n]);
        known.options.threads = n % 2 ? 1 : 3;
        check_condensed(&known, n == 0 ? SD_SIMILARITY_DOUBLE : random_cell(&known.options));
        release_since(mark);
    }
}
END_TEST

START_TEST(output_ends_with_its_last_cell)
{
    enum { ROWS = 1027, COLUMNS = 67, CONDENSED = ROWS * (ROWS - 1) / 2 };
    start_random(TURNED_SPECS[_i]);
    sd_options o = options_for(TURNED_SPECS[_i]);
    const sd_str *all = random_strings(LATIN, 3, 12, ROWS).items;
    char *end = (char *)guarded_memory(CONDENSED * sizeof(double)) + CONDENSED * sizeof(double);
    for (int round = 0; round < 6; round++) {
        sd_cell cell = random_cell(&o);
        size_t size = sd_cell_size(cell);
        assert_ok(sd_matrix_as(&o, all, ROWS, all, COLUMNS, cell, end - size * ROWS * COLUMNS));
        assert_ok(sd_matrix_condensed_as(&o, all, ROWS, cell, end - size * CONDENSED));
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, widths_beside_a_run, COUNT(TURNED_SPECS));
    add_test_on_each_isa(suite, rows_beside_a_window_and_in_blocks, COUNT(TURNED_SPECS));
    add_test_on_each_isa(suite, strings_that_no_lane_holds, COUNT(TURNED_SPECS));
    add_test_on_each_isa(suite, condensed_across_windows, COUNT(TURNED_SPECS));
    add_test_on_each_isa(suite, output_ends_with_its_last_cell, COUNT(TURNED_SPECS));
}
