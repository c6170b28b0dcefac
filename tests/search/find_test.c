/* sd_find, sd_find_matrix and sd_find_all. */
#include "places.h"

static const struct {
    const char *spec, *pattern, *text;
    size_t window;
    const char *best, *all;
} EXAMPLES[] = {
    {"lv", "needle", "a neeedle here", 0, "2-9:1", ""},
    {"lv:max=1", "cat", "cut, cat, ct", 0, "5-8:0", "0-3:1 5-8:0 10-12:1"},
    {"lv:max=1", "cat", "dog", 0, "none:inf", ""},
    {"lv", "aa", "aaaaa", 0, "0-2:0", "0-2:0 2-4:0"},
    {"osa:max=1", "form", "far from it", 0, "4-8:1", "4-8:1"},
    {"lv:max=2", "abcd", "xabxcdx", 4, "1-5:2", "1-5:2"},
    {"hamming:max=1", "abc", "xxabdxx", 0, "2-5:1", "2-5:1"},
    {"hamming", "abc", "ab", 0, "none:inf", ""},
    {"dl:max=1", "abc", "ab", 0, "0-2:1", "0-2:1"},
    {"lcs:max=9", "ab", "xyz", 0, "0-0:2", "0-1:3 1-2:3 2-3:3"},
    {"lv", "", "abc", 0, "0-0:0", ""},
    {"lv:max=9", "abc", "", 0, "0-0:3", ""},
    {"lv", NULL, "abc", 0, "none:nan", ""},
    {"lv", "abc", NULL, 0, "none:nan", ""},
    /* Offsets are those of the text as given. */
    {"lv:ignore=case+accents", "cafe", "\u00C0 CAFE\u0301!", 0, "3-9:0", "3-9:0"},
    {"lv:ignore=case", "strasse", "Die Stra\u00DFe", 0, "4-11:0", "4-11:0"},
    {"lv:ignore=case", "s", "\u00DFs", 0, "0-2:0", "0-2:0 2-3:0"},
    {"lv:ignore=style", "lodz office", "in ŁÓDŹ, O\uFB03ce!", 0, "3-18:0", "3-18:0"},
    {"lv:ignore=marks", "AEre", "Til Ære", 0, "4-8:0", "4-8:0"},
    {"lv:normalized=yes,max=0.2", "color", "a colour, a cool", 0, "2-8:0.2", "2-8:0.2"},
    {"lcs:normalized=yes,max=0.1", "color", "a colour, a cool", 0, "2-8:0.1", "2-8:0.1"},
    {"hamming:normalized=yes,max=0.25", "abcd", "xabed abxy", 0, "1-5:0.25", "1-5:0.25"},
    {"lv:ignore=punctuation", "a b", "--x, a -- b.", 0, "5-11:0", "5-11:0"},
    {"lv:ignore=punctuation+order", "John Smith", "To Smith, John: hi", 0, "3-14:0", "3-14:0"},
    {"lv:unit=word,max=1", "the red fox", "see  the old fox run", 0, "5-16:1", "5-16:1"},
    {"soundex", "Robert", "to Rupert", 0, "3-9:0", "3-9:0"},
    {"soundex:unit=word", "Robert", "to Rubin or Rupert", 0, "12-18:0", "12-18:0"},
    {"sift4_general:tokens=words,unit=byte", "a b", "\u00E9 a b", 0, "3-6:0", "3-6:0"},
    {"sift4_general:tokens=words", "a b", "xa a b", 0, "3-6:0", "3-6:0"},
};

START_TEST(examples)
{
    sd_options options = options_for(EXAMPLES[_i].spec);
    sd_str pattern = sd_cstr(EXAMPLES[_i].pattern), text = sd_cstr(EXAMPLES[_i].text);
    sd_place best;
    assert_ok(sd_find(&options, pattern, text, EXAMPLES[_i].window, &best));
    const char *shown = as_text((places){&best, 1});
    ck_assert_str_eq(shown, EXAMPLES[_i].best);
    shown = as_text(find_all(&options, pattern, text, EXAMPLES[_i].window));
    ck_assert_str_eq(shown, EXAMPLES[_i].all);
}
END_TEST

/* Without a bound, with one at or near the best distance, with a similarity, and with a wide one.
 */
