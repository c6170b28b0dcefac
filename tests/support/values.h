/* Random numbers, dates and phone numbers in many spellings. Their right distances follow from what
 * was spelled, and so owe nothing to the library's parsers. */
#ifndef TESTS_VALUES_H
#define TESTS_VALUES_H

#include "answers.h"

extern const char *const VALUE_SPECS[];
extern const size_t VALUE_SPEC_COUNT;

/* For one of those specs. Many values are near another or equal to it, and some are missing or
 * cannot be read. With nb == SIZE_MAX, b is a. */
answers value_answers(const char *spec, size_t na, size_t nb);

#endif
