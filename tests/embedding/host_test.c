/* What a host program may do to the library: fork, give it a small stack, end its thread, or change
 * the locale. */
#include "config.h"

#include "tour.h"

#include <dirent.h>
#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Portable kernels keep their vectors on the stack, and a sanitizer pads each of them there. */
#if defined(SD_PORTABLE_KERNELS) || defined(SD_SEPARATE_PIECES)
#define FRAMES_ARE_AS_RELEASED false
#else
#define FRAMES_ARE_AS_RELEASED true
#endif

static atomic_bool forks_are_over;

static void *keep_calling(void *work)
{
    while (!atomic_load(&forks_are_over))
        take_tour(work);
    return NULL;
}

static tour tour_in_a_child(const workload *work)
{
    enum { PATIENCE_SECONDS = 200 };
    int ends[2], status;
    tour taken;
    require(pipe(ends) == 0);
    pid_t child = fork();
    require(child >= 0);
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        taken = take_tour(work);
        _exit(write(ends[1], &taken, sizeof taken) != sizeof taken);
    }
    close(ends[1]);
    require(read(ends[0], &taken, sizeof taken) == sizeof taken);
    require(waitpid(child, &status, 0) == child && status == 0);
    close(ends[0]);
    return taken;
}

/* Another thread is inside the library at the fork, so a lock that it held would hang the child.
 * The allocators of sanitizers and emulators have such locks themselves, and go without it. */
START_TEST(calls_work_after_fork)
{
    workload work = random_workload(SETTINGS[_i], MANY_SHORT, 3);
    tour expected = take_tour(&work);
    pthread_t other;
    atomic_store(&forks_are_over, running_slowly());
    require(pthread_create(&other, NULL, keep_calling, &work) == 0);
    if (running_slowly())
        require(pthread_join(other, NULL) == 0);
    for (int round = 0; round < (running_slowly() ? 1 : 3); round++) {
        tour actual = tour_in_a_child(&work);
        assert_same_tour(&work, &actual, &expected);
    }
    if (!atomic_exchange(&forks_are_over, true))
        require(pthread_join(other, NULL) == 0);
    free_workload(&work);
}
END_TEST

static tour on_small_stack;

static void *tour_on_this_thread(void *work)
{
    on_small_stack = take_tour(work);
    return NULL;
}

/* As under musl, the size is the default for all threads, the library's too. A wide guard keeps a
 * large frame from stepping over it. */
static void tour_on_128_kib(workload work)
{
    tour expected = take_tour(&work);
    pthread_attr_t small;
    pthread_t thread;
    require(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 128 << 10) == 0 &&
            pthread_attr_setguardsize(&small, 1 << 20) == 0);
    require(pthread_setattr_default_np(&small) == 0);
    require(pthread_create(&thread, &small, tour_on_this_thread, &work) == 0);
    require(pthread_join(thread, NULL) == 0);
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
        pthread_exit(calls);
    return 0;
}

/* It would take minutes. */
static void *start_long_matrix(void *calls)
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
    return NULL;
}

static size_t count_threads(void)
{
    size_t count = 0;
    DIR *tasks = opendir("/proc/self/task");
    require(tasks);
    for (const struct dirent *task; (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* What the call held is lost with its thread, so a child runs it, and ends without a leak check. */
START_TEST(our_threads_end_with_a_caller_that_a_callback_ends)
{
    int status;
    pid_t child = fork();
    require(child >= 0);
    if (child == 0) {
        int calls = 0;
        void *result;
        pthread_t caller;
        start_random("ended caller");
        size_t before = count_threads();
        require(pthread_create(&caller, NULL, start_long_matrix, &calls) == 0);
        require(pthread_join(caller, &result) == 0);
        /* The kernel lists a joined thread for a moment longer. */
        for (int tries = 0; tries < 100 && count_threads() > before; tries++)
            usleep(10000);
        _exit(result != &calls || count_threads() > before);
    }
    require(waitpid(child, &status, 0) == child);
    ck_assert_int_eq(status, 0);
}
END_TEST

/* Turkish has a decimal comma, and its I is not the capital of i. */
static void speak_turkish(void)
{
    char half[8];
    setenv("LOCPATH", "tests/locales", 1);
    ck_assert_msg(setlocale(LC_ALL, "tr_TR"),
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
    add_slow_test(suite, calls_work_after_fork, running_slowly() ? 2 : SETTING_COUNT);
    if (!FRAMES_ARE_AS_RELEASED) {
        report_skipped("a small stack, since this build's frames are far larger than a release's");
    } else {
        add_test_on_each_isa(suite, calls_work_on_a_stack_of_128_kib, SETTING_COUNT * LOADS);
        add_test_on_each_isa(suite, tables_work_on_a_stack_of_128_kib, 1);
    }
    add_test(suite, our_threads_end_with_a_caller_that_a_callback_ends, 1);
    add_test(suite, results_do_not_depend_on_the_locale, running_slowly() ? 2 : SETTING_COUNT);
    add_test(suite, specs_and_messages_do_not_depend_on_the_locale, 1);
}
