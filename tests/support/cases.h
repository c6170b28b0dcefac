/* Gives each case a process of its own. cases_forked.c does that through Check. Without fork,
 * cases_restarted.c does. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include "harness.h"

enum {
    TIMEOUT_SECONDS = 300, /* only there to end a hang: no test asserts a time */
    EXIT_SKIPPED = 77      /* to Automake */
};

/* `set_up` may be NULL. A name's cases come one after another, and the name lasts. */
void add_case(Suite *suite, const char *name, SFun set_up, const TTest *test, size_t number);

/* Calls add_tests, and returns the program's exit status. */
int run_cases(const char *suite_name);

/* From system_*.c, where there is no fork: runs this program again with the present environment,
 * and returns its exit status. */
int run_again(void);

#endif
