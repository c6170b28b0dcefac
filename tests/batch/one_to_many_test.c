/* One string against many, which are measured without decoding where their bytes allow it. */
#include "../support/answers.h"
#include "../support/pages.h"
#include "../support/prose.h"

static const char *const BIT_SPECS[] = {
    "lv",           "osa",      "lcs:w=1/3",       "osa:normalized=yes", "lv:unit=byte",
    "jaro_winkler", "jw:p=0.1", "jw:w=0.5/1/0.75", "jw:unit=byte",       "lcs:w=0.3/0.7",
};

/* Beside each change in the way of copying, in the width of a lane and in the number of words. */
static const size_t SIZES[] = {1,  2,  3,  4,  7,  8,   9,   16,  17,  32,
                               33, 64, 65, 96, 97, 128, 129, 255, 256, 257};

static const alphabet WITH_NUL = {0, 3, 1}, PAST_ASCII = {0x7e, 4, 1};

static strings only(sd_str string)
{
    strings one = new_strings(1);
    one.items[0] = string;
    return one;
}

/* Pairwise calls take a longer string this way than matrices do. */
static void check_shape(answers known, bool bounded)
{
    if (bounded)
        known.options.max_dist = some_near_distance(&known);
    check_matrix(&known, SD_DISTANCE_DOUBLE);
    check_pairwise(&known, random_cell(&known.options));
}

static void check_both_ways(const char *spec, sd_str one, strings many)
{
    answers row = textbook_answers(spec, only(one), many);
    answers column = textbook_answers(spec, many, only(one));
    for (int bounded = 0; bounded < 2; bounded++) {
        check_shape(row, bounded);
        check_shape(column, bounded);
    }
}

/* Some of each size, most of them of these letters. */
static strings of_every_size(alphabet letters, size_t copies)
{
    strings all = new_strings(copies * COUNT(SIZES));
    for (size_t i = 0; i < all.count; i++)
        all.items[i] = encode(
            random_text(random_below(12) ? letters : random_alphabet(), SIZES[i % COUNT(SIZES)]));
    shuffle(all);
    return all;
}

START_TEST(sizes_beside_each_border)
{
    start_random(BIT_SPECS[_i]);
    for (size_t i = 0; i < COUNT(SIZES); i++) {
        size_t mark = memory_mark();
        alphabet letters = random_below(2) ? LATIN : FOUR_LETTERS;
        ref_text one = random_text(letters, SIZES[i]);
        strings many = of_every_size(letters, 5);
        for (size_t n = 0; n < 10; n++)
            many.items[random_below(many.count)] =
                encode(edit_text(one, letters, n / 2, 0, SIZES[i]));
        add_empty_and_missing(many);
        check_both_ways(BIT_SPECS[_i], encode(one), many);
        release_since(mark);
    }
}
END_TEST

/* NUL is also the padding, and the first symbols past ASCII get numbers that are bytes. */
START_TEST(symbols_that_are_not_letters)
{
    start_random(BIT_SPECS[_i]);
    const alphabet awkward[] = {WITH_NUL, {1, 2, 1}, PAST_ASCII, CYRILLIC, CJK};
    for (size_t i = 0; i < COUNT(awkward); i++) {
        ref_text one = random_text(awkward[i], awkward[i].size > 1000 ? 200 : 12);
        strings many = concatenate(random_strings(WITH_NUL, 1, 40, 150),
                                   random_strings(awkward[i], 1, 20, 20));
        shuffle(many);
        check_both_ways(BIT_SPECS[_i], encode(one), many);
    }
}
END_TEST

/* Too few texts, full groups of each width, and more than one task. */
START_TEST(counts_beside_each_border)
{
    start_random(BIT_SPECS[_i]);
    const size_t counts[] = {23, 24,  31,  32,  33,  35,  36,   64,
                             65, 128, 129, 256, 257, 260, 4097, 9000};
    for (size_t longest = 8; longest <= 64; longest *= 2) {
        strings one = random_strings(LATIN, 1, 40, 1),
                pool = random_strings(LATIN, longest / 2 + 1, longest, 30);
        answers known = textbook_answers(BIT_SPECS[_i], one, pool);
        for (size_t i = 0; i < COUNT(counts); i++) {
            size_t mark = memory_mark();
            answers drawn = resample(&known, 1, counts[i]);
            drawn.options.threads = i % 2 ? 3 : 1;
            check_shape(drawn, random_below(2));
            release_since(mark);
        }
    }
}
END_TEST

START_TEST(texts_beside_guard_pages)
{
    start_random("guard pages");
    strings many = of_every_size(LATIN, 5);
    for (size_t i = 0; i < many.count; i++)
        many.items[i].data = guarded_copy(many.items[i].data, many.items[i].size, (guard)_i);
    check_both_ways("lv", sd_cstr("kitten"), many);
}
END_TEST

START_TEST(the_first_invalid_text_is_named)
{
    enum { TEXTS = 4300, FIRST_INVALID = 4200 };
    static char letters[300], spoiled[sizeof letters];
    static double out[TEXTS];
    memset(letters, 'a', sizeof letters);
    sd_options options = options_for(_i ? "lv:max=1" : "lv");
    sd_str one = LITERAL("kitten");
    strings many = new_strings(TEXTS);
    for (size_t i = 0; i < COUNT(SIZES); i++) {
        for (size_t n = 0; n < TEXTS; n++)
            many.items[n] = (sd_str){letters, SIZES[i]};
        many.items[FIRST_INVALID].data = spoiled;
        many.items[FIRST_INVALID + 1] = sd_cstr("\xff");
        for (size_t at = 0; at < SIZES[i]; at += 1 + SIZES[i] / 8) {
            size_t offset = SIZES[i] - 1 - at;
            memcpy(spoiled, letters, sizeof letters);
            spoiled[offset] = '\x80';
            assert_fails(sd_matrix(&options, &one, 1, many.items, TEXTS, out), SD_ERROR_ENCODING,
                         formatted("b[4200] is not valid UTF-8 at byte offset %zu ", offset));
        }
        assert_fails(sd_matrix(&options, many.items, TEXTS, &one, 1, out), SD_ERROR_ENCODING,
                     "a[4200]");
    }
}
END_TEST

static sd_status measure_mixed_texts(const sd_options *options)
{
    static const sd_str kinds[] = {LITERAL("sitting"), LITERAL("a longer text"),
                                   LITERAL("k\xc3\xa4tzchen")};
    sd_str one = LITERAL("kitten"), many[600];
    double out[COUNT(many)];
    for (size_t i = 0; i < COUNT(many); i++)
        many[i] = kinds[i % 7 % COUNT(kinds)];
    return sd_matrix(options, &one, 1, many, COUNT(many), out);
}

START_TEST(lack_of_memory)
{
    sd_options options = options_for(_i ? "jw" : "lv");
    check_without_memory(measure_mixed_texts, &options);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, sizes_beside_each_border, COUNT(BIT_SPECS));
    add_test_on_each_isa(suite, symbols_that_are_not_letters, COUNT(BIT_SPECS));
    add_test_on_each_isa(suite, counts_beside_each_border, COUNT(BIT_SPECS));
    add_test_on_each_isa(suite, texts_beside_guard_pages, 2);
    add_test_on_each_isa(suite, the_first_invalid_text_is_named, 2);
    add_test(suite, lack_of_memory, 2);
}
