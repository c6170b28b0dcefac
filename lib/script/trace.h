/* The edits of a small part, read backwards from its whole table in bits. */
#ifndef SD_SCRIPT_TRACE_H
#define SD_SCRIPT_TRACE_H

#include "script/edits.h"

/* Whether the plan has a table in bits, and this part's is small enough to keep. */
bool sd_may_trace(const sd_pair *part);

/* Appends the edits. Neither string is empty. */
void sd_trace(const sd_pair *part, sd_edit_list *out);

#endif
