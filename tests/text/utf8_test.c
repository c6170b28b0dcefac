/* The units codepoint and byte. */
#include "../support/answers.h"

#include <stdio.h>

static const char *const INVALID[] = {
    "\x80", /* a continuation alone */
    "\xC3", /* cut short */
    "\xE2\x82",
    "\xF0\x9F\x92",
    "\xC3z", /* interrupted */
    "\xE2\x82z",
    "\xF0\x9F\xC3\xA9",
    "\xC0\x80", /* overlong */
    "\xC1\xBF",
    "\xE0\x9F\xBF",
    "\xF0\x8F\xBF\xBF",
    "\xED\xA0\x80", /* surrogates */
    "\xED\xBF\xBF",
    "\xF4\x90\x80\x80", /* past U+10FFFF */
    "\xF5\x80\x80\x80",
    "\xFF",
};

/* The bad bytes start at offset 37, after 36 symbols. */
static sd_str after_valid_text(const char *bad)
{
    static const char start[] = "thirty-seven bytes come before: caf\xC3\xA9";
    size_t size = sizeof start - 1 + strlen(bad);
    char *bytes = test_array(size, 1);
    memcpy(bytes, start, sizeof start - 1);
    memcpy(bytes + sizeof start - 1, bad, size - (sizeof start - 1));
    return (sd_str){bytes, size};
}

START_TEST(every_method_refuses_invalid_text)
{
    sd_str bad = after_valid_text(INVALID[_i]), good = sd_cstr("good");
    double distance;
    char code[5];
    for (size_t m = 0; m < sd_method_count(); m++) {
        sd_options options = options_for(sd_method_name(sd_method_at(m)));
        assert_fails(sd_compare(&options, good, bad, &distance), SD_ERROR_ENCODING, "37");
        assert_error_says("UTF-8");
        /* No short cut may hide it: not equal strings, a missing one or a bound. */
        assert_fails(sd_compare(&options, bad, bad, &distance), SD_ERROR_ENCODING, "37");
        assert_fails(sd_compare(&options, bad, MISSING, &distance), SD_ERROR_ENCODING, "37");
        options.max_dist = 0;
        assert_fails(sd_compare(&options, bad, sd_cstr(""), &distance), SD_ERROR_ENCODING, "37");
        options.unit = SD_UNIT_BYTE;
        assert_ok(sd_compare(&options, bad, bad, &distance));
        ck_assert_double_eq(distance,
                            sd_method_reads(options.method) & SD_READS_VALUES ? INFINITY : 0);
    }
    assert_fails(sd_soundex(bad, code), SD_ERROR_ENCODING, "37");
}
END_TEST

#define assert_names_the_string(call)                                                              \
    do {                                                                                           \
        assert_fails(call, SD_ERROR_ENCODING, "37");                                               \
        assert_error_says("[4321]");                                                               \
    } while (0)

START_TEST(bulk_calls_name_the_first_invalid_string)
{
    enum { MANY = 6000, FEW = 3 };
    start_random("invalid");
    sd_options options = options_for("osa:max=1");
    options.threads = _i ? 3 : 1;
    sd_str *bad = random_strings(LATIN, 0, 9, MANY).items;
    const sd_str *good = random_strings(LATIN, 0, 9, FEW).items;
    bad[4321] = after_valid_text("\xFF");
    bad[5999] = sd_cstr("\xFF");
    void *out = test_array((size_t)MANY * MANY / 2, 1);
    sd_index *index;
    sd_results *results;
    assert_names_the_string(sd_pairwise(&options, bad, MANY, good, FEW, out));
    assert_names_the_string(sd_pairwise(&options, good, FEW, bad, MANY, out));
    assert_names_the_string(sd_matrix(&options, bad, MANY, good, FEW, out));
    assert_names_the_string(sd_matrix(&options, good, FEW, bad, MANY, out));
    assert_names_the_string(sd_matrix_condensed_as(&options, bad, MANY, SD_DISTANCE_UINT8, out));
    assert_names_the_string(sd_amatch(&options, bad, MANY, good, FEW, out));
    assert_names_the_string(sd_ain(&options, good, FEW, bad, MANY, out));
    assert_names_the_string(sd_index_new(&options, bad, MANY, &index));

    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    query.threads = options.threads;
    assert_ok(sd_index_new(&options, good, FEW, &index));
    assert_names_the_string(sd_index_lookup(index, &query, bad, MANY, &results));
    assert_fails(sd_index_best(index, bad[4321], out), SD_ERROR_ENCODING, "37");
    sd_index_free(index);
}
END_TEST

/* Letters of two bytes are read four at a time: in a long job, and in the second string of a pair.
 */
