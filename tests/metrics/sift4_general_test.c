/* General Sift4: its built-in parts and its callbacks. */
#include "../support/prose.h"
#include "../support/vectors.h"

#include <stdatomic.h>
#include <stdlib.h>

START_TEST(the_published_code)
{
    enum { TOKENS, MATCHER, MATCH_VALUE, RUN_VALUE, CROSSING_COST, OFFSET, A, B, DISTANCE, FIELDS };
    size_t count = 0;
    const vector_row *rows = read_vectors("sift4-general.tsv", FIELDS, &count);
    ck_assert_uint_gt(count, 300);
    for (size_t n = 0; n < count; n++) {
        const char *const *field = rows[n].fields, *tokens = field[TOKENS];
        if (strcmp(tokens, "chars") == 0)
            tokens = "symbols";
        if (strncmp(tokens, "ngram", 5) == 0)
            tokens = formatted("ngrams,q=%s", tokens + 5);
        const char *spec = formatted("sift4_general:tokens=%s,matcher=%s,match_value=%s,run_value=%"
                                     "s,crossing_cost=%s,offset=%s",
                                     tokens, field[MATCHER], field[MATCH_VALUE], field[RUN_VALUE],
                                     field[CROSSING_COST], field[OFFSET]);
        double expected = strtod(field[DISTANCE], NULL);
        double actual = sd_distance(spec, field[A], field[B]);
        ck_assert_msg(actual == expected, "%s of %s and %s is %g, not %g", spec, field[A], field[B],
                      actual, expected);

        sd_options options = options_for(spec);
        sd_sift4_callbacks parts = ref_sift4_parts(&options);
        assert_agree(ref_sift4_general(&parts, (size_t)options.offset,
                                       ref_tokens(&options, sd_cstr(field[A])),
                                       ref_tokens(&options, sd_cstr(field[B]))),
                     expected);
    }
}
END_TEST

/* `cutter` chooses the tokens. */
static void fill_by_parts(answers *known, const sd_options *cutter, const sd_sift4_callbacks *parts)
{
    size_t count = known->a.count;
    strings *tokens = test_array(count, sizeof *tokens);
    for (size_t i = 0; i < count; i++)
        if (known->a.items[i].data)
            tokens[i] = ref_tokens(cutter, known->a.items[i]);
    for (size_t cell = 0; cell < count * count; cell++) {
        strings a = tokens[cell / count], b = tokens[cell % count];
        if (!a.items || !b.items) {
            known->distances[cell] = known->similarities[cell] = NAN;
            continue;
        }
        double distance = ref_sift4_general(parts, (size_t)known->options.offset, a, b);
        double most = fmax((double)a.count, (double)b.count);
        known->distances[cell] = distance;
        known->similarities[cell] = distance == 0 ? 1 : fmax(1 - distance / most, 0);
    }
}

/* Few letters make many words similar, and many matches cross. */
static strings random_sentences(size_t longest, size_t count)
{
    const alphabet with_space[] = {{' ', 3, 33}, {' ', 5, 22}, {' ', 4, 0x400}};
    strings all = random_below(3) ? random_strings(with_space[random_below(COUNT(with_space))], 0,
                                                   longest, count)
                                  : random_prose(longest, count);
    add_empty_and_missing(all);
    return all;
}

static const char *const TOKENS[] = {
    "tokens=symbols",
    "tokens=symbols,unit=byte",
    "tokens=ngrams,q=2",
    "tokens=ngrams,q=4,ignore=case",
    "tokens=ngrams,q=7,unit=byte",
    "tokens=words",
    "tokens=words,unit=byte",
    "tokens=words,unit=byte,ignore=case",
    "tokens=words,ignore=case+accents+punctuation",
    "tokens=letter_counts",
    "tokens=letter_counts,ignore=accents",
    /* The textbook's sim() knows only code points and bytes. */
    "tokens=symbols,unit=grapheme",
    "tokens=ngrams,q=2,unit=word",
};

START_TEST(built_in_parts_against_the_textbook)
{
    static const int offsets[] = {0, 1, 2, 5, 5, 12, 70};
    start_random(TOKENS[_i]);
    for (int round = 0; round < 6; round++) {
        sd_unit unit = options_for(formatted("sift4_general:%s", TOKENS[_i])).unit;
        bool may_use_sim = unit == SD_UNIT_CODEPOINT || unit == SD_UNIT_BYTE;
        const char *spec = formatted(
            "sift4_general:%s,matcher=%s,match_value=%s,run_value=%s,crossing_cost=%s,offset=%d",
            TOKENS[_i], may_use_sim && round % 2 ? "similar" : "equal",
            may_use_sim && random_below(2) ? "similarity" : "one",
            (const char *[]){"identity", "reward", "power"}[round % 3],
            random_below(2) ? "by_gap" : "one", offsets[random_below(COUNT(offsets))]);
        strings all = random_below(4) ? random_sentences(30, 12) : random_sentences(150, 5);
        answers known = new_answers(spec, all, all);
        sd_sift4_callbacks parts = ref_sift4_parts(&known.options);
        fill_by_parts(&known, &known.options, &parts);
        check_everywhere(&known);
    }
}
END_TEST

