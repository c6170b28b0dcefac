/* From the bytes of a file to valid UTF-8 without a byte-order mark or a NUL. */
#ifndef CLI_DECODE_H
#define CLI_DECODE_H

#include "base/buffer.h"
#include "input/source.h"

/* *text lies in `bytes` or in `storage`. With `partial`, the bytes may end inside a character. */
bool decode_text(const struct source *source, sd_str bytes, bool partial, struct buffer *storage,
                 sd_str *text);

#endif