START_TEST(one_odd_letter_at_each_place_of_a_word)
{
    enum { WORDS = 200, SIZE = 22 };
    static const char *const odd[] = {"\xC2\x80", "\xDF\xBF", "zz",       "\xC1\xBF",
                                      "\xD0z",    "\xD0\xD0", "\xB0\xB0", "\xF0\xB0"};
    start_random("odd letter");
    sd_options lv = options_for("lv");
    strings words = random_strings(CYRILLIC, SIZE / 2, SIZE / 2, WORDS);
    sd_str plain = words.items[0];
    char *changed = test_array(SIZE, 1), offset[32];
    words.items[WORDS - 1] = (sd_str){changed, SIZE};
    require(plain.size == SIZE);
    for (size_t at = 0; at < SIZE; at += 2) {
        memcpy(changed, plain.data, SIZE);
        memcpy(changed + at, odd[_i], 2);
        (void)snprintf(offset, sizeof offset, "offset %zu ", at);
        double alone, all[WORDS];
        if (_i < 3) {
            assert_ok(sd_compare(&lv, plain, words.items[WORDS - 1], &alone));
            assert_ok(sd_pairwise(&lv, &plain, 1, words.items, WORDS, all));
            require(alone == (_i < 2 ? 1 : 2) && all[WORDS - 1] == alone);
        } else {
            assert_fails(sd_compare(&lv, plain, words.items[WORDS - 1], &alone), SD_ERROR_ENCODING,
                         offset);
            assert_fails(sd_pairwise(&lv, &plain, 1, words.items, WORDS, all), SD_ERROR_ENCODING,
                         offset);
        }
    }
}
END_TEST

START_TEST(the_edges_of_each_encoded_length_are_distinct_symbols)
{
    static const uint32_t edges[] = {0,      0x7F,   0x80,   0xFF,   0x100,   0x7FF,   0x800,
                                     0xD7FF, 0xE000, 0xFEFF, 0xFFFF, 0x10000, 0x10FFFF};
    strings symbols = new_strings(COUNT(edges));
    for (size_t i = 0; i < COUNT(edges); i++)
        symbols.items[i] = encode((ref_text){&edges[i], 1});
    answers known = new_answers("hamming", symbols, symbols);
    for (size_t cell = 0; cell < COUNT(edges) * COUNT(edges); cell++) {
        known.similarities[cell] = cell % (COUNT(edges) + 1) == 0;
        known.distances[cell] = 1 - known.similarities[cell];
    }
    start_random("edges");
    check_batch(&known);
}
END_TEST

START_TEST(a_size_counts_and_nul_does_not)
{
    sd_options lv = options_for("lv");
    double distance;
    assert_ok(sd_compare(&lv, (sd_str)LITERAL("a\0b\0"), (sd_str)LITERAL("a\0c"), &distance));
    ck_assert_double_eq(distance, 2);
    assert_ok(sd_compare(&lv, (sd_str){"abc\xFF", 3}, (sd_str){"abd", 2}, &distance));
    ck_assert_double_eq(distance, 1);
    assert_fails(sd_compare(&lv, (sd_str){"\xC3\xA9", 1}, sd_cstr(""), &distance),
                 SD_ERROR_ENCODING, "UTF-8");
    ck_assert_uint_eq(sd_cstr("caf\xC3\xA9").size, 5);
    ck_assert_ptr_null(sd_cstr(NULL).data);
}
END_TEST

START_TEST(any_bytes_are_symbols_under_unit_byte)
{
    static const char *const specs[] = {"osa:unit=byte", "dl:unit=byte", "jw:unit=byte",
                                        "sift4:unit=byte", "jaccard:q=2,unit=byte"};
    start_random("bytes");
    strings all = new_strings(70);
    for (size_t i = 0; i < all.count; i++) {
        size_t size = random_below(40);
        unsigned char *bytes = test_array(size, 1);
        for (size_t n = 0; n < size; n++)
            bytes[n] = (unsigned char)(i % 2 ? random_below(256) : random_between(254, 257));
        all.items[i] = (sd_str){(const char *)bytes, size};
    }
    for (size_t i = 0; i < COUNT(specs); i++) {
        answers known = textbook_answers(specs[i], all, all);
        check_batch(&known);
    }
}
END_TEST

/* Each string is two symbols that no other has, so that the job has more than 16 bits of them. */
START_TEST(a_job_may_have_a_huge_alphabet)
{
    static const char *const specs[] = {"lv", "osa:w=1/2/2/1", "dl",   "hamming",
                                        "jw", "sift4",         "qgram"};
    strings table = new_strings(35000);
    for (uint32_t i = 0; i < table.count; i++)
        table.items[i] = encode((ref_text){(uint32_t[]){0x10000 + 2 * i, 0x10001 + 2 * i}, 2});
    strings queries = concatenate(slice(table, 0, 2), slice(table, table.count - 2, 2));
    start_random(specs[_i]);
    answers known = textbook_answers(specs[_i], queries, table);
    check_matrix(&known, SD_DISTANCE_DOUBLE);
    known.options.max_dist = 0.5;
    check_amatch(&known);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, every_method_refuses_invalid_text, COUNT(INVALID));
    add_test(suite, bulk_calls_name_the_first_invalid_string, 2);
    add_test(suite, one_odd_letter_at_each_place_of_a_word, 8);
    add_test(suite, a_size_counts_and_nul_does_not, 1);
    add_test_on_each_isa(suite, the_edges_of_each_encoded_length_are_distinct_symbols, 1);
    add_test_on_each_isa(suite, any_bytes_are_symbols_under_unit_byte, 1);
    add_test_on_each_isa(suite, a_job_may_have_a_huge_alphabet, 7);
}