static void check_search(const char *spec, sd_options options, sd_str pattern, sd_str text)
{
    size_t mark = memory_mark(), window = random_below(4) ? 0 : random_between(1, 9);
    pieces all = measure_pieces(&options, pattern, text, window);
    double least = best_piece(&all, &options).distance;
    const double bounds[][2] = {{NAN, NAN},
                                {least + (double)random_below(3), NAN},
                                {least / 2, NAN},
                                {NAN, (double)random_below(11) / 10},
                                {INFINITY, NAN}};
    for (size_t i = 0; i < COUNT(bounds); i++) {
        options.max_dist = bounds[i][0];
        options.min_similarity = bounds[i][1];
        sd_place best, right = best_piece(&all, &options);
        assert_ok(sd_find(&options, pattern, text, window, &best));
        places actual = {&best, 1}, expected = {&right, 1};
        if (same_places(actual, expected)) {
            actual = find_all(&options, pattern, text, window);
            expected = pieces_within_bounds(&all, &options);
        }
        if (!same_places(actual, expected))
            ck_abort_msg("%s%s, window %zu, max %g, similarity %g: %s gave [%s], not [%s], for "
                         "\"%s\" in \"%s\"",
                         spec, options.costs ? " with costs" : "", window, options.max_dist,
                         options.min_similarity, actual.items == &best ? "sd_find" : "sd_find_all",
                         as_text(actual), as_text(expected), escaped(pattern), escaped(text));
    }
    release_since(mark);
}

static const char *const SPECS[] = {
    "lv",
    "lv:w=1/1/2",
    "lv:w=3/2/9",
    "lv:w=0/1/1",
    "lv:w=1/0/1",
    "lv:w=1/1/0",
    "lv:w=0.1/0.1/0.1",
    "lv:w=1/0.123456789/0.7",
    "osa",
    "osa:w=1/1/1/0.5",
    "osa:w=1/1/1/0",
    "osa:w=0.2/0.9/0.6/0.3",
    "lcs",
    "lcs:w=0.3/0.7",
    "dl",
    "hamming",
    "jw:p=0.1",
    "jaro_winkler",
    "qgram:q=2",
    "jaccard:q=2",
    "cosine:q=3",
    "cosine:q=3,short=count",
    "dice",
    "overlap:q=2",
    "sift3",
    "sift4_simple",
    "sift4",
    "soundex",
    "double_metaphone",
    "tfidf:q=2",
    "wratio",
};

START_TEST(against_every_piece)
{
    enum { SHORT_ROUNDS = 40 };
    static const size_t long_patterns[] = {31, 63, 64, 65, 129};
    start_random(SPECS[_i]);
    for (size_t round = 0; round < SHORT_ROUNDS + 2; round++) {
        sd_options options = options_for(SPECS[_i]);
        alphabet letters = random_alphabet();
        bool is_short = round < SHORT_ROUNDS;
        bool priced = round % 4 == 0 && sd_method_reads(options.method) & SD_READS_COSTS;
        sd_costs *costs = priced ? random_costs(letters) : NULL;
        options.costs = costs;
        ref_text pattern =
            random_text(letters, is_short ? random_below(10)
                                          : long_patterns[random_below(COUNT(long_patterns))]);
        size_t copies = is_short ? random_below(4) : pattern.length > 100 ? 1 : 2;
        ref_text text = text_around(pattern, letters, random_below(30), copies);
        check_search(SPECS[_i], options, encode(pattern), encode(text));
        sd_costs_free(costs);
    }
}
END_TEST

static const char *const BIT_PARALLEL[] = {"lv", "osa", "lcs", "osa:w=0.1/0.1/0.1/0.1",
                                           "lcs:w=1/3"};

START_TEST(patterns_that_end_near_a_word)
{
    static const size_t lengths[] = {63, 64, 65, 127, 128, 129, 192, 193, 257};
    const char *spec = BIT_PARALLEL[_i];
    start_random(spec);
    for (size_t n = 0; n < COUNT(lengths); n++) {
        alphabet letters = random_alphabet();
        ref_text pattern = random_text(letters, lengths[n]);
        ref_text text = random_text(letters, random_below(40));
        for (int copies = lengths[n] < 192 ? 2 : 1; copies > 0; copies--)
            text = insert_text(text, random_between(0, text.length),
                               edit_across_words(pattern, letters));
        check_search(spec, options_for(spec), encode(pattern), encode(text));
    }
}
END_TEST

/* Too long for brute force, so the noise is digits, which the pattern lacks. */
START_TEST(a_long_pattern_within_a_tight_bound)
{
    enum { LENGTH = 5000, NOISE = 20000, MARGIN = 100 };
    start_random(BIT_PARALLEL[_i]);
    sd_options options = options_for(BIT_PARALLEL[_i]);
    ref_text pattern = random_text(LATIN, LENGTH + random_below(64));
    ref_text copy = edit_text(pattern, LATIN, 90, MARGIN, LENGTH - MARGIN);
    size_t at = random_below(NOISE);
    sd_str text = encode(insert_text(random_text((alphabet){'0', 10, 1}, NOISE), at, copy));
    sd_place expected = {at, at + copy.length, 0}, best;
    assert_ok(sd_compare(&options, encode(pattern), encode(copy), &expected.distance));
    options.max_dist = expected.distance;
    assert_ok(sd_find(&options, encode(pattern), text, 0, &best));
    ck_assert(same_place(best, expected));
    ck_assert(same_places(find_all(&options, encode(pattern), text, 0), (places){&expected, 1}));
    options.max_dist -= 0.05;
    assert_ok(sd_find(&options, encode(pattern), text, 0, &best));
    ck_assert_uint_eq(best.start, SD_NO_MATCH);
}
END_TEST

