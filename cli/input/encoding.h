/* Works out from its bytes, and from --encoding, how a file is encoded. */
#ifndef CLI_ENCODING_H
#define CLI_ENCODING_H

#include <stringdist.h>

#include "input/source.h"

struct encoding {
    const char *name; /* as iconv takes it */
    size_t unit_size; /* in bytes */
    bool is_utf8;
    size_t multibyte, invalid; /* in UTF-8, the characters of several bytes, and the stray bytes */
    size_t guessed_at; /* for Windows-1252 as a last resort, the first line that is not UTF-8 */
};

/* With `partial`, the bytes may end inside a character. */
bool choose_encoding(const struct source *source, sd_str bytes, bool partial, struct encoding *out);

#endif
