/* What the library makes of values under the text options. */
#ifndef CLI_SYMBOLS_H
#define CLI_SYMBOLS_H

#include "base/buffer.h"

/* Sets *text to the value's symbols, end to end; words keep a space between them. */
bool spell_symbols(const sd_options *options, sd_str value, struct buffer *text);

/* As sd_judge_values, without a progress bar. */
bool judge_values(const sd_options *options, const sd_str *values, size_t count, sd_content *out);

#endif
