/* The phonetic codes of a text. Each function serves as a plan's `reduce`. */
#ifndef SD_PHONETIC_ENCODERS_H
#define SD_PHONETIC_ENCODERS_H

#include "core/memory.h"
#include "core/plan.h"

bool sd_encode_soundex(sd_symbols text, sd_arena *arena, sd_codes *out);
bool sd_encode_double_metaphone(sd_symbols text, sd_arena *arena, sd_codes *out);
bool sd_encode_cologne(sd_symbols text, sd_arena *arena, sd_codes *out);
bool sd_encode_nysiis(sd_symbols text, sd_arena *arena, sd_codes *out);

#endif