static const char *const BY_GRAMS[] = {"qgram:q=2", "cosine:q=3", "jaccard:q=5", "dice:q=2"};

/* The library takes such a text in parts of 4,096 starts, so the copy lies around a part's end. */
START_TEST(q_grams_in_a_long_text)
{
    enum { PART = 4096 };
    start_random(BY_GRAMS[_i]);
    sd_options options = options_for(BY_GRAMS[_i]);
    ref_text pattern = random_text(LATIN, random_between(20, 40));
    for (size_t at = PART - 2; at <= PART + 1; at++) {
        ref_text text = insert_text(random_text(LATIN, 2 * PART + 50), at,
                                    edit_text(pattern, LATIN, 2, 5, pattern.length - 5));
        sd_place expected = {0, 0, INFINITY}, best;
        for (size_t start = 0; start + pattern.length <= text.length; start++) {
            size_t mark = memory_mark();
            ref_text piece = {text.symbols + start, pattern.length};
            double distance = ref_priced_distance(&options, pattern, piece);
            if (distance < expected.distance - SD_TOLERANCE)
                expected = (sd_place){start, start + pattern.length, distance};
            release_since(mark);
        }
        assert_ok(sd_find(&options, encode(pattern), encode(text), 0, &best));
        ck_assert(same_place(best, expected));
    }
}
END_TEST

static const char *const PREPARED[] = {
    "lv:ignore=form",
    "osa:ignore=case+accents",
    "lcs:ignore=punctuation",
    "jw:ignore=case+space",
    "lv:ignore=order",
    "cosine:q=2,ignore=case+punctuation+order",
    "osa:unit=grapheme",
    "jaccard:q=2,unit=grapheme,ignore=case",
    "qgram:q=2,unit=word,ignore=punctuation",
    "cosine:q=2,unit=byte,ignore=accents",
    "lv:unit=word,ignore=case",
    "jaccard:unit=word,ignore=order",
    "lv:unit=byte",
    "lv:unit=byte,ignore=case",
    "osa:unit=int32",
    "sift4:unit=grapheme,ignore=order",
    "hamming:unit=int32",
    "osa:ignore=style",
    "lv:ignore=compat",
    "tfidf:ignore=marks",
};

START_TEST(text_options_against_every_piece)
{
    start_random(PREPARED[_i]);
    sd_options options = options_for(PREPARED[_i]);
    for (int round = 0; round < 40; round++) {
        strings parts = random_input(&options, 8, 6);
        check_search(PREPARED[_i], options, parts.items[0], ref_join(slice(parts, 1, 5), ""));
    }
}
END_TEST

/* Too long for brute force, so the noise shares no letter with the pattern. */
START_TEST(a_long_text)
{
    enum { COPIES = 400, LENGTH = 20 };
    static const char *const specs[] = {"lv:max=1", "osa:w=2/2/1/1,max=1", "hamming:max=1",
                                        "lv:ignore=case,max=1"};
    start_random(specs[_i]);
    sd_options options = options_for(specs[_i]);
    options.threads = 3;
    ref_text pattern = random_text(LATIN, LENGTH);
    strings parts = new_strings(2 * COPIES);
    places expected = {test_array(COPIES, sizeof(sd_place)), COPIES};
    size_t exact = random_below(COPIES);
    for (size_t n = 0, at = 0; n < COPIES; n++, at += LENGTH) {
        parts.items[2 * n] = encode(random_text(CYRILLIC, random_between(2, 1000)));
        char *copy = memcpy(test_array(LENGTH, 1), encode(pattern).data, LENGTH);
        if (n != exact)
            copy[random_between(5, LENGTH - 6)] = '#';
        parts.items[2 * n + 1] = (sd_str){copy, LENGTH};
        at += parts.items[2 * n].size;
        expected.items[n] = (sd_place){at, at + LENGTH, n != exact};
    }
    sd_str text = ref_join(parts, "");
    sd_place best;
    assert_ok(sd_find(&options, encode(pattern), text, 0, &best));
    ck_assert(same_place(best, expected.items[exact]));
    ck_assert(same_places(find_all(&options, encode(pattern), text, 0), expected));
}
END_TEST

