/* The comparators of text. */
#ifndef SD_LINK_TEXT_H
#define SD_LINK_TEXT_H

#include "link/compare/comparator.h"

void sd_compare_text(const sd_value_pair *pair, sd_comparison *out);
void sd_compare_codes(const sd_value_pair *pair, sd_comparison *out);

/* The views of two texts that are equal. */
void sd_view_equal_texts(const sd_value_pair *pair, sd_comparison *out);

#endif
