/* Text as it is to be seen on a screen, where a control character is an escape such as \x1b. */
#ifndef CLI_SCREEN_TEXT_H
#define CLI_SCREEN_TEXT_H

#include "base/buffer.h"

/* Appends a text, and sets the columns that it takes. One that needs more than `room`, which is at
 * least 1, is cut and ends in an ellipsis. */
bool screen_append(struct buffer *out, sd_str text, size_t room, size_t *width);

#endif
