/* The edits on a cheapest path through the table of lcs, lv or osa. */
#ifndef SD_SCRIPT_ALIGN_H
#define SD_SCRIPT_ALIGN_H

#include "core/pair.h"

typedef struct sd_edit_list {
    sd_buffer edits; /* sd_edit */
    size_t count;
} sd_edit_list;

/* Appends the edits of a pair that is `steps` apart, without their bytes. It gives up once the
 * worker has failed or is to stop. */
void sd_align(const sd_pair *pair, double steps, sd_edit_list *out);

#endif
