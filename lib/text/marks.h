/* What ignore=marks knows beyond Unicode's decompositions. */
#ifndef SD_TEXT_MARKS_H
#define SD_TEXT_MARKS_H

#include <stdbool.h>

#include "core/compiler.h"

enum { SD_LONGEST_SPELLING = 3 };

/* A vowel or reading mark of Hebrew or Arabic, or tatweel. */
bool sd_is_optional_mark(uint32_t point);

/* Spells a decomposed Latin letter in ASCII, in the same case; anything else stays as it is.
 * Returns the length. */
size_t sd_spell_in_ascii(uint32_t point, uint32_t spelling[SD_LONGEST_SPELLING]);

#endif
