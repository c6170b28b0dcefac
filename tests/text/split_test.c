/* The symbols that the text options make: as sd_split shows them, and as the counter sees them. */
#include "../support/prose.h"

enum {
    LETTER_FLAGS = SD_IGNORE_FORM | SD_IGNORE_CASE | SD_IGNORE_ACCENTS,
    FLAG_SETS = 2 * SD_IGNORE_MARKS
};

static const struct {
    const char *options, *text, *symbols;
} EXAMPLES[] = {
    {"ignore=none", "a\u00E9", "a 0-1|\u00E9 1-3"},
    {"unit=byte", "a\xFF", "a 0-1|\xFF 1-2"},
    {"unit=int32", "abcdefgh", "abcd 0-4|efgh 4-8"},
    {"ignore=form", "e\u0301x", "\u00E9 0-3|x 3-4"},
    {"ignore=form", "\u1112\u1161\u11AB.", "\uD55C 0-9|. 9-10"},
    {"ignore=form", "q\u0307\u0323", "q 0-1|\u0323 3-5|\u0307 1-3"},
    {"ignore=order", "b  a", "a 3-4|  1-3|b 0-1"},
    {"ignore=case", "A\u00DFB", "a 0-1|s 1-3|s 1-3|b 3-4"},
    {"ignore=accents", "e\u0301\u0323x", "e 0-5|x 5-6"},
    {"ignore=accents", "\u0301x", "x 2-3"},
    {"ignore=case,unit=byte", "\u00C9", "\xC3 0-2|\xA9 0-2"},
    {"ignore=punctuation", "(a), b.", "a 1-2|  2-5|b 5-6"},
    {"ignore=order,unit=word", " to be ", "be 4-6|to 1-3"},
    {"ignore=case,unit=word", "Ma\u00DF  X", "mass 0-4|x 6-7"},
    {"unit=grapheme", "e\u0301\r\n", "e\u0301 0-3|\r\n 3-5"},
    {"ignore=compat", "\u200B\uFB01\u00ADx", "f 3-8|i 3-8|x 8-9"},
    {"ignore=marks", "\u00C6\u0645\u064F\u0640", "A 0-2|E 0-2|\u0645 2-8"},
    {"ignore=style,unit=word", "\uFF21\u2122, \u0141", "atm 0-6|l 8-10"},
    {"ignore=space", " \t ", ""},
    {"ignore=case", NULL, ""},
};

START_TEST(examples)
{
    sd_options options = options_for(formatted("lv:%s", EXAMPLES[_i].options));
    split_text split = split_by_library(&options, sd_cstr(EXAMPLES[_i].text));
    const char *shown = "";
    for (size_t i = 0; i < split.symbols.count; i++)
        shown =
            formatted("%s%s%.*s %zu-%zu", shown, i ? "|" : "", (int)split.symbols.items[i].size,
                      split.symbols.items[i].data, split.origins[i].start, split.origins[i].end);
    ck_assert_str_eq(shown, EXAMPLES[_i].symbols);
}
END_TEST

static void expect(bool holds, const char *what, const sd_options *options, sd_str text)
{
    if (!holds)
        ck_abort_msg("%s: ignore %u, unit %d, \"%s\"", what, options->ignore, (int)options->unit,
                     escaped(text));
}

static split_text checked_split(const sd_options *options, sd_str text)
{
    split_text split = split_by_library(options, text);
    strings expected = ref_split(ref_ignore(text, options->ignore), options->unit);
    expect(split.symbols.count == expected.count, "wrong number of symbols", options, text);
    for (size_t i = 0; i < expected.count; i++)
        expect(same_text(split.symbols.items[i], expected.items[i]), "wrong symbol", options, text);
    return split;
}

static bool starts_code_point(sd_str text, size_t at)
{
    return at == text.size || (unsigned char)text.data[at] >> 6 != 2;
}

static bool has_later_letter(sd_str text)
{
    for (size_t i = 1; i < text.size; i++)
        if ((text.data[i] | 0x20) >= 'a' && (text.data[i] | 0x20) <= 'z')
            return true;
    return false;
}

/* Marks change places, so symbols are taken in the shortest runs that share no bytes with later
 * ones. The bytes of a run give just its symbols. */
