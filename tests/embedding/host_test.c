/* What a host program may do to the library: give it a small stack, end its thread, or change the
 * locale. */
#include "config.h"

#include "../support/system.h"
#include "tour.h"

#include <stdlib.h>

/* Portable kernels keep their vectors on the stack, and a sanitizer pads each of them there. */
#if defined(SD_PORTABLE_KERNELS) || defined(SD_SEPARATE_PIECES)
#define FRAMES_ARE_AS_RELEASED false
#else
#define FRAMES_ARE_AS_RELEASED true
#endif

static tour on_small_stack;

static void tour_on_this_thread(void *work)
{
    on_small_stack = take_tour(work);
}

static void tour_on_128_kib(workload work)
{
    tour expected = take_tour(&work);
    run_on_stack_of_128_kib(tour_on_this_thread, &work);
    assert_same_tour(&work, &on_small_stack, &expected);
    free_workload(&work);
}

START_TEST(calls_work_on_a_stack_of_128_kib)
{
    tour_on_128_kib(random_workload(SETTINGS[_i / LOADS], (load)(_i % LOADS), 2));
}
END_TEST

START_TEST(tables_work_on_a_stack_of_128_kib)
{
    tour_on_128_kib(table_workload(2));
}
END_TEST

static int end_thread_midway(void *calls, uint64_t done, uint64_t total)
{
    if (++*(int *)calls > 1 && done < total)
        end_this_thread();
    return 0;
}

/* It would take minutes. */
static void start_long_matrix(void *calls)
{
    enum { STRINGS = 300, LENGTH = 3000 };
    static double cells[STRINGS * STRINGS];
    strings all = new_strings(STRINGS);
    for (size_t i = 0; i < STRINGS; i++)
        all.items[i] = encode(random_text(LATIN, running_slowly() ? LENGTH / 4 : LENGTH));
    sd_options options = options_for("osa:w=1/0.9/0.8/0.7");
    options.threads = 3;
    options.progress = end_thread_midway;
    options.progress_user = calls;
    (void)sd_matrix(&options, all.items, STRINGS, all.items, STRINGS, cells);
    fail_test("the thread was not ended");
}

START_TEST(our_threads_end_with_a_caller_that_a_callback_ends)
{
    int calls = 0;
    start_random("ended caller");
    size_t before = count_threads();
    join_thread(start_thread(start_long_matrix, &calls));
    /* The system lists a thread for a moment after its end. */
    for (int tries = 0; tries < 1000 && count_threads() > before; tries++)
        sleep_a_millisecond();
    ck_assert_uint_le(count_threads(), before);
    _Exit(EXIT_SUCCESS); /* without a leak check: what the call held is lost with its thread */
}
END_TEST

/* Turkish has a decimal comma, and its I is not the capital of i. */
static void speak_turkish(void)
{
    char half[8];
    ck_assert_msg(use_turkish_locale(),
                  "no locale in tests/locales: make needs localedef and its sources (Debian: "
                  "locales), and this test runs in the build directory");
    (void)snprintf(half, sizeof half, "%.1f", 0.5);
    ck_assert_str_eq(half, "0,5");
}

START_TEST(results_do_not_depend_on_the_locale)
{
    workload before = random_workload(SETTINGS[_i], MANY_SHORT, 1);
    tour expected = take_tour(&before);
    speak_turkish();
    workload after = new_workload(before.spec, 1, before.a, before.b);
    tour actual = take_tour(&after);
    assert_same_tour(&after, &actual, &expected);
    free_workload(&before);
    free_workload(&after);
}
END_TEST

START_TEST(tables_do_not_depend_on_the_locale)
{
    workload work = table_workload(1);
    tour expected = take_tour(&work);
    speak_turkish();
    tour actual = take_tour(&work);
    assert_same_tour(&work, &actual, &expected);
    free_workload(&work);
}
END_TEST

START_TEST(specs_and_messages_do_not_depend_on_the_locale)
{
    sd_options options;
    char code[5];
    speak_turkish();
    options = options_for("SIFT4:W=1/1/1/0.5,MAX=2.25e-1,UNIT=CODEPOINT");
    ck_assert(options.weights.transposition == 0.5 && options.max_dist == 0.225);
    ck_assert_double_eq(options_for("HAMMING:max=INF").max_dist, INFINITY);
    assert_fails(sd_options_init(&options, "lv:max=0,5"), SD_ERROR_OPTION, "5");
    assert_fails(sd_options_init(&options, "jw:p=0.75"), SD_ERROR_OPTION, "0.25, not 0.75");
    assert_ok(sd_soundex(sd_cstr("ilik"), code));
    ck_assert_str_eq(code, "I420");
}
END_TEST

void add_tests(Suite *suite)
{
#if defined(_WIN32) || defined(__wasi__)
    report_skipped("the suites of fork, signals, file modes, rlimits and control groups");
#endif
    if (!FRAMES_ARE_AS_RELEASED) {
        report_skipped("a small stack, since this build's frames are far larger than a release's");
    } else {
        add_test_on_each_isa(suite, calls_work_on_a_stack_of_128_kib, SETTING_COUNT * LOADS);
        add_test_on_each_isa(suite, tables_work_on_a_stack_of_128_kib, 1);
    }
    if (system_has(THREADS))
        add_test(suite, our_threads_end_with_a_caller_that_a_callback_ends, 1);
    if (!system_has(LOCALES))
        return;
    add_test(suite, results_do_not_depend_on_the_locale, running_slowly() ? 2 : SETTING_COUNT);
    add_test(suite, tables_do_not_depend_on_the_locale, 1);
    add_test(suite, specs_and_messages_do_not_depend_on_the_locale, 1);
}