START_TEST(words_of_bytes_need_no_encoding)
{
    assert_agree(sd_distance("sift4_general:tokens=words,unit=byte", "a \xFF\x85\xA0z", " a\tb"),
                 1);
}
END_TEST

static int each_byte(void *user, sd_str text, sd_tokens *out)
{
    (void)user;
    for (size_t i = 0; i < text.size; i++) {
        char copy = text.data[i];
        if (sd_tokens_add(out, (sd_str){&copy, 1}) != SD_OK)
            return 1;
    }
    return 0;
}

START_TEST(the_defaults_are_sift4)
{
    start_random(formatted("defaults %d", _i));
    const char *keys = formatted("unit=byte,offset=%d", _i / 2 * 5);
    strings all = random_strings(random_alphabet(), 0, 40, 16);
    answers known = textbook_answers(formatted("sift4:%s", keys), all, all);
    sd_options defaults = known.options = options_for(formatted("sift4_general:%s", keys));
    sd_sift4_callbacks mimics = ref_sift4_parts(&defaults);
    mimics.tokens = each_byte;
    known.options.sift4_callbacks = _i % 2 ? &mimics : NULL;
    check_everywhere(&known);
}
END_TEST

/* Parts that tell a from b, and that no built-in bound holds for. */
static bool is_same_or_next(void *user, sd_str x, sd_str y)
{
    (void)user;
    return x.data[0] == y.data[0] || x.data[0] + 1 == y.data[0];
}

static double by_first_token(void *user, sd_str x, sd_str y)
{
    (void)user;
    return x.data[0] % 2 ? 2.5 : y.data[0] % 2 ? 0.25 : 1;
}

static double stepped_run(void *user, double run)
{
    (void)user;
    return run > 3 ? 2 * run : run + 0.25;
}

static double by_position(void *user, size_t i, size_t j)
{
    (void)user;
    return (double)i / 2 - (double)(j % 3);
}

static double scaled_total(void *user, double total, double crossings)
{
    const sd_options *options = user;
    return total * options->offset / 4 - 2 * crossings;
}

/* The bits of _i say which callbacks are set. */
START_TEST(callbacks_replace_their_parts)
{
    start_random(formatted("callbacks %d", _i));
    strings all = random_strings((alphabet){'A', 4, 11}, 0, 24, 10);
    all = concatenate(all, random_strings(FOUR_LETTERS, 0, 24, 6));
    answers known =
        new_answers("sift4_general:tokens=ngrams,q=2,run_value=reward,ignore=case", all, all);
    sd_options cutter = known.options;
    sd_sift4_callbacks parts = ref_sift4_parts(&cutter), given = {.user = &cutter};
    if (_i & 1)
        given.tokens = each_byte, cutter.q = 1;
    if (_i & 2)
        parts.matcher = given.matcher = is_same_or_next;
    if (_i & 4)
        parts.match_value = given.match_value = by_first_token;
    if (_i & 8)
        parts.run_value = given.run_value = stepped_run;
    if (_i & 16)
        parts.crossing_cost = given.crossing_cost = by_position;
    if (_i & 32)
        parts.combine = given.combine = scaled_total;
    known.options.sift4_callbacks = &given;
    fill_by_parts(&known, &cutter, &parts);
    check_everywhere(&known);
}
END_TEST

START_TEST(an_index_copies_the_callbacks)
{
    static const sd_str entry = LITERAL("bcd");
    sd_sift4_callbacks given = {.matcher = is_same_or_next};
    sd_options options = options_for("sift4_general");
    options.sift4_callbacks = &given;
    sd_index *index = NULL;
    sd_match match;
    assert_ok(sd_index_new(&options, &entry, 1, &index));
    memset(&given, 0xA5, sizeof given);
    assert_ok(sd_index_best(index, sd_cstr("abc"), &match));
    assert_agree(match.distance, 0);
    sd_index_free(index);
}
END_TEST

static int count_calls(void *calls, sd_str text, sd_tokens *out)
{
    atomic_fetch_add((atomic_size_t *)calls, 1);
    return each_byte(NULL, text, out);
}

static int drop_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    (void)user, (void)first_row, (void)rows, (void)cells;
    return 0;
}

