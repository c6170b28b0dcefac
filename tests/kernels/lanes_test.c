/* Every spec against the textbook, at the lengths where a kernel changes its lanes or words. */
#include "../support/answers.h"
#include "../support/specs.h"

#include <stdio.h>

/* The textbook works out a small pool of related strings; draws from it then fill the lanes. */
static void check_pool(const char *spec, strings pool, size_t rows, size_t columns)
{
    answers known = textbook_answers(spec, slice(pool, 0, pool.count / 3), pool);
    check_compare(&known);
    known.options.max_dist = some_near_distance(&known);
    check_compare(&known);
    answers drawn = resample(&known, rows, columns);
    check_batch(&drawn);
}

START_TEST(lengths_beside_a_lane_width)
{
    static const struct {
        size_t length, pool, rows, columns;
    } widths[] = {{1, 30, 7, 300}, {8, 60, 13, 530}, {16, 45, 9, 270}, {32, 30, 7, 135},
                  {64, 18, 5, 67}, {96, 9, 3, 35},   {128, 9, 3, 34}};
    start_random(SPECS[_i]);
    for (size_t n = 0; n < COUNT(widths); n++) {
        size_t mark = memory_mark(), length = widths[n].length;
        strings pool = random_strings(random_alphabet(), length - 1, length + 1, widths[n].pool);
        check_pool(SPECS[_i], pool, widths[n].rows, widths[n].columns);
        release_since(mark);
    }
}
END_TEST

/* Where counts and positions outgrow 8 bits, and where a string outgrows a lane. The alphabet is
 * large enough for the textbook's dl to finish. */
START_TEST(lengths_beside_255_and_1024)
{
    start_random(SPECS[_i]);
    check_pool(SPECS[_i], random_strings(random_below(2) ? LATIN : CJK, 253, 257, 6), 3, 17);
    strings pool = random_strings(random_below(2) ? (alphabet){1, 127, 1} : CJK, 1023, 1025, 3);
    answers known = textbook_answers(SPECS[_i], slice(pool, 0, 1), pool);
    answers drawn = resample(&known, 2, 35);
    check_matrix(&drawn, SD_DISTANCE_DOUBLE);
}
END_TEST

/* Too few long strings for a group, enough for some of its vectors, and more than it holds. */
START_TEST(groups_of_long_strings)
{
    static const struct {
        const char *spec;
        size_t length;
    } cases[] = {{"lv", 4096},          {"osa", 4096}, {"lcs", 4096},
                 {"dl", 1100},          {"dl", 100},   {"lv:max=9", 130},
                 {"jaro_winkler", 384}, {"jw", 300},   {"wratio", 100}};
    static const size_t counts[] = {2, 3, 4, 5, 8, 9, 16, 17, 32, 33, 70};
    size_t length = cases[_i].length;
    start_random(cases[_i].spec);
    strings pool = random_strings(LATIN, length - 1, length + 1, 4);
    answers known = textbook_answers(cases[_i].spec, slice(pool, 0, 1), pool);
    for (size_t n = 0; n < COUNT(counts); n++) {
        answers drawn = resample(&known, counts[n] < 9 ? 5 : 2, counts[n]);
        check_matrix(&drawn, SD_DISTANCE_DOUBLE);
    }
}
END_TEST

/* Long strings on one side only, so that distances are large and lanes hold unequal lengths. */
START_TEST(mixed_lengths)
{
    static const size_t lengths[] = {0,   1,   7,   8,   9,   15,   16,   17,   31,  32,
                                     33,  63,  64,  65,  95,  96,   97,   127,  128, 129,
                                     253, 254, 255, 256, 257, 1023, 1024, 1025, 2100};
    start_random(SPECS[_i]);
    alphabet letters = random_below(2) ? LATIN : random_below(2) ? CYRILLIC : CJK;
    ref_text whole = random_text(letters, 2200);
    strings mixed = new_strings(COUNT(lengths) + 1), short_ones = new_strings(6);
    for (size_t i = 0; i < COUNT(lengths); i++)
        mixed.items[i] = encode((ref_text){whole.symbols + random_below(3), lengths[i]});
    for (size_t i = 1; i < short_ones.count; i++) {
        ref_text start = {whole.symbols, (i - 1) * (i - 1) * 2};
        short_ones.items[i] = encode(edit_text(start, letters, i - 1, 0, start.length));
    }
    shuffle(mixed);
    answers wide = textbook_answers(SPECS[_i], short_ones, mixed);
    check_batch(&wide);
    answers tall = textbook_answers(SPECS[_i], mixed, short_ones);
    check_batch(&tall);
}
END_TEST

