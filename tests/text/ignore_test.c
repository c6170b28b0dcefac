/* Distances under `ignore` and `unit`, in every function that takes them. */
#include "../support/allocations.h"
#include "../support/prose.h"

#include <errno.h>

#define FAMILY "\U0001F468\u200D\U0001F469\u200D\U0001F467\u200D\U0001F466"

static const struct {
    const char *spec, *a, *b;
    double distance;
} EXAMPLES[] = {
    {"lv:ignore=case+accents", "MOT\u00D6RHEAD", "motorhead", 0},
    {"lv:ignore=case+accents", "Stra\u00DFe", "STRASSE", 0},
    {"lv:ignore=punctuation+order", "Smith, John", "John Smith", 0},
    {"lv:unit=grapheme", FAMILY, "", 1},
    {"lv", FAMILY, "", 7},
    {"lv: IGNORE = Accents + CASE ", "\u00C9", "e", 0},
    /* Form is canonical equivalence and no more. */
    {"lv:ignore=none", "\u00E9", "e\u0301", 2},
    {"lv:ignore=form", "\u00E9", "e\u0301", 0},
    {"lv:ignore=space", "\u212B", "A\u030A", 0},
    {"lv:ignore=form", "q\u0307\u0323", "q\u0323\u0307", 0},
    {"lv:ignore=form", "\uD55C", "\u1112\u1161\u11AB", 0},
    {"lv:ignore=form", "\uFB01", "fi", 2},
    {"lv:ignore=form", "\u00C9", "\u00E9", 1},
    /* U+11A7 is a vowel, just before the consonants that end a syllable. */
    {"lv:ignore=form", "\uAC00\u11A7", "\uAC00", 1},
    {"lv:ignore=form", "\u1100\u1161\u11A7", "\uAC00\u11A7", 0},
    {"lv:ignore=case", "\uFB01", "FI", 0},
    {"lv:ignore=case", "\u039F\u03A3", "\u03BF\u03C2", 0},
    {"lv:ignore=case", "\u1FB4", "\u03B1\u0345\u0301", 0},
    {"lv:ignore=case", "\u1FB4", "\u0386\u0399", 0},
    {"lv:ignore=case", "I", "\u0131", 1},
    {"lv:ignore=case", "\u0130", "i", 1},
    {"lv:ignore=case+accents", "\u0130", "i", 0},
    {"lv:ignore=accents", "\u1FB3", "\u03B1", 0},
    {"lv:ignore=case+accents", "\u1FB3", "\u03B1\u03B9", 0},
    {"lv:ignore=accents", "\u00F8\u0142", "ol", 2},
    {"lv:ignore=accents", "\u0439", "\u0438", 0},
    {"lv:ignore=accents", "\u304C", "\u304B", 1},
    {"lv:ignore=accents", "\u0915\u093F\u0924\u093E\u092C", "\u0915\u0924\u092C", 2},
    {"lv:ignore=accents", "\uD55C\uAE00", "", 2},
    {"lv:ignore=compat", "\uFB01 \uFF21\u00B2", "fi A2", 0},
    {"lv:ignore=compat", "soft\u00ADhy\u200Bphen\U000E0FFF\u2065", "softhyphen", 0},
    {"lv:ignore=compat", "e\u200D\u0301", "\u00E9", 0},
    {"lv:ignore=compat", "\uFF76\uFF9E", "\u30AC", 0},
    {"lv:ignore=compat", "\uFF21", "a", 1},
    {"lv:ignore=compat+case", "\u2121", "tel", 0},
    {"lv:ignore=marks", "Łódź", "Lodz", 0},
    {"lv:ignore=marks", "Ære ǽ Œuvre Þór Straße ẞ", "AEre ae OEuvre THor Strasse SS", 0},
    {"lv:ignore=marks", "Đặng Ħamrun Søren Işık Əli ǅ Ǉ ﬃ", "Dang Hamrun Soren Isik Eli Dz LJ ffi",
     0},
    {"lv:ignore=marks", "Ł", "l", 1},
    {"lv:ignore=marks", "مُحَمَّد", "محـــمد", 0},
    {"lv:ignore=marks", "שָׁלוֹם", "שלום", 0},
    {"lv:ignore=marks", "\u0623", "\u0627", 1},
    {"lv:ignore=marks", "\u304C", "\u304B", 1},
    {"lv:ignore=marks", "\u0915\u093F\u0924\u093E\u092C", "\u0915\u0924\u092C", 2},
    {"lv:ignore=style", "ŁÓDŹ  \uFF26abry\u00ADka, S.A.", "lodz fabryka s a", 0},
    {"lv:ignore=style", "b a", "a b", 2},
    {"lv:ignore=style+order", "B, a", "a b", 0},
    {"lv:ignore=punctuation", "\u00BFrock-'n'-roll?", "rock n roll", 0},
    {"lv:ignore=punctuation", "O'Neil", "ONeil", 1},
    {"lv:ignore=punctuation", "C++ $5", "C 5", 3},
    {"lv:ignore=space", "\t a\u00A0\u3000b\r\n", "a b", 0},
    {"lv:ignore=space", "a\u200Bb\x1F", "ab", 2},
    {"lv:ignore=order", "b  ab a", "a ab b", 0},
    {"lv:ignore=order", "a a b", "a b", 2},
    {"hamming:ignore=order", "a B", "B a", 0},
    {"lv:unit=word", " the quick\tfox ", "the slow fox", 1},
    {"osa:unit=word", "new york", "york new", 1},
    {"lv:unit=grapheme", "\r\n\U0001F1E9\U0001F1EA\U0001F1EB\U0001F1F7", "", 3},
    {"lv:unit=grapheme", "\u00E9", "e\u0301", 1},
    {"lv:unit=byte,ignore=case", "E\u0301", "", 2},
    {"soundex:unit=word", "Robert", "Rupert", 0},
    {"soundex:unit=word", "Robert", "Rubin", 1},
    {"soundex:ignore=case", "ИВАНОВ", "Иванов", 0},
    {"soundex:ignore=accents", "\u00C9mile", "Emil", 0},
};

