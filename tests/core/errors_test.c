/* Bad arguments, and how a failure is reported. */
#include "../support/harness.h"
#include "../support/system.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static const sd_str WORD = LITERAL("word");

START_TEST(null_pointers_are_refused)
{
    sd_options lv = options_for("lv"), options;
    double out[2];
    sd_match match;
    bool found;
    assert_fails(sd_options_init(NULL, "lv"), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_options_init(&options, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_options_check(NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_compare(NULL, WORD, WORD, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_compare(&lv, WORD, WORD, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_compare_similarity(&lv, WORD, WORD, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_soundex(WORD, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_pairwise(&lv, NULL, 1, &WORD, 1, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_pairwise(&lv, &WORD, 1, &WORD, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_matrix(NULL, &WORD, 1, &WORD, 1, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_matrix(&lv, &WORD, 1, NULL, 1, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_matrix(&lv, &WORD, 1, &WORD, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_matrix_condensed(&lv, NULL, 2, out), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_matrix_blocks(&lv, &WORD, 1, &WORD, 1, SD_DISTANCE_DOUBLE, 0, NULL, NULL),
                 SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_amatch(&lv, NULL, 1, &WORD, 1, &match), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_amatch(&lv, &WORD, 1, &WORD, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_ain(&lv, &WORD, 1, NULL, 1, &found), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_ain(&lv, &WORD, 1, &WORD, 1, NULL), SD_ERROR_ARGUMENT, "NULL");
}
END_TEST

START_TEST(options_that_were_never_filled_are_refused)
{
    sd_options zeroed = {0};
    double distance;
    ck_assert_int_ne(sd_compare(&zeroed, WORD, WORD, &distance), SD_OK);
    assert_error_says("sd_options_init");
}
END_TEST

START_TEST(the_short_forms_report_through_errno)
{
    double (*function)(const char *, const char *, const char *) = _i ? sd_similarity : sd_distance;
    static const struct {
        const char *spec, *a, *b;
        int error;
    } calls[] = {
        {"lv", NULL, "b", EDOM},     {"lv", "a", NULL, EDOM},         {"nope", "a", "b", EINVAL},
        {NULL, "a", "b", EINVAL},    {"lv:max=-1", "a", "b", EINVAL}, {"nope", NULL, "b", EINVAL},
        {"lv", "\xFF", "b", EILSEQ},
    };
    for (size_t i = 0; i < COUNT(calls); i++) {
        errno = EDOM;
        double result = function(calls[i].spec, calls[i].a, calls[i].b);
        int error = errno;
        ck_assert_msg(isnan(result) && error == calls[i].error, "call %zu: %g with errno %d", i,
                      result, error);
    }
}
END_TEST

START_TEST(a_spec_is_read_again_when_its_text_changes)
{
    char spec[] = "lv:w=1/1/1";
    ck_assert_double_eq(sd_distance(spec, "a", "b"), 1);
    spec[strlen(spec) - 1] = '2';
    ck_assert_double_eq(sd_distance(spec, "a", "b"), 2);
    spec[0] = 'x';
    ck_assert(isnan(sd_distance(spec, "a", "b")));
    ck_assert(isnan(sd_distance(spec, "a", "b")));
}
END_TEST

static void fail_on_another_thread(void *saw_own_message)
{
    bool started_clean = *sd_last_error() == '\0';
    sd_distance("second", "a", "b");
    *(bool *)saw_own_message = started_clean && last_error_says("second");
}

START_TEST(each_thread_keeps_its_last_failure)
{
    ck_assert_str_eq(sd_last_error(), "");
    sd_distance("first", "a", "b");
    bool saw_own_message = false;
    join_thread(start_thread(fail_on_another_thread, &saw_own_message));
    ck_assert(saw_own_message);
    ck_assert_double_eq(sd_distance("lv", "a", "b"), 1);
    assert_error_says("first");
}
END_TEST

START_TEST(the_library_knows_its_version)
{
    ck_assert_str_eq(sd_version(), SD_VERSION);
    char spelled[32];
    (void)snprintf(spelled, sizeof spelled, "%d.%d.%d", SD_VERSION_NUMBER / 10000,
                   SD_VERSION_NUMBER / 100 % 100, SD_VERSION_NUMBER % 100);
    ck_assert_str_eq(spelled, SD_VERSION);
}
END_TEST

START_TEST(the_instruction_set_is_chosen_once)
{
    set_variable("SD_ISA", "baseline");
    ck_assert_str_eq(sd_isa(), "baseline");
    set_variable("SD_ISA", "avx512");
    ck_assert_str_eq(sd_isa(), "baseline");
}
END_TEST

START_TEST(a_null_object_has_nothing_in_it)
{
    size_t count = 9;
    ck_assert(!sd_method_name(NULL) && !sd_method_description(NULL) && !sd_method_key(NULL, 0));
    ck_assert(sd_method_reads(NULL) == 0 && sd_index_count(NULL) == 0 &&
              sd_index_memory(NULL) == 0);
    ck_assert(sd_qgrams_size(NULL) == 0 && sd_qgrams_group_count(NULL) == 0);
    ck_assert(!sd_costs_pairs(NULL, &count) && count == 0 && !sd_costs_pairs(NULL, NULL));
}
END_TEST

START_TEST(objects_that_are_null_or_of_the_wrong_kind_are_refused)
{
    sd_options lv = options_for("lv"), qgram = options_for("qgram");
    sd_results empty = {.starts = (size_t[]){0}};
    sd_query query;
    sd_qgrams *counter;
    uint64_t count;
    char code[5];
    assert_ok(sd_query_init(&query, SD_KEEP_ALL));
    assert_fails(sd_soundex(MISSING, code), SD_ERROR_ARGUMENT, "missing");
    assert_fails(sd_qgrams_new(&qgram, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_new(&lv, &counter), SD_ERROR_OPTION, "qgram:q=2");
    assert_fails(sd_qgrams_get(NULL, NULL, WORD, &count), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_qgrams_walk(NULL, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_self_join(NULL, &query, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_index_groups(NULL, &query, NULL, NULL), SD_ERROR_ARGUMENT, "NULL");
    assert_fails(sd_rerank(&lv, &query, &empty, NULL, 0, NULL, 0, NULL), SD_ERROR_ARGUMENT, "NULL");
}
END_TEST

static int add_given_token(void *token, sd_str text, sd_tokens *out)
{
    (void)text;
    (void)sd_tokens_add(out, *(const sd_str *)token);
    return 0;
}

START_TEST(a_bad_token_fails_the_call_that_asked_for_it)
{
    sd_str token = {NULL, 1};
    sd_options options = options_for("sift4_general");
    options.sift4_callbacks = &(sd_sift4_callbacks){.tokens = add_given_token, .user = &token};
    double distance;
    assert_fails(sd_compare(&options, WORD, WORD, &distance), SD_ERROR_ARGUMENT, "NULL");
    token = (sd_str){"x", SD_MAX_STRING_SIZE + 1};
    assert_fails(sd_compare(&options, WORD, WORD, &distance), SD_ERROR_LIMIT, "token");
}
END_TEST

static double always_half(void *user, const sd_options *options, const uint32_t *a, size_t na,
                          const uint32_t *b, size_t nb, double bound)
{
    (void)user, (void)options, (void)a, (void)na, (void)b, (void)nb, (void)bound;
    return 0.5;
}

START_TEST(a_metric_is_held_to_its_promise_of_whole_numbers)
{
    assert_ok(sd_method_register(&(sd_metric){.size = sizeof(sd_metric),
                                              .name = "half",
                                              .reads = SD_READS_TRANSPOSITION,
                                              .distance = always_half,
                                              .whole_numbers = true}));
    sd_options options = options_for("half");
    uint8_t cell;
    assert_fails(sd_matrix_as(&options, &WORD, 1, &WORD, 1, SD_DISTANCE_UINT8, &cell),
                 SD_ERROR_ARGUMENT, "whole_numbers");
    ck_assert_double_eq(sd_distance("half:w=1/1/1/0.5", "a", "b"), 0.5);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, null_pointers_are_refused, 1);
    add_test(suite, options_that_were_never_filled_are_refused, 1);
    add_test(suite, the_short_forms_report_through_errno, 2);
    add_test(suite, a_spec_is_read_again_when_its_text_changes, 1);
    if (system_has(THREADS))
        add_test(suite, each_thread_keeps_its_last_failure, 1);
    add_test(suite, the_library_knows_its_version, 1);
    add_test(suite, the_instruction_set_is_chosen_once, 1);
    add_test(suite, a_null_object_has_nothing_in_it, 1);
    add_test(suite, objects_that_are_null_or_of_the_wrong_kind_are_refused, 1);
    add_test(suite, a_bad_token_fails_the_call_that_asked_for_it, 1);
    add_test(suite, a_metric_is_held_to_its_promise_of_whole_numbers, 1);
}
