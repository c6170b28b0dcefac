/* A workbook spells a character that XML cannot hold as _xHHHH_, a unit of UTF-16. */
#ifndef CLI_ESCAPES_H
#define CLI_ESCAPES_H

#include "base/buffer.h"

/* An escape that is no character, for NUL or half a surrogate pair, stays as it is written. */
bool append_unescaped(struct buffer *out, sd_str text);

/* `text` is valid UTF-8. What looks like an escape gets one for its underscore. */
bool append_escaped(struct buffer *out, sd_str text);

#endif
