/* An edit script turns b into a, at the cost of the distance. */
#include "../support/allocations.h"
#include "replay.h"

static const struct {
    const char *spec, *a, *b, *edits; /* kind, positions, bytes of a, bytes of b, cost */
} EXAMPLES[] = {
    {"lv", "sitting", "kitten", "S 0,0 0-1 0-1 1;S 4,4 4-5 4-5 1;I 6,6 6-7 6-6 1;"},
    {"lv", "same", "same", ""},
    {"lv", "", "", ""},
    {"lcs:w=2/3", "", "\u00E9x", "D 0,0 0-0 0-2 2;D 0,1 0-0 2-3 2;"},
    {"lcs:w=2/3", "\u00E9x", "\u00E9", "I 1,1 2-3 2-2 3;"},
    {"osa:w=1/1/1/0.5", "x\u00E9a", "xa\u00E9", "T 1,1 1-4 1-4 0.5;"},
    {"dl", "xcay", "xabcy", "T 1,1 1-3 1-4 2;"},
    {"dl:w=1/1/1/0.1", "a12b", "b3a", "T 0,0 0-4 0-3 0.4;"},
    {"lv:w=1/1/0", "ab", "ac", "S 1,1 1-2 1-2 0;"},
    {"lv:costs=qwerty", "cat", "cst", "S 1,1 1-2 1-2 0.5;"},
    {"lv:ignore=style", "\uFB01\u00ADx", "FIY", "S 2,2 5-6 2-3 1;"},
    {"lv:normalized=yes", "abcd", "xbc", "S 0,0 0-1 0-1 0.25;I 3,3 3-4 3-3 0.25;"},
    {"lv:ignore=case+accents", "CAFE\u0301S", "caf\u00E9z", "S 4,4 6-7 5-6 1;"},
    {"lv:unit=word", "the  red fox", "the brown fox", "S 1,1 5-8 4-9 1;"},
};

START_TEST(examples)
{
    sd_options options = options_for(EXAMPLES[_i].spec);
    sd_script *script = NULL;
    assert_ok(sd_edit_script(&options, sd_cstr(EXAMPLES[_i].a), sd_cstr(EXAMPLES[_i].b), &script));
    const char *shown = "";
    for (size_t n = 0; n < script->count; n++) {
        sd_edit e = script->edits[n];
        shown = formatted("%s%c %zu,%zu %zu-%zu %zu-%zu %g;", shown, "DIST"[e.kind], e.a_position,
                          e.b_position, e.a_bytes.start, e.a_bytes.end, e.b_bytes.start,
                          e.b_bytes.end, e.cost);
    }
    ck_assert_str_eq(shown, EXAMPLES[_i].edits);
    sd_script_free(script);
}
END_TEST

static void check_neighbours(sd_options options, strings all)
{
    for (size_t i = 1; i < all.count; i++) {
        size_t mark = memory_mark();
        sd_str a = all.items[i - 1], b = all.items[i];
        double distance =
            ref_priced_distance(&options, ref_symbols(&options, a), ref_symbols(&options, b));
        options.max_dist = i % 3 ? NAN : distance;
        check_script(&options, a, b, distance);
        release_since(mark);
    }
}

static const char *const WEIGHTED[] = {
    "lcs",
    "lcs:w=0.3/0.7",
    "lcs:w=2/0",
    "lv",
    "lv:w=1/1/2",
    "lv:w=3/2/9",
    "lv:w=0/1/1",
    "lv:w=1/1/0",
    "lv:w=1/0.123456789/0.7",
    "osa",
    "osa:w=1/1/1/0.5",
    "osa:w=1/1/1/0",
    "osa:w=2/1/1/5",
    "osa:w=1/1/3/1",
    "osa:w=0/0/0/0",
    "osa:w=0.2/0.9/0.6/0.3",
    "osa:w=70000/1/300/2",
    "dl",
    "dl:w=2/1/3/3",
    "dl:w=0.3/0.7/0.9/0.95",
    "dl:w=1/1/1/0.5",
    "dl:w=1/2/3/0.123456789",
    "dl:w=1/1/1/0",
};

START_TEST(weights_and_costs_against_the_textbook)
{
    static const size_t longest[] = {4, 12, 70, 140, 700}, counts[] = {30, 30, 12, 6, 3};
    start_random(WEIGHTED[_i]);
    for (size_t n = 0; n < 2 * COUNT(longest); n++) {
        sd_options options = options_for(WEIGHTED[_i]);
        alphabet letters = random_alphabet();
        bool priced = n % 2 && sd_method_reads(options.method) & SD_READS_COSTS;
        sd_costs *costs = priced ? random_costs(letters) : NULL;
        options.costs = costs;
        check_neighbours(options, random_strings(letters, 0, longest[n / 2], counts[n / 2]));
        sd_costs_free(costs);
    }
}
END_TEST

static const char *const BIT_PARALLEL[] = {"lv",        "osa",       "lcs", "osa:w=0.1/0.1/0.1/0.1",
                                           "lcs:w=1/3", "lcs:w=0/1", "dl"};

