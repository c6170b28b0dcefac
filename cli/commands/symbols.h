/* What the library makes of one value under the text options. */
#ifndef CLI_SYMBOLS_H
#define CLI_SYMBOLS_H

#include "base/buffer.h"

/* Sets *text to the value's symbols, end to end; words keep a space between them. */
bool spell_symbols(const sd_options *options, sd_str value, struct buffer *text);

/* Whether the method cannot tell this value from the empty string, for want of any q-gram or token
 * in it. All such values are at distance 0 from each other. */
bool check_featureless(const sd_options *options, sd_str value, bool *is_featureless);

#endif