START_TEST(examples)
{
    const char *spec = EXAMPLES[_i].spec;
    assert_agree(sd_distance(spec, EXAMPLES[_i].a, EXAMPLES[_i].b), EXAMPLES[_i].distance);
    assert_agree(sd_distance(spec, EXAMPLES[_i].b, EXAMPLES[_i].a), EXAMPLES[_i].distance);
}
END_TEST

START_TEST(similarity_counts_prepared_symbols)
{
    assert_agree(sd_similarity("lv:ignore=case", "Ma\u00DF", "mast"), 0.75);
    assert_agree(sd_similarity("lv:unit=word", "one two", "one three"), 0.5);
    assert_agree(sd_similarity("lv:ignore=punctuation", "...", " "), 1);
}
END_TEST

static const char *const TEXT_OPTIONS[] = {
    "ignore=form",
    "ignore=case",
    "ignore=accents",
    "ignore=punctuation",
    "ignore=space",
    "ignore=order",
    "ignore=case+accents+punctuation+order",
    "ignore=compat",
    "ignore=style",
    "unit=byte,ignore=case+space",
    "unit=grapheme",
    "unit=grapheme,ignore=case+order",
    "unit=word",
    "unit=word,ignore=case+accents+punctuation",
    "unit=word,ignore=order",
    "unit=int32",
};

/* Each ends so that a key can follow. */
static const char *const METHODS[] = {
    "lv:",
    "osa:w=1/2/2/0.5,",
    "dl:",
    "lcs:",
    "hamming:",
    "jw:p=0.1,",
    "jaro_winkler:",
    "qgram:q=2,",
    "jaccard:",
    "cosine:q=3,",
    "sift3:",
    "sift4_simple:",
    "sift4:",
    "soundex:",
    "double_metaphone:",
    "cologne:",
    "nysiis:",
    "tfidf:",
    "token_set_ratio:",
    "wratio:",
    "lv:normalized=yes,",
};

START_TEST(against_the_textbook)
{
    start_random(TEXT_OPTIONS[_i]);
    for (size_t n = 0; n < COUNT(METHODS); n++) {
        size_t mark = memory_mark();
        const char *spec = formatted("%s%s", METHODS[n], TEXT_OPTIONS[_i]);
        sd_options options = options_for(spec);
        strings all =
            random_below(4) ? random_input(&options, 14, 20) : random_input(&options, 90, 7);
        add_empty_and_missing(all);
        answers known = new_answers(spec, all, all);
        fill_from_textbook(&known);
        check_everywhere(&known);
        release_since(mark);
    }
}
END_TEST

/* Enough strings for threads to share the preparation, and for the index to use its filters. */
START_TEST(a_large_table)
{
    enum { QUERIES = 8, ENTRIES = 3000 };
    const char *spec = formatted("%s%s", _i % 2 ? "osa:" : "jaccard:q=2,", TEXT_OPTIONS[_i]);
    start_random(spec);
    sd_options options = options_for(spec);
    strings all = random_input(&options, 16, QUERIES + ENTRIES);
    answers known = new_answers(spec, slice(all, 0, QUERIES), slice(all, QUERIES, ENTRIES));
    fill_from_textbook(&known);
    known.options.threads = 3;
    check_matrix(&known, SD_DISTANCE_DOUBLE);
    known.options.max_dist = _i % 2 ? 2 : 0.4;
    sd_index *index = index_of(&known);
    check_lookup(&known, index, query_for(SD_KEEP_ALL, NAN, NAN));
    sd_index_free(index);
}
END_TEST

