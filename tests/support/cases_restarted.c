/* The suite starts itself again for each case, which SD_TEST_CASE then names. Only Check's header
 * is used, since its library needs setjmp and writes to a file at each assertion. */
#include "cases.h"
#include "system.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static size_t passed, failed;

void add_case(Suite *suite, const char *name, SFun set_up, const TTest *test, size_t number)
{
    const char *own = getenv("SD_TEST_CASE"), *wanted = getenv("CK_RUN_CASE");
    static bool is_parent;
    char title[256];
    (void)suite;
    (void)snprintf(title, sizeof title, "%s:%zu", name, number);
    is_parent |= !own;
    if (is_parent && (!wanted || strcmp(wanted, name) == 0)) {
        set_variable("SD_TEST_CASE", title);
        int status = run_again();
        printf("case %s: %s, with status %#x\n", status ? "failed" : "passed", title, status);
        (void)fflush(stdout);
        ++*(status ? &failed : &passed);
    } else if (!is_parent && strcmp(own, title) == 0) {
        if (set_up)
            set_up();
        test->fn((int)number);
        exit(EXIT_SUCCESS);
    }
}

int run_cases(const char *suite_name)
{
    (void)suite_name;
    add_tests(NULL);
    return failed ? EXIT_FAILURE : passed ? EXIT_SUCCESS : EXIT_SKIPPED;
}

/* What Check's assertions call. */

void _mark_point(const char *file, int line)
{
    (void)file, (void)line;
}

void _ck_assert_failed(const char *file, int line, const char *expr, const char *msg, ...)
{
    va_list arguments;
    va_start(arguments, msg);
    printf("%s:%d: %s: ", file, line, expr);
    if (msg)
        vprintf(msg, arguments);
    va_end(arguments);
    putchar('\n');
    (void)fflush(stdout);
    _Exit(EXIT_FAILURE);
}
