/* What every suite needs. A suite is one program: it defines add_tests, and main is in runner.c.
 * Each test runs in a process of its own, so it need not undo what it sets. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <check.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <stringdist.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MISSING ((sd_str){NULL, 0})
#define LITERAL(text)                                                                              \
    {                                                                                              \
        (text), sizeof(text) - 1                                                                   \
    }

void add_tests(Suite *suite);

/* Runs the test with _i from 0 up to `count`. Its name serves as CK_RUN_CASE. */
void add_test(Suite *suite, const TTest *test, size_t count);

/* The same, but SD_TEST_ONE_IN may take a sample of the cases. */
void add_slow_test(Suite *suite, const TTest *test, size_t count);

/* One case, which takes so long that it is left out of every sample and every slow build. */
void add_heavy_test(Suite *suite, const TTest *test);

/* As add_slow_test, on each instruction set, as the cases NAME/baseline, NAME/avx2 and NAME/avx512.
 * SD_TEST_ISA and SD_TEST_ONE_IN, which README.md describes, choose among these. */
void add_test_on_each_isa(Suite *suite, const TTest *test, size_t count);

/* Says that something was left out, in a line that ./dev test shows. */
void report_skipped(const char *what);

/* Whether instrumentation or an emulator slows the tests down. */
bool running_slowly(void);

/* SD_TEST_SEED from the environment: a number, or "random". Without it the seed is 1. */
uint64_t test_seed(void);

/* Zeroed memory of exactly this size, so that a sanitizer sees any overrun. It lasts until the test
 * ends, or until release_since gets a mark that was taken before. */
void *test_array(size_t count, size_t size);
void *hold_for_test(void *object, void (*release)(void *object)); /* it lasts as long */
size_t memory_mark(void);
void release_since(size_t mark);

sd_options options_for(const char *spec);

/* Unlike Check's assertions, the next three cost nothing in a loop, and work in fuzz targets. */
#define fail_test(...) fail_test_at(__FILE__, __LINE__, __VA_ARGS__)
#define require(condition) ((condition) ? (void)0 : fail_test("not true: %s", #condition))
#define assert_ok(call) ((call) == SD_OK ? (void)0 : fail_test("%s: %s", #call, sd_last_error()))

/* To MinGW, `printf` names the formats of Microsoft's old runtime, which lack %zu. */
#ifdef __MINGW_PRINTF_FORMAT
#define PRINTF_FORMAT __MINGW_PRINTF_FORMAT
#else
#define PRINTF_FORMAT printf
#endif

_Noreturn void fail_test_at(const char *file, int line, const char *format, ...)
    __attribute__((format(PRINTF_FORMAT, 3, 4)));

/* The call fails with this status, and its message has this text in any letter case. */
#define assert_fails(call, status, text)                                                           \
    do {                                                                                           \
        ck_assert_int_eq(call, status);                                                            \
        assert_error_says(text);                                                                   \
    } while (0)

#define assert_error_says(text)                                                                    \
    ck_assert_msg(last_error_says(text), "\"%s\" does not say \"%s\"", sd_last_error(), text)
bool last_error_says(const char *text);

#define assert_same_bytes(actual, expected, size)                                                  \
    ck_assert_int_eq(memcmp((const char *)(actual), (const char *)(expected), size), 0)

/* Equal within 1e-9, relative. NaN agrees with NaN, and infinity with infinity. */
bool agree(double actual, double expected);
#define assert_agree(actual, expected)                                                             \
    ck_assert_msg(agree(actual, expected), "%s is %.17g, not %.17g", #actual, (double)(actual),    \
                  (double)(expected))

#endif
