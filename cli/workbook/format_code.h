/* The code of a number format, such as yyyy-mm-dd or 00000. It decides whether a number is a date
 * or an identifier with a fixed shape; how it rounds and adorns any other is left aside. */
#ifndef CLI_FORMAT_CODE_H
#define CLI_FORMAT_CODE_H

#include "base/buffer.h"

struct number_format {
    sd_str section; /* of the code, that applies to the number */
    unsigned shown; /* SHOWS_DATE and so on, or 0 for a number */
    size_t places;  /* for digits, in a shape such as 00000 or ###-####; 0 if it is none */
};

struct number_format number_format_for(sd_str code, double number);

/* Fills the shape with the digits of a whole number, of which 0 has none. */
bool append_in_shape(struct buffer *out, struct number_format format, sd_str digits);

#endif