/* Searching the rest anew after each place would take quadratic time. */
START_TEST(a_text_that_is_all_places)
{
    enum { SIZE = 300000 };
    sd_options options = options_for(_i ? "hamming:max=1" : "lv:max=1");
    sd_str text = {memset(test_array(SIZE, 1), 'a', SIZE), SIZE};
    places found = find_all(&options, sd_cstr("aaa"), text, 0);
    ck_assert_uint_eq(found.count, SIZE / 3);
    ck_assert(same_place(found.items[found.count - 1], (sd_place){SIZE - 3, SIZE, 0}));
}
END_TEST

START_TEST(a_matrix_holds_each_best_place)
{
    enum { PATTERNS = 9, TEXTS = 30 };
    start_random(PREPARED[_i]);
    sd_options options = options_for(PREPARED[_i]);
    options.threads = _i % 2 ? 1 : 3;
    options.max_dist = _i % 3 ? NAN : 2;
    strings all = random_input(&options, 14, PATTERNS + TEXTS);
    add_empty_and_missing(all);
    sd_place cells[PATTERNS * TEXTS], alone;
    const sd_str *texts = all.items + PATTERNS;
    size_t window = random_below(2) * 3;
    assert_ok(sd_find_matrix(&options, all.items, PATTERNS, texts, TEXTS, window, cells));
    for (size_t i = 0; i < COUNT(cells); i++) {
        assert_ok(sd_find(&options, all.items[i / TEXTS], texts[i % TEXTS], window, &alone));
        ck_assert(same_place(cells[i], alone));
    }
    assert_ok(sd_find_matrix(&options, NULL, 0, texts, TEXTS, 0, NULL));
}
END_TEST

static int stop_at_once(void *calls, sd_place place)
{
    (void)place;
    return ++*(int *)calls;
}

static int stop_the_job(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    return done <= total;
}

START_TEST(bad_calls)
{
    static const sd_str texts[] = {LITERAL("ab ab"), LITERAL("abc\xFF")}, ab = LITERAL("ab");
    sd_options options = options_for("lv");
    sd_place out[2];
    int calls = 0;
    assert_fails(sd_find(NULL, ab, ab, 0, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_find(&options, ab, ab, 0, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_find_all(&options, ab, ab, 0, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_find_matrix(&options, NULL, 1, texts, 1, 0, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_find(&options, texts[1], ab, 0, out), SD_ERROR_ENCODING, "pattern");
    assert_fails(sd_find_matrix(&options, &ab, 1, texts, 2, 0, out), SD_ERROR_ENCODING, "texts[1]");
    assert_fails(sd_find_all(&options, ab, texts[0], 0, stop_at_once, &calls), SD_ERROR_CANCELLED,
                 "");
    ck_assert_int_eq(calls, 1);
    assert_ok(sd_find(&options, ab, texts[0], SIZE_MAX, out));
    ck_assert(same_place(out[0], (sd_place){0, 5, 3}));

    start_random("cancel");
    options.progress = stop_the_job;
    sd_str pattern = encode(random_text(LATIN, 2000)), text = encode(random_text(LATIN, 500000));
    assert_fails(sd_find(&options, pattern, text, 0, out), SD_ERROR_CANCELLED, "");
}
END_TEST

static sd_status search_in_every_way(const sd_options *options)
{
    start_random("every way");
    strings parts = random_input(options, 100, 8);
    sd_str text = ref_join(concatenate(parts, random_input(options, 100, 24)), "");
    places found = {test_array(text.size + 2, sizeof(sd_place)), 0};
    sd_status status = sd_find_matrix(options, parts.items, 2, &text, 1, 0, found.items);
    return status == SD_OK ? sd_find_all(options, parts.items[0], text, 0, keep_place, &found)
                           : status;
}

START_TEST(no_memory_is_an_error)
{
    sd_options options = options_for(PREPARED[_i]);
    options.min_similarity = 0.5;
    check_without_memory(search_in_every_way, &options);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test_on_each_isa(suite, against_every_piece, COUNT(SPECS));
    add_slow_test(suite, patterns_that_end_near_a_word, COUNT(BIT_PARALLEL));
    add_slow_test(suite, a_long_pattern_within_a_tight_bound, COUNT(BIT_PARALLEL));
    add_slow_test(suite, q_grams_in_a_long_text, COUNT(BY_GRAMS));
    add_test_on_each_isa(suite, text_options_against_every_piece, COUNT(PREPARED));
    add_test_on_each_isa(suite, a_long_text, 4);
    add_test(suite, a_text_that_is_all_places, 2);
    add_slow_test(suite, a_matrix_holds_each_best_place, COUNT(PREPARED));
    add_test(suite, bad_calls, 1);
    add_slow_test(suite, no_memory_is_an_error, COUNT(PREPARED));
}
