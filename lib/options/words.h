/* The words and numbers of a spec. They read the same in every locale. */
#ifndef SD_OPTIONS_WORDS_H
#define SD_OPTIONS_WORDS_H

#include "text/source.h"

/* Takes what comes before `separator` off the front of *rest, without the spaces around it. When
 * there is no separator, it takes everything and rest->data becomes NULL. */
sd_str sd_next_word(sd_str *rest, char separator);

/* A decimal number, or "inf". `word` is part of a spec, and so no longer than one. */
bool sd_read_number(sd_str word, double *out);

/* With the fewest digits, from 15 on, that sd_read_number reads back as the same number. */
typedef struct sd_numeral {
    char text[40];
} sd_numeral;

sd_numeral sd_write_number(double value);

#endif