static void check_runs(const sd_options *options, sd_str text, split_text split)
{
    size_t count = split.symbols.count;
    for (size_t first = 0, end = 1; first < count; first = end++) {
        for (size_t later = end; later < count; later++)
            if (split.origins[later].start < bytes_of_symbols(split.origins, first, end).end)
                end = later + 1;
        sd_span bytes = bytes_of_symbols(split.origins, first, end);
        sd_str source = {text.data + bytes.start, bytes.end - bytes.start};
        sd_str made = ref_join(slice(split.symbols, first, end - first),
                               options->unit == SD_UNIT_WORD ? " " : "");
        unsigned ignore = options->ignore | (options->unit == SD_UNIT_WORD ? SD_IGNORE_SPACE : 0);
        expect(same_text(ref_ignore(source, ignore), ref_ignore(made, ignore)),
               "an origin does not give its symbols", options, text);
        expect(options->unit > SD_UNIT_BYTE || !has_later_letter(source), "an origin is too wide",
               options, text);
    }
}

static void check_origins(const sd_options *options, sd_str text, split_text split)
{
    bool plain_bytes = options->unit == SD_UNIT_BYTE && !options->ignore;
    for (size_t i = 0; i < split.symbols.count; i++) {
        sd_span origin = split.origins[i];
        expect(origin.start < origin.end && origin.end <= text.size, "no origin", options, text);
        expect(plain_bytes ||
                   (starts_code_point(text, origin.start) && starts_code_point(text, origin.end)),
               "an origin cuts a code point", options, text);
        if (options->unit != SD_UNIT_WORD)
            continue;
        sd_str source = {text.data + origin.start, origin.end - origin.start};
        strings words = ref_split(ref_ignore(source, options->ignore), SD_UNIT_WORD);
        bool is_among = false;
        for (size_t w = 0; w < words.count; w++)
            is_among |= same_text(words.items[w], split.symbols.items[i]);
        /* Under compat, one character can hold spaces. */
        expect(is_among && (words.count == 1 || (options->ignore & SD_IGNORE_COMPAT)),
               "an origin does not give its word", options, text);
    }
    if (!(options->ignore & SD_IGNORE_ORDER))
        check_runs(options, text, split);
}

START_TEST(against_the_textbook)
{
    sd_options options = options_for("lv");
    options.ignore = (unsigned)_i;
    start_random(formatted("%d", _i));
    for (size_t round = 0; round < 32; round++) {
        size_t mark = memory_mark();
        options.unit = (sd_unit)(round % (SD_UNIT_WORD + 1));
        strings texts = random_prose(round % 10 ? 12 : 150, 4);
        for (size_t i = 0; i < texts.count; i++)
            check_origins(&options, texts.items[i], checked_split(&options, texts.items[i]));
        release_since(mark);
    }
}
END_TEST

START_TEST(every_code_point)
{
    enum { BLOCK = 0x100, LAST_WITH_MAPPINGS = 0x2FFFF };
    static const unsigned flags[] = {SD_IGNORE_FORM,    SD_IGNORE_CASE,
                                     SD_IGNORE_ACCENTS, LETTER_FLAGS | SD_IGNORE_PUNCTUATION,
                                     SD_IGNORE_COMPAT,  SD_IGNORE_STYLE};
    sd_options options = options_for("lv:unit=word");
    options.ignore = flags[_i];
    for (uint32_t first = 0; first < LAST_WITH_MAPPINGS; first += BLOCK) {
        if (first >= 0xD800 && first <= 0xDFFF)
            continue;
        size_t mark = memory_mark();
        uint32_t block[BLOCK];
        for (uint32_t i = 0; i < BLOCK; i++)
            block[i] = first + i;
        checked_split(&options, encode((ref_text){block, BLOCK}));
        release_since(mark);
    }
}
END_TEST

/* Too long for the textbook, and for any sort that takes quadratic time. */
START_TEST(a_long_run_of_marks)
{
    enum { EACH = 200000, LENGTH = 2 * EACH + 1, ABOVE = 0x483, BELOW = 0x316 };
    uint32_t *mixed = test_array(LENGTH, sizeof *mixed),
             *sorted = test_array(LENGTH, sizeof *sorted);
    mixed[0] = sorted[0] = 'x';
    for (size_t i = 1; i < LENGTH; i++) {
        mixed[i] = i % 2 ? ABOVE : BELOW;
        sorted[i] = i <= EACH ? BELOW : ABOVE;
    }
    sd_options options = options_for("lv:ignore=form,unit=grapheme");
    split_text split = split_by_library(&options, encode((ref_text){mixed, LENGTH}));
    ck_assert_uint_eq(split.symbols.count, 1);
    ck_assert(same_text(split.symbols.items[0], encode((ref_text){sorted, LENGTH})));
}
END_TEST