START_TEST(lengths_near_a_word)
{
    static const size_t words[] = {1, 2, 2, 3, 4, 4, 8, 17, 24};
    start_random(BIT_PARALLEL[_i]);
    for (size_t n = 0; n < 2 * COUNT(words); n++) {
        alphabet letters = random_alphabet();
        ref_text text = random_text(letters, 64 * words[n / 2] + random_below(5) - 2);
        ref_text edited = edit_across_words(edit_across_words(text, letters), letters);
        ref_text unrelated = random_text(letters, n % 2 ? text.length : random_between(2, 130));
        sd_str chain[] = {encode(edited), encode(text), encode(edit_across_words(text, letters)),
                          encode(unrelated), encode(text)};
        check_neighbours(options_for(BIT_PARALLEL[_i]), (strings){chain, COUNT(chain)});
    }
}
END_TEST

START_TEST(weights_of_very_different_sizes)
{
    static const double weights[] = {0, 1e-12, 1e-4, 0.1, 1.0 / 3, 1, 3.14159, 1e9 + 0.5, 1e100};
    start_random(formatted("sizes %d", _i));
    for (int round = 0; round < 100; round++) {
        sd_options options = options_for(_i == 2 ? "dl" : _i ? "osa" : "lv");
        double w[4];
        for (size_t i = 0; i < COUNT(w); i++)
            w[i] = weights[random_below(COUNT(weights))];
        options.weights = (sd_weights){w[0], w[1], w[2], w[3]};
        sd_costs *costs = round % 2 && _i < 2 ? random_costs(FOUR_LETTERS) : NULL;
        options.costs = costs;
        check_neighbours(options, random_strings(FOUR_LETTERS, 0, round % 10 ? 20 : 200, 3));
        sd_costs_free(costs);
    }
}
END_TEST

/* Such a substitution is priced as its two gaps, and rounding must not make it the cheaper. */
START_TEST(a_substitution_dearer_than_its_gaps_is_never_chosen)
{
    sd_options options = options_for("lv");
    options.weights = (sd_weights){1.0 / 3, 0, 1e100, 1};
    for (int cost = 2; cost < 10; cost++) {
        sd_costs *costs = NULL;
        sd_script *script = NULL;
        assert_ok(sd_costs_new_with_gaps(NULL, 0, &(sd_gap_cost){'b', cost, 1}, 1, &costs));
        options.costs = costs;
        assert_ok(sd_edit_script(&options, sd_cstr("a"), sd_cstr("b"), &script));
        ck_assert_uint_eq(script->count, 2);
        assert_agree(script->distance, cost / 3.0);
        sd_script_free(script);
        sd_costs_free(costs);
    }
}
END_TEST

static const char *const PREPARED[] = {
    "osa:ignore=case+accents",
    "lv:ignore=punctuation",
    "osa:ignore=order",
    "osa:unit=grapheme",
    "osa:unit=word,ignore=order",
    "lcs:unit=word",
    "osa:unit=byte",
    "lv:unit=byte,ignore=case",
    "osa:unit=int32",
    "osa:ignore=style",
    "lv:ignore=compat",
    "lcs:ignore=marks",
    "dl:ignore=case",
    "dl:unit=word",
};

START_TEST(text_options_against_the_textbook)
{
    start_random(PREPARED[_i]);
    sd_options options = options_for(PREPARED[_i]);
    for (int round = 0; round < 20; round++)
        check_neighbours(options, random_input(&options, 30, 8));
}
END_TEST

/* Wherever a long pair is cut in two, the cut goes through a transposition in one of these. */
START_TEST(transpositions_survive_halving)
{
    enum { LENGTH = 2400 };
    sd_options options = options_for(_i / 2 ? "osa" : "osa:w=1/1/1/0.3");
    uint32_t a[LENGTH], b[LENGTH];
    for (uint32_t i = 0; i < LENGTH; i++)
        a[i] = b[i] = CJK.first + i;
    size_t swaps = 0;
    for (size_t i = (size_t)_i % 2; i + 1 < LENGTH; i += 2, swaps++)
        b[i] = a[i + 1], b[i + 1] = a[i];
    check_script(&options, encode((ref_text){a, LENGTH}), encode((ref_text){b, LENGTH}),
                 (double)swaps * options.weights.transposition);
}
END_TEST

/* The same with a gap in either string, so that even the row after the cut is stepped over. */
START_TEST(gaps_survive_halving)
{
    enum { SWAPS = 330, GAP = 5 };
    static const char *const specs[] = {"dl", "dl:w=2/2/3/3", "dl:w=1/1/1/0.3"};
    sd_options options = options_for(specs[_i / 2]);
    uint32_t plain[3 * SWAPS], gapped[(3 + GAP) * SWAPS], *next = gapped;
    for (uint32_t i = 0; i < COUNT(plain); i += 3) {
        for (uint32_t k = 0; k < 3; k++)
            plain[i + k] = CJK.first + i + k;
        *next++ = plain[i + 1];
        for (uint32_t k = 0; k < GAP; k++)
            *next++ = '0' + k;
        *next++ = plain[i];
        *next++ = plain[i + 2];
    }
    ref_text both[] = {{plain, COUNT(plain)}, {gapped, COUNT(gapped)}};
    ref_text a = both[_i % 2], b = both[1 - _i % 2];
    check_script(&options, encode(a), encode(b), ref_dl_linked(a, b, options.weights));
}
END_TEST

