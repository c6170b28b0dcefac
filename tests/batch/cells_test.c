/* The types of cell, and the rule for values that do not fit. */
#include "../support/answers.h"

static const sd_cell INTEGER_CELLS[] = {SD_DISTANCE_INT32, SD_DISTANCE_UINT16, SD_DISTANCE_UINT8};

START_TEST(sizes)
{
    static const size_t expected[] = {8, 4, 4, 2, 1, 8, 4};
    for (size_t cell = 0; cell < COUNT(expected); cell++)
        ck_assert_uint_eq(sd_cell_size((sd_cell)cell), expected[cell]);
    ck_assert_uint_eq(sd_cell_size((sd_cell)99), 0);
    ck_assert_uint_eq(sd_cell_size((sd_cell)-1), 0);
}
END_TEST

START_TEST(the_largest_value_stands_for_all_that_does_not_fit)
{
    static const sd_str a = LITERAL("aaa");
    static const sd_str b[] = {LITERAL("aaa"), LITERAL("aab"), LITERAL("abb"),
                               LITERAL("bbb"), LITERAL("a"),   {NULL, 0}};
    uint8_t bytes[6];
    uint16_t shorts[6];
    int32_t ints[6];
    sd_options options = options_for("hamming:w=1/1/127");
    assert_ok(sd_matrix_as(&options, &a, 1, b, 6, SD_DISTANCE_UINT8, bytes));
    assert_same_bytes(bytes, ((uint8_t[]){0, 127, 254, 255, 255, 255}), sizeof bytes);
    options.weights.substitution = 32767;
    assert_ok(sd_pairwise_as(&options, &a, 1, b, 6, SD_DISTANCE_UINT16, shorts));
    assert_same_bytes(shorts, ((uint16_t[]){0, 32767, 65534, 65535, 65535, 65535}), sizeof shorts);
    options.weights.substitution = 1e9;
    assert_ok(sd_matrix_as(&options, &a, 1, b, 6, SD_DISTANCE_INT32, ints));
    assert_same_bytes(ints,
                      ((int32_t[]){0, 1000000000, 2000000000, INT32_MAX, INT32_MAX, INT32_MAX}),
                      sizeof ints);
}
END_TEST

static const char *const WHOLE[] = {
    "lv",      "lv:max=254", "lv:max=2.5",    "osa:w=3/2/4/1",      "lv:w=256/256/256",
    "dl",      "lcs",        "lcs:w=2e9/2e9", "hamming:w=1/1/1e15", "hamming:w=1/1/1e17",
    "hamming", "qgram",      "sift4",         "sift4_simple",       "soundex",
};

START_TEST(every_type_in_every_function)
{
    static const size_t lengths[] = {0, 1, 2, 8, 9, 127, 128, 253, 254, 255, 256, 257, 300};
    start_random(WHOLE[_i]);
    strings all = new_strings(COUNT(lengths) + 1);
    for (size_t i = 0; i < COUNT(lengths); i++)
        all.items[i] = encode(random_text(i % 2 ? LATIN : CYRILLIC, lengths[i]));
    answers pool = textbook_answers(WHOLE[_i], all, all), known = resample_square(&pool, 20);
    for (sd_cell cell = SD_DISTANCE_DOUBLE; cell <= SD_SIMILARITY_FLOAT; cell++) {
        check_matrix(&pool, cell);
        check_pairwise(&known, cell);
        check_condensed(&known, cell);
        check_blocks(&pool, cell, 5);
    }
}
END_TEST

static int refuse_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    (void)user, (void)first_row, (void)rows, (void)cells;
    return 1;
}

static void assert_cell_refused(const char *spec, sd_cell cell)
{
    static const sd_str same[] = {LITERAL("a"), LITERAL("a")};
    sd_options o = options_for(spec);
    double out[4];
    assert_fails(sd_pairwise_as(&o, same, 2, same, 2, cell, out), SD_ERROR_ARGUMENT, "cell");
    assert_fails(sd_matrix_as(&o, same, 2, same, 2, cell, out), SD_ERROR_ARGUMENT, "cell");
    assert_fails(sd_matrix_condensed_as(&o, same, 2, cell, out), SD_ERROR_ARGUMENT, "cell");
    assert_fails(sd_matrix_blocks(&o, same, 2, same, 2, cell, 0, refuse_block, NULL),
                 SD_ERROR_ARGUMENT, "cell");
}

static const char *const FRACTIONAL[] = {
    "jw",         "jaro_winkler",    "cosine",        "jaccard",           "sift3",
    "lv:w=1/0.5", "osa:w=1/1/1/1.5", "lcs:w=0.5/0.5", "hamming:w=1/1/0.1", "sift4:w=1/1/1/0.5",
};

START_TEST(integer_cells_refuse_options_that_can_give_a_fraction)
{
    for (size_t i = 0; i < COUNT(INTEGER_CELLS); i++)
        assert_cell_refused(FRACTIONAL[_i], INTEGER_CELLS[i]);
}
END_TEST

START_TEST(a_fraction_that_is_not_read_does_not_count)
{
    static const sd_str a = LITERAL("ab"), b = LITERAL("ba");
    sd_options options = options_for("lv:w=1/1/1/0.5");
    uint8_t cell = 0;
    assert_ok(sd_matrix_as(&options, &a, 1, &b, 1, SD_DISTANCE_UINT8, &cell));
    ck_assert_uint_eq(cell, 2);
}
END_TEST

START_TEST(an_unknown_type_is_refused)
{
    assert_cell_refused("lv", (sd_cell)99);
}
END_TEST

START_TEST(a_float_is_the_nearest_to_the_double)
{
    enum { SIDE = 90, CELLS = SIDE * SIDE };
    static double doubles[CELLS];
    static float floats[CELLS];
    start_random(FRACTIONAL[_i]);
    const sd_str *all = random_strings(FOUR_LETTERS, 1, 20, SIDE).items;
    sd_options options = options_for(FRACTIONAL[_i]);
    for (int similar = 0; similar <= 1; similar++) {
        assert_ok(sd_matrix_as(&options, all, SIDE, all, SIDE,
                               similar ? SD_SIMILARITY_DOUBLE : SD_DISTANCE_DOUBLE, doubles));
        assert_ok(sd_matrix_as(&options, all, SIDE, all, SIDE,
                               similar ? SD_SIMILARITY_FLOAT : SD_DISTANCE_FLOAT, floats));
        for (size_t i = 0; i < CELLS; i++)
            if (floats[i] != (float)doubles[i])
                ck_abort_msg("%s: %.17g became %.9g", FRACTIONAL[_i], doubles[i], floats[i]);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, sizes, 1);
    add_test_on_each_isa(suite, the_largest_value_stands_for_all_that_does_not_fit, 1);
    add_test_on_each_isa(suite, every_type_in_every_function, COUNT(WHOLE));
    add_test(suite, integer_cells_refuse_options_that_can_give_a_fraction, COUNT(FRACTIONAL));
    add_test(suite, a_fraction_that_is_not_read_does_not_count, 1);
    add_test(suite, an_unknown_type_is_refused, 1);
    add_test_on_each_isa(suite, a_float_is_the_nearest_to_the_double, COUNT(FRACTIONAL));
}
