/* A table as the library takes it. */
#ifndef CLI_OFFER_H
#define CLI_OFFER_H

#include "input/input.h"

/* It owns its arrays, but not their text. It starts as {0}, and is freed in any case. */
struct offer {
    sd_table table;
    sd_str *headings;
    sd_str **columns;
};

/* Every heading is missing, and every column NULL, until the caller sets them. */
bool offer_start(struct offer *offer, size_t columns, size_t rows);

/* The values of an input. A column that is picked as a block gets no heading, and so no partner. */
bool offer_values(struct offer *offer, const struct input *input);

void offer_free(struct offer *offer);

#endif