START_TEST(a_long_pair_needs_linear_memory)
{
    enum { BYTES_A_SYMBOL = 200 };
    static const char *const specs[] = {"lcs", "lv", "osa", "osa:w=1/2/2/0.7", "dl"};
    size_t length = _i == 3 || running_slowly() ? 4000 : 12000;
    start_random(specs[_i]);
    sd_options options = options_for(specs[_i]);
    ref_text text = random_text(LATIN, length);
    sd_str a = encode(text), b = encode(edit_text(text, LATIN, length / 3, 0, length));
    double distance = -1;
    assert_ok(sd_compare(&options, a, b, &distance));
    watch_allocations();
    check_script(&options, a, b, distance);
    ck_assert_uint_le(allocations_so_far().peak_bytes, 2 * length * BYTES_A_SYMBOL);
    ck_assert_uint_eq(allocations_so_far().live_bytes, 0);
}
END_TEST

START_TEST(no_distance_has_no_edits)
{
    sd_options options = options_for("lv:max=1");
    sd_script *script = NULL;
    assert_ok(sd_edit_script(&options, sd_cstr("abc"), sd_cstr("xbz"), &script));
    ck_assert(script->distance == INFINITY && script->count == 0);
    sd_script_free(script);
    assert_ok(sd_edit_script(&options, sd_cstr("abc"), MISSING, &script));
    ck_assert(isnan(script->distance) && script->count == 0);
    sd_script_free(script);
    sd_script_free(NULL);
    sd_opcodes *all = NULL;
    assert_ok(sd_edit_opcodes(&options, sd_cstr("abc"), sd_cstr("xbz"), &all));
    ck_assert(all->distance == INFINITY && all->count == 0);
    sd_opcodes_free(all);
    assert_ok(sd_edit_opcodes(&options, MISSING, sd_cstr("abc"), &all));
    ck_assert(isnan(all->distance) && all->count == 0);
    sd_opcodes_free(all);
    sd_opcodes_free(NULL);
}
END_TEST

static int give_up(void *user, uint64_t done, uint64_t total)
{
    (void)user, (void)done, (void)total;
    return 1;
}

static sd_status script_of_a_long_pair(const sd_options *options, size_t length)
{
    start_random("long pair");
    sd_str a = encode(random_text(CYRILLIC, length)), b = encode(random_text(CYRILLIC, length));
    sd_script *script = NULL;
    sd_status status = sd_edit_script(options, a, b, &script);
    if (status == SD_OK)
        sd_script_free(script);
    return status;
}

START_TEST(bad_calls)
{
    sd_options options = options_for("jw");
    sd_str text = LITERAL("ab");
    sd_script *script = NULL;
    assert_fails(sd_edit_script(&options, text, text, &script), SD_ERROR_ARGUMENT, "osa");
    options = options_for("lv");
    assert_fails(sd_edit_script(NULL, text, text, &script), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_edit_script(&options, text, text, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_edit_script(&options, text, sd_cstr("abc\xFF"), &script), SD_ERROR_ENCODING,
                 "3");
    sd_opcodes *all = NULL;
    assert_fails(sd_edit_opcodes(&options, text, text, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_edit_opcodes(&options, sd_cstr("\xFF"), text, &all), SD_ERROR_ENCODING,
                 "source");
    options.progress = give_up;
    assert_fails(script_of_a_long_pair(&options, 50000), SD_ERROR_CANCELLED, "");
}
END_TEST

static sd_status script_of_a_pair(const sd_options *options)
{
    return script_of_a_long_pair(options, 600);
}

START_TEST(no_memory_is_an_error)
{
    static const char *const specs[] = {"lv", "osa:ignore=case,costs=ocr", "dl:w=1/1/1/0.5"};
    sd_options options = options_for(specs[_i]);
    check_without_memory(script_of_a_pair, &options);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_substitution_dearer_than_its_gaps_is_never_chosen, 1);
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test_on_each_isa(suite, weights_and_costs_against_the_textbook, COUNT(WEIGHTED));
    add_test_on_each_isa(suite, lengths_near_a_word, COUNT(BIT_PARALLEL));
    add_slow_test(suite, weights_of_very_different_sizes, 3);
    add_slow_test(suite, text_options_against_the_textbook, COUNT(PREPARED));
    add_slow_test(suite, transpositions_survive_halving, 4);
    add_slow_test(suite, gaps_survive_halving, 6);
    add_test_on_each_isa(suite, a_long_pair_needs_linear_memory, 5);
    add_test(suite, no_distance_has_no_edits, 1);
    add_test(suite, bad_calls, 1);
    add_slow_test(suite, no_memory_is_an_error, 3);
}
