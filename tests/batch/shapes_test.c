/* Pairwise calls and matrices of every shape. */
#include "../support/answers.h"
#include "../support/specs.h"

static answers small_pool(const char *spec)
{
    start_random(spec);
    strings pool = random_strings(random_alphabet(), 0, 18, 50);
    add_empty_and_missing(pool);
    return textbook_answers(spec, pool, pool);
}

/* Thin shapes, and those beside the borders of a block of rows and of a tile of columns. */
START_TEST(any_shape)
{
    answers pool = small_pool(SPECS[_i]);
    const size_t shapes[][2] = {
        {1, 1}, {2, 3}, {1, 2049}, {2049, 1}, {3, 4200}, {600, 2}, {31, 33}, {65, 257}, {33, 2100},
    };
    for (size_t i = 0; i < COUNT(shapes); i++) {
        size_t mark = memory_mark();
        answers known = resample(&pool, shapes[i][0], shapes[i][1]);
        check_batch(&known);
        release_since(mark);
    }
}
END_TEST

START_TEST(condensed)
{
    answers pool = small_pool(SPECS[_i]);
    check_batch(&pool);
    const size_t counts[] = {2, 3, 33, 64, 65, 290};
    for (size_t i = 0; i < COUNT(counts); i++) {
        answers known = resample_square(&pool, counts[i]);
        known.options.threads = i % 2 ? 3 : 1;
        check_condensed(&known, random_cell(&known.options));
    }
}
END_TEST

START_TEST(condensed_across_tiles)
{
    static const char *const specs[] = {"lv:w=1/2/2", "sift4", "qgram:q=2"};
    answers pool = small_pool(specs[_i]), known = resample_square(&pool, 2100);
    known.options.threads = 3;
    check_condensed(&known, SD_DISTANCE_UINT16);
}
END_TEST

START_TEST(the_order_of_the_cells)
{
    static const sd_str a[] = {LITERAL(""), LITERAL("x"), LITERAL("xxx"), LITERAL("xxxxxxx")};
    static const sd_str b[] = {LITERAL("x"), LITERAL(""), LITERAL("xx")};
    sd_options options = options_for("lv:w=10/1/1");
    double out[7] = {0};
    assert_ok(sd_matrix(&options, a, 2, b, 3, out));
    assert_same_bytes(out, ((double[]){10, 0, 20, 0, 1, 10, 0}), sizeof out);
    assert_ok(sd_matrix_condensed(&options, a, 4, out));
    assert_same_bytes(out, ((double[]){10, 30, 70, 20, 60, 40, 0}), sizeof out);
    assert_ok(sd_pairwise(&options, a, 4, b, 3, out));
    assert_same_bytes(out, ((double[]){10, 1, 1, 6, 60, 40, 0}), sizeof out);
    assert_ok(sd_pairwise(&options, b, 3, a, 4, out));
    assert_same_bytes(out, ((double[]){1, 10, 10, 60, 60, 40, 0}), sizeof out);
}
END_TEST

START_TEST(a_job_without_cells_needs_no_arrays)
{
    static const sd_str one = LITERAL("one");
    sd_options options = options_for("osa");
    assert_ok(sd_pairwise(&options, NULL, 0, &one, 1, NULL));
    assert_ok(sd_pairwise(&options, &one, 1, NULL, 0, NULL));
    assert_ok(sd_matrix(&options, NULL, 0, &one, 1, NULL));
    assert_ok(sd_matrix(&options, &one, 1, NULL, 0, NULL));
    assert_ok(sd_matrix_condensed(&options, NULL, 0, NULL));
    assert_ok(sd_matrix_condensed(&options, &one, 1, NULL));
}
END_TEST

START_TEST(all_strings_missing_or_all_empty)
{
    strings all = new_strings(70);
    for (size_t i = 0; _i == 1 && i < all.count; i++)
        all.items[i] = sd_cstr("");
    start_random("nothing");
    for (size_t i = 0; i < SPEC_COUNT; i++) {
        answers known = textbook_answers(SPECS[i], all, all);
        check_batch(&known);
    }
}
END_TEST

START_TEST(any_number_of_threads)
{
    static const int threads[] = {0, 2, 7, 64, SD_MAX_THREADS};
    answers pool = small_pool("osa"), known = resample_square(&pool, 700);
    for (size_t i = 0; i < COUNT(threads); i++) {
        known.options.threads = threads[i];
        check_matrix(&known, SD_DISTANCE_DOUBLE);
        check_pairwise(&known, SD_DISTANCE_DOUBLE);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, any_shape, SPEC_COUNT);
    add_test_on_each_isa(suite, condensed, SPEC_COUNT);
    add_test_on_each_isa(suite, condensed_across_tiles, 3);
    add_test_on_each_isa(suite, all_strings_missing_or_all_empty, 2);
    add_test(suite, the_order_of_the_cells, 1);
    add_test(suite, a_job_without_cells_needs_no_arrays, 1);
    add_test(suite, any_number_of_threads, 1);
}