/* The tokens are the last step of preparing a string, and the one that a caller can watch. */
START_TEST(each_string_is_prepared_once)
{
    enum { MANY = 600, FEW = 40, BLOCK_ROWS = 7 };
    start_random("once");
    const sd_str *a = random_strings(LATIN, 3, 9, MANY).items;
    const sd_str *b = random_strings(LATIN, 3, 9, FEW).items;
    double *cells = test_array(MANY * FEW, sizeof *cells);
    atomic_size_t calls = 0;
    sd_options options = options_for("sift4_general:ignore=case,max=2");
    options.sift4_callbacks = &(sd_sift4_callbacks){.tokens = count_calls, .user = &calls};
    options.threads = 3;
    if (_i == 0)
        assert_ok(sd_pairwise(&options, a, MANY, b, FEW, cells));
    if (_i == 1)
        assert_ok(sd_matrix(&options, a, MANY, b, FEW, cells));
    if (_i == 2)
        assert_ok(sd_matrix_blocks(&options, a, MANY, b, FEW, SD_DISTANCE_DOUBLE, BLOCK_ROWS,
                                   drop_block, NULL));
    if (_i == 3)
        assert_ok(sd_amatch(&options, a, MANY, b, FEW, test_array(MANY, sizeof(sd_match))));
    ck_assert_uint_le(atomic_load(&calls), MANY + FEW);
}
END_TEST

static int refuse(void *user, sd_str text, sd_tokens *out)
{
    (void)user, (void)text, (void)out;
    return 1;
}

static double constant(void *value, double total, double crossings)
{
    (void)total, (void)crossings;
    return *(const double *)value;
}

START_TEST(callbacks_that_go_wrong)
{
    static const sd_str texts[] = {LITERAL("abc"), LITERAL("abd")};
    double value = 100, out[4];
    sd_match matches[2];
    sd_sift4_callbacks given = {.combine = constant, .user = &value};
    sd_options options = options_for("sift4_general");
    options.sift4_callbacks = &given;
    assert_ok(sd_compare(&options, texts[0], texts[1], out));
    assert_agree(out[0], 0);
    value = NAN;
    ck_assert_int_ne(sd_compare(&options, texts[0], texts[1], out), SD_OK);
    assert_error_says("NaN");
    ck_assert_int_ne(sd_matrix(&options, texts, 2, texts, 2, out), SD_OK);
    ck_assert_int_ne(sd_amatch(&options, texts, 1, texts + 1, 1, matches), SD_OK);
    given = (sd_sift4_callbacks){.tokens = refuse};
    assert_fails(sd_compare(&options, texts[0], texts[1], out), SD_ERROR_CANCELLED, "");
    assert_fails(sd_matrix(&options, texts, 2, texts, 2, out), SD_ERROR_CANCELLED, "");
    assert_fails(sd_tokens_add(NULL, texts[0]), SD_ERROR_ARGUMENT, "NULL");
}
END_TEST

START_TEST(bad_options_are_named)
{
    static const char *const specs[][2] = {
        {"sift4_general:tokens=lines", "letter_counts"},
        {"sift4_general:matcher=near", "similar"},
        {"sift4_general:match_value=2", "similarity"},
        {"sift4_general:run_value=", "reward"},
        {"sift4_general:crossing_cost=gap", "by_gap"},
        {"sift4:tokens=words", "tokens"},
        {"sift4_general:tokens=words,unit=int32", "int32"},
    };
    sd_options options;
    for (size_t i = 0; i < COUNT(specs); i++)
        assert_fails(sd_options_init(&options, specs[i][0]), SD_ERROR_OPTION, specs[i][1]);
    options = options_for("sift4_general");
    options.run_value = (sd_sift4_run_value)3;
    assert_fails(sd_options_check(&options), SD_ERROR_OPTION, "run_value");
}
END_TEST

static sd_status compare_long_sentences(const sd_options *options)
{
    double out[4];
    start_random("sentences");
    strings texts = random_strings((alphabet){' ', 5, 22}, 3000, 3000, 2);
    sd_status status = sd_compare(options, texts.items[0], texts.items[1], out);
    return status == SD_OK ? sd_matrix(options, texts.items, 2, texts.items, 2, out) : status;
}

START_TEST(no_memory_is_an_error)
{
    sd_options options = options_for("sift4_general:tokens=words,matcher=similar");
    check_without_memory(compare_long_sentences, &options);
    options.sift4_callbacks = &(sd_sift4_callbacks){.tokens = each_byte};
    check_without_memory(compare_long_sentences, &options);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, the_published_code, 1);
    add_test_on_each_isa(suite, built_in_parts_against_the_textbook, COUNT(TOKENS));
    add_test_on_each_isa(suite, the_defaults_are_sift4, 6);
    add_slow_test(suite, callbacks_replace_their_parts, 64);
    add_test(suite, words_of_bytes_need_no_encoding, 1);
    add_test(suite, an_index_copies_the_callbacks, 1);
    add_test(suite, each_string_is_prepared_once, 4);
    add_test(suite, callbacks_that_go_wrong, 1);
    add_test(suite, bad_options_are_named, 1);
    add_test(suite, no_memory_is_an_error, 1);
}
