#include "cases.h"

#include <stdlib.h>

static const char *last_name;

void add_case(Suite *suite, const char *name, SFun set_up, const TTest *test, size_t number)
{
    static TCase *cases;
    if (name != last_name) {
        last_name = name;
        cases = tcase_create(name);
        tcase_set_timeout(cases, TIMEOUT_SECONDS);
        if (set_up)
            tcase_add_checked_fixture(cases, set_up, NULL);
        suite_add_tcase(suite, cases);
    }
    tcase_add_loop_test(cases, test, (int)number, (int)number + 1);
}

int run_cases(const char *suite_name)
{
    Suite *suite = suite_create(suite_name);
    add_tests(suite);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return !last_name ? EXIT_SKIPPED : passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
