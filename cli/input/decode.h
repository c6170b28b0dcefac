/* From the bytes of a file to valid UTF-8 without a byte-order mark or a NUL. */
#ifndef CLI_DECODE_H
#define CLI_DECODE_H

#include "base/buffer.h"
#include "input/source.h"

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

/* The few bytes that are not text, each of which became a REPLACEMENT_CHARACTER. Whether that
 * matters depends on their columns. */
struct damage {
    size_t count, most, first_line;
    const char *encoding; /* in which the first is not valid; NULL if it is a NUL */
};

struct decoded {
    sd_str text; /* in the bytes that were given, or in `storage` */
    struct buffer storage;
    struct damage damage;
};

/* Start from {0}, and free the storage in any case. With `partial`, the bytes may end inside a
 * character. */
bool decode_text(const struct source *source, sd_str bytes, bool partial, struct decoded *out);

bool fail_damage(const struct source *source, const struct damage *damage, size_t line);

#endif
