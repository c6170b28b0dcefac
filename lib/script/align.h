/* The edits on a cheapest path through the table of lcs, lv, osa or dl. */
#ifndef SD_SCRIPT_ALIGN_H
#define SD_SCRIPT_ALIGN_H

#include "script/edits.h"

/* Fills an empty list, and returns the steps of its pair as a method does. Above the pair's bound,
 * the edits mean nothing. It gives up once the worker has failed or is to stop. */
double sd_align(sd_edit_list *out);

#endif
