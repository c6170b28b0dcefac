/* Chooses the cases of a suite. A fuzz target has tests/fuzz/runner.c in place of this file. */
#include "config.h"

#include "cases.h"
#include "system.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    FEW = 8,      /* fewer cases than this are sampled only for a sample as thin */
    THINNEST = 32 /* from this sample on, the instruction sets take turns at the tests */
};

static uint64_t seed = 1, one_in = 1;
static const char *chosen_isa;
static size_t tests_added;

uint64_t test_seed(void)
{
    return seed;
}

void fail_test_at(const char *file, int line, const char *format, ...)
{
    char problem[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    ck_abort_msg("%s:%d: %s", file, line, problem);
}

/* Found without asking the library, whose choice is under test. */
static bool can_run(const char *isa)
{
#ifdef SD_PORTABLE_KERNELS
    (void)isa;
    return true;
#else
#ifdef SD_HAVE_AVX2
    if (strcmp(isa, "avx2") == 0)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#endif
#ifdef SD_HAVE_AVX512
    if (strcmp(isa, "avx512") == 0)
        return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl");
#endif
    return strcmp(isa, "baseline") == 0;
#endif
}

/* The library reads SD_ISA once, and this is the first use of it in the test's process. */
static void use_isa(const char *isa)
{
    set_variable("SD_ISA", isa);
    ck_assert_str_eq(sd_isa(), isa);
}

static void use_baseline(void)
{
    use_isa("baseline");
}

static void use_avx2(void)
{
    use_isa("avx2");
}

static void use_avx512(void)
{
    use_isa("avx512");
}

static const struct {
    const char *name;
    SFun use;
} isas[] = {{"baseline", use_baseline}, {"avx2", use_avx2}, {"avx512", use_avx512}};

void add_test(Suite *suite, const TTest *test, size_t count)
{
    if (chosen_isa)
        return;
    for (size_t n = 0; n < count; n++)
        add_case(suite, test->name, NULL, test, n);
    tests_added++;
}

/* Neighbouring turns get different cases, so that a test's instruction sets share them out. */
static void add_sample(Suite *suite, const char *name, SFun set_up, const TTest *test, size_t count,
                       size_t turn)
{
    bool runs_whole = count < FEW && one_in < FEW;
    uint64_t stride = runs_whole ? 1 : one_in < count ? one_in : count;
    for (size_t n = 0; n < count; n++)
        if ((seed + turn + n) % stride == 0)
            add_case(suite, name, set_up, test, n);
}

void add_slow_test(Suite *suite, const TTest *test, size_t count)
{
    if (!chosen_isa)
        add_sample(suite, test->name, NULL, test, count, tests_added++);
}

void add_heavy_test(Suite *suite, const TTest *test)
{
    if (one_in == 1 && !running_slowly())
        add_test(suite, test, 1);
}

void add_test_on_each_isa(Suite *suite, const TTest *test, size_t count)
{
    enum { NAME_SIZE = 128 };

    size_t runnable = 1, passed = 0; /* the baseline always is */
    for (size_t i = 1; i < COUNT(isas); i++)
        runnable += can_run(isas[i].name);
    for (size_t i = 0; i < COUNT(isas); i++) {
        char *name = test_array(NAME_SIZE, 1);
        if (chosen_isa && strcmp(chosen_isa, isas[i].name) != 0)
            continue;
        if (!can_run(isas[i].name)) {
            (void)snprintf(name, NAME_SIZE, "%s, which this build or processor lacks",
                           isas[i].name);
            report_skipped(name);
            continue;
        }
        if (one_in >= THINNEST && !chosen_isa && (seed + tests_added) % runnable != passed++)
            continue;
        (void)snprintf(name, NAME_SIZE, "%s/%s", test->name, isas[i].name);
        add_sample(suite, name, isas[i].use, test, count, tests_added + i);
    }
    tests_added++;
}

/* Leaves *number alone if the variable is not set. */
static bool read_number(const char *variable, uint64_t *number)
{
    const char *text = getenv(variable);
    char *end = NULL;
    if (!text)
        return true;
    *number = strtoull(text, &end, 10);
    return end != text && *end == '\0';
}

static bool read_settings(void)
{
    const char *chosen_seed = getenv("SD_TEST_SEED");
    if (chosen_seed && strcmp(chosen_seed, "random") == 0)
        seed = (uint64_t)time(NULL);
    else if (!read_number("SD_TEST_SEED", &seed))
        return false;
    const char *isa = getenv("SD_TEST_ISA"); /* it may not outlast a change of the environment */
    for (size_t i = 0; isa && i < COUNT(isas); i++)
        if (strcmp(isa, isas[i].name) == 0)
            chosen_isa = isas[i].name;
    return (!isa || chosen_isa) && read_number("SD_TEST_ONE_IN", &one_in) && one_in >= 1;
}

int main(int argc, char **argv)
{
    if (!read_settings()) {
        (void)fputs("SD_TEST_SEED takes a number or random; SD_TEST_ONE_IN, a number from 1; "
                    "SD_TEST_ISA, baseline, avx2 or avx512\n",
                    stderr);
        return EXIT_FAILURE;
    }
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%" PRIu64, seed);
    set_variable("SD_TEST_SEED", digits); /* for a case that starts the program again */
    printf("SD_TEST_SEED=%s\n", digits);
    (void)fflush(stdout);
    const char *slash = argc > 0 ? strrchr(argv[0], '/') : NULL;
    return run_cases(slash ? slash + 1 : "stringdist");
}