START_TEST(runs_of_marks_keep_their_order_within_a_class)
{
    sd_options options = options_for("lv:ignore=case");
    start_random("marks");
    for (size_t length = 1; length < 400; length += 1 + length / 8) {
        ref_text marks = random_text((alphabet){0x300, 0x4F, 1}, length);
        checked_split(&options, encode(insert_text(marks, 0, random_text(LATIN, 1))));
    }
}
END_TEST

static int stop_at_once(void *calls, sd_str symbol, sd_span origin)
{
    (void)symbol, (void)origin;
    return ++*(int *)calls;
}

START_TEST(bad_calls)
{
    sd_options options = options_for("lv:ignore=case");
    int calls = 0;
    assert_fails(sd_split(NULL, sd_cstr("ab"), stop_at_once, &calls), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_split(&options, sd_cstr("ab"), NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_split(&options, sd_cstr("ab\xC3"), stop_at_once, &calls), SD_ERROR_ENCODING,
                 "2");
    assert_fails(sd_split(&options, sd_cstr("ab"), stop_at_once, &calls), SD_ERROR_CANCELLED, "");
    ck_assert_int_eq(calls, 1);
}
END_TEST

typedef struct tally {
    strings grams; /* every occurrence */
    size_t visited;
} tally;

static int check_count(void *user, sd_str gram, const uint64_t *counts)
{
    tally *expected = user;
    size_t count = 0;
    for (size_t i = 0; i < expected->grams.count; i++)
        count += same_text(expected->grams.items[i], gram);
    expected->visited += count;
    if (count == 0 || counts[0] != count)
        ck_abort_msg("\"%s\" occurs %zu times, not %zu", escaped(gram), count, (size_t)counts[0]);
    return 0;
}

static const char *const COUNTED[] = {
    "q=2,ignore=case+accents",
    "q=3,ignore=punctuation+order",
    "q=1,unit=grapheme",
    "q=2,unit=grapheme,ignore=case",
    "q=2,unit=word,ignore=case+punctuation",
    "q=2,unit=byte,ignore=form",
    "q=2,unit=int32",
};

START_TEST(the_counter_counts_prepared_symbols)
{
    start_random(COUNTED[_i]);
    sd_options options = options_for(formatted("qgram:%s", COUNTED[_i])), cutter = options;
    cutter.tokens = SD_TOKENS_NGRAMS;
    for (int round = 0; round < 10; round++) {
        strings texts = random_input(&options, 30, 12);
        tally expected = {new_strings(0), 0};
        for (size_t i = 0; i < texts.count; i++)
            expected.grams = concatenate(expected.grams, ref_tokens(&cutter, texts.items[i]));
        sd_qgrams *counter = NULL;
        assert_ok(sd_qgrams_new(&options, &counter));
        assert_ok(sd_qgrams_add(counter, "all", texts.items, texts.count));
        assert_ok(sd_qgrams_walk(counter, check_count, &expected));
        ck_assert_uint_eq(expected.visited, expected.grams.count);
        sd_qgrams_free(counter);
    }
}
END_TEST

START_TEST(the_counter_prepares_the_gram_that_is_asked_for)
{
    static const sd_str text = LITERAL("Caf\u00E9,  CAFE!");
    static const struct {
        const char *gram;
        uint64_t count;
    } grams[] = {{"fe", 2}, {"F\u00C9", 2}, {"Fe\u0301", 2}, {"E ", 1}, {" c", 1}, {"e,", 0}};
    sd_options options = options_for("qgram:q=2,ignore=case+accents+punctuation");
    sd_qgrams *counter = NULL;
    assert_ok(sd_qgrams_new(&options, &counter));
    assert_ok(sd_qgrams_add(counter, "all", &text, 1));
    for (size_t i = 0; i < COUNT(grams); i++) {
        uint64_t count = UINT64_MAX;
        assert_ok(sd_qgrams_get(counter, NULL, sd_cstr(grams[i].gram), &count));
        ck_assert_uint_eq(count, grams[i].count);
    }
    sd_qgrams_free(counter);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, examples, COUNT(EXAMPLES));
    add_slow_test(suite, against_the_textbook, FLAG_SETS);
    add_test(suite, every_code_point, 6);
    add_test(suite, a_long_run_of_marks, 1);
    add_test(suite, runs_of_marks_keep_their_order_within_a_class, 1);
    add_test(suite, bad_calls, 1);
    add_test(suite, the_counter_counts_prepared_symbols, COUNT(COUNTED));
    add_test(suite, the_counter_prepares_the_gram_that_is_asked_for, 1);
}
