/* The specs that property tests go through: every method, with the options that choose its paths.
 */
#ifndef TESTS_SPECS_H
#define TESTS_SPECS_H

#include <stddef.h>

extern const char *const SPECS[];
extern const size_t SPEC_COUNT;

#endif