START_TEST(words_that_an_index_lacks_are_not_equal)
{
    static const sd_str table[] = {LITERAL("red fox")};
    sd_options options = options_for("jaccard:unit=word");
    sd_index *index = NULL;
    sd_match match;
    assert_ok(sd_index_new(&options, table, 1, &index));
    size_t memory = sd_index_memory(index);
    assert_ok(sd_index_best(index, sd_cstr("sly old fox"), &match));
    assert_agree(match.distance, 0.75);
    assert_ok(sd_index_best(index, sd_cstr("old old fox"), &match));
    assert_agree(match.distance, 2.0 / 3);
    ck_assert_uint_eq(sd_index_memory(index), memory);
    sd_index_free(index);
}
END_TEST

START_TEST(bad_options_are_named)
{
    static const char *const specs[][2] = {
        {"lv:ignore=colour", "accents"}, {"lv:ignore=", "ignore"},
        {"lv:ignore=case+", "ignore"},   {"lv:ignore=case,ignore=form", "ignore"},
        {"lv:unit=line", "grapheme"},    {"lv:unit=int32,ignore=case", "int32"},
    };
    sd_options options;
    for (size_t i = 0; i < COUNT(specs); i++)
        assert_fails(sd_options_init(&options, specs[i][0]), SD_ERROR_OPTION, specs[i][1]);
    options = options_for("lv");
    options.ignore = SD_IGNORE_MARKS << 1;
    assert_fails(sd_options_check(&options), SD_ERROR_OPTION, "ignore");
}
END_TEST

START_TEST(bad_text_is_named_by_its_original_offset)
{
    static const char *const specs[] = {"lv:ignore=case+accents+order", "lv:unit=grapheme",
                                        "lv:unit=word", "lv:unit=byte,ignore=form"};
    static const sd_str texts[] = {LITERAL("fine"), LITERAL("  \u1EC7\u1EC7,  x y\xFF")};
    double out[4];
    for (size_t i = 0; i < COUNT(specs); i++) {
        sd_options options = options_for(specs[i]);
        assert_fails(sd_compare(&options, texts[0], texts[1], out), SD_ERROR_ENCODING, "14");
        assert_fails(sd_matrix(&options, texts, 1, texts, 2, out), SD_ERROR_ENCODING, "b[1]");
        ck_assert(isnan(sd_distance(specs[i], "", texts[1].data)) && errno == EILSEQ);
    }
    sd_options options = options_for("lv:unit=int32");
    assert_fails(sd_compare(&options, texts[0], sd_cstr("seven b"), out), SD_ERROR_ENCODING, "4");
}
END_TEST

static strings crowd;

static sd_status use_the_crowd(const sd_options *options)
{
    double *cells = test_array(crowd.count * crowd.count, sizeof *cells);
    sd_str whole = ref_join(crowd, "");
    sd_index *index = NULL;
    sd_match match;
    sd_status status = sd_compare(options, whole, crowd.items[0], cells);
    if (status == SD_OK)
        status = sd_matrix(options, crowd.items, crowd.count, crowd.items, crowd.count, cells);
    if (status == SD_OK)
        status = sd_index_new(options, crowd.items, crowd.count, &index);
    if (status != SD_OK)
        return status;
    status = sd_index_best(index, whole, &match);
    sd_index_free(index);
    return status;
}

START_TEST(no_memory_is_an_error)
{
    start_random(TEXT_OPTIONS[_i]);
    sd_options options = options_for(formatted("lv:%s", TEXT_OPTIONS[_i]));
    crowd = random_input(&options, 200, 12);
    check_without_memory(use_the_crowd, &options);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, examples, COUNT(EXAMPLES));
    add_test(suite, similarity_counts_prepared_symbols, 1);
    add_test_on_each_isa(suite, against_the_textbook, COUNT(TEXT_OPTIONS));
    add_test_on_each_isa(suite, a_large_table, COUNT(TEXT_OPTIONS));
    add_test(suite, words_that_an_index_lacks_are_not_equal, 1);
    add_test(suite, bad_options_are_named, 1);
    add_test(suite, bad_text_is_named_by_its_original_offset, 1);
    add_slow_test(suite, no_memory_is_an_error, COUNT(TEXT_OPTIONS));
}