/* Runs of one symbol carry from one end of a lane to the other, and give the largest counts. */
START_TEST(runs_of_one_symbol)
{
    static const size_t lengths[] = {8, 16, 32, 64, 65, 128, 255, 256};
    start_random(SPECS[_i]);
    strings runs = new_strings(2 * COUNT(lengths));
    for (size_t i = 0; i < runs.count; i++)
        runs.items[i] = encode(random_text((alphabet){'a' + i % 2, 1, 1}, lengths[i / 2]));
    /* Equal runs are the worst case for trying every k and l, so dl gets the short ones. */
    sd_options options = options_for(SPECS[_i]);
    strings rows =
        tries_every_swap(&options) ? slice(runs, 0, 3) : slice(runs, 2 * random_below(6), 5);
    answers known = textbook_answers(SPECS[_i], rows, runs);
    check_batch(&known);
}
END_TEST

START_TEST(random_weights)
{
    static const char *const methods[] = {"lv", "osa", "dl", "lcs"};
    static const double weights[] = {0, 0.1, 0.25, 1.0 / 3, 0.123456789, 1,   1,
                                     1, 2,   3,    7,       31,          127, 1000};
    start_random(methods[_i]);
    for (int round = 0; round < 80; round++) {
        size_t mark = memory_mark();
        double w[4];
        char spec[128];
        for (size_t i = 0; i < COUNT(w); i++)
            w[i] = weights[random_below(COUNT(weights))];
        (void)snprintf(spec, sizeof spec, "%s:w=%.17g/%.17g/%.17g/%.17g", methods[_i], w[0], w[1],
                       w[2], w[3]);
        alphabet letters = random_alphabet();
        check_pool(spec, random_strings(letters, 0, random_between(4, 36), 24), 6, 70);
        release_since(mark);
    }
}
END_TEST

/* Counts of 2.5 million and of 1,000 have a product that 32 bits cannot hold. */
START_TEST(a_dot_product_above_2_to_the_31)
{
    enum { ROW = 2500000, RUN = 1000, COLUMNS = 20 };
    char *text = memset(test_array(ROW + COLUMNS, 1), 'a', ROW);
    memset(text + ROW, 'b', COLUMNS);
    sd_str rows[] = {{text, ROW}, {text, ROW}}, columns[COLUMNS];
    for (size_t j = 0; j < COLUMNS; j++)
        columns[j] = (sd_str){text + ROW - RUN, RUN + j};
    sd_options options = options_for("cosine");
    double cells[COUNT(rows) * COLUMNS];
    assert_ok(sd_matrix(&options, rows, COUNT(rows), columns, COLUMNS, cells));
    for (size_t i = 0; i < COUNT(cells); i++)
        assert_agree(cells[i], 1 - RUN / hypot(RUN, (double)(i % COLUMNS)));
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, lengths_beside_a_lane_width, SPEC_COUNT);
    add_test_on_each_isa(suite, lengths_beside_255_and_1024, SPEC_COUNT);
    add_test_on_each_isa(suite, groups_of_long_strings, 9);
    add_test_on_each_isa(suite, mixed_lengths, SPEC_COUNT);
    add_test_on_each_isa(suite, runs_of_one_symbol, SPEC_COUNT);
    add_test_on_each_isa(suite, random_weights, 4);
    add_test_on_each_isa(suite, a_dot_product_above_2_to_the_31, 1);
}
