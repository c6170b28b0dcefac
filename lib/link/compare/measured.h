/* The comparators that ask a method of the registry. */
#ifndef SD_LINK_MEASURED_H
#define SD_LINK_MEASURED_H

#include "link/compare/comparator.h"

void sd_compare_digits(const sd_value_pair *pair, sd_comparison *out);
void sd_compare_numbers(const sd_value_pair *pair, sd_comparison *out);
void sd_compare_dates(const sd_value_pair *pair, sd_comparison *out);
void sd_compare_phones(const sd_value_pair *pair, sd_comparison *out);
void sd_compare_by_method(const sd_value_pair *pair, sd_comparison *out);

size_t sd_list_buckets(const sd_field_type *type, const sd_link_value *value, uint32_t *out);

/* Whether two values that are not blank keep the bounds of the method. */
bool sd_is_within_bounds(sd_pair method, const sd_link_value *x, const sd_link_value *y);

#endif
