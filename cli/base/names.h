/* The names of columns. */
#ifndef CLI_NAMES_H
#define CLI_NAMES_H

#include "base/string_set.h"

/* Sets *folded to the form in which names are compared: NFKC, in no particular letter case, with
 * single spaces between words, and without the guard of a formula. */
bool fold_name(sd_str name, struct buffer *folded);

/* Appends a name to `names`, and its folded form to `folded`. One that is there already, or in
 * `reserved`, gets _2, _3 and so on, since a reader must be able to tell columns apart. */
bool add_distinct_name(struct strings *names, struct string_set *folded, sd_str name,
                       const struct string_set *reserved);

#endif
