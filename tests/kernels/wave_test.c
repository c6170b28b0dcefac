/* One pair along antidiagonals: around each height of a strip, and where lanes must widen. */
#include "../support/answers.h"

static const char *const SPECS[] = {"partial_ratio", "smith_waterman", "lv:w=1/2/2",
                                    "lv:w=3/1/1",    "lv:w=0/5/2",     "lv:w=70/90/101"};

static void check_pair(const char *spec, ref_text x, ref_text y)
{
    strings both = new_strings(2);
    size_t first = random_below(2);
    both.items[first] = encode(x);
    both.items[!first] = encode(y);
    answers known = textbook_answers(spec, slice(both, 0, 1), slice(both, 1, 1));
    const double factors[] = {NAN, 1, 0.99};
    for (size_t i = 0; i < COUNT(factors); i++) {
        known.options.max_dist = factors[i] * known.distances[0];
        check_compare(&known);
    }
}

START_TEST(every_height)
{
    start_random(SPECS[_i]);
    for (size_t rows = 1; rows <= 262;
         rows += rows < 70 || rows % 32 < 2 || rows % 32 > 28 ? 1 : 9) {
        size_t mark = memory_mark();
        alphabet letters = random_alphabet();
        ref_text text = random_text(letters, rows), around = random_text(letters, random_below(40));
        check_pair(SPECS[_i], text, random_text(letters, rows + random_below(20)));
        check_pair(SPECS[_i], text,
                   insert_text(around, random_below(around.length + 1),
                               edit_text(text, letters, rows / 8, 0, rows)));
        release_since(mark);
    }
}
END_TEST

/* The needle has 80 symbols, and all but 2 stand near the text's end. */
START_TEST(columns_and_symbols_past_16_bits)
{
    enum { NEEDLE = 80, AFTER = 5 };
    static const size_t lengths[] = {32500, 32765, 32766, 32767, 32768, 70000};
    for (size_t n = 0; n < 2 * COUNT(lengths); n++) {
        size_t length = lengths[n / 2], mark = memory_mark();
        uint32_t *text = test_array(length, sizeof *text), needle[NEEDLE];
        for (size_t j = 0; j < length; j++)
            text[j] = n % 2 || j + NEEDLE + AFTER >= length ? 0x10000 + (uint32_t)j : 'a';
        memcpy(needle, text + length - NEEDLE - AFTER, sizeof needle);
        needle[20] = needle[50] = '#';
        sd_options options = options_for(SPECS[_i]);
        double distance = NAN;
        assert_ok(sd_compare(&options, encode((ref_text){needle, NEEDLE}),
                             encode((ref_text){text, length}), &distance));
        const double expected[] = {2.0 / NEEDLE, 4.0 / NEEDLE, (double)(length - NEEDLE) + 2 * 2};
        assert_agree(distance, expected[_i]);
        release_since(mark);
    }
}
END_TEST

START_TEST(a_score_past_16_bits)
{
    enum { LENGTH = 33000 };
    start_random("score");
    ref_text text = random_text(LATIN, LENGTH);
    ref_text other = insert_text(text, LENGTH / 2, random_text((alphabet){'#', 1, 1}, 3));
    assert_agree(sd_distance("smith_waterman", with_nul(encode(text)), with_nul(encode(other))),
                 3.0 / LENGTH);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, every_height, COUNT(SPECS));
    add_test_on_each_isa(suite, columns_and_symbols_past_16_bits, 3);
    if (!running_slowly())
        add_test_on_each_isa(suite, a_score_past_16_bits, 1);
}
